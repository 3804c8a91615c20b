// Ontologies into the logic.

#include "owl/import.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <set>

#include "logic/definitions.hpp"
#include "logic/resolver.hpp"
#include "logic/subsumption.hpp"
#include "owl/terms.hpp"
#include "shell.hpp"

namespace situate {
namespace {

using Catch::Contains;
using Strings = std::set<std::string>;
using Kind = OntologyTerm::Kind;

/// One line, so that a text after it starts on line 2.
const std::string prefixes =
    "@prefix : <http://example.org/#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . "
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> . "
    "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix schema: <https://schema.org/> . "
    "@prefix ontolex: <http://www.w3.org/ns/lemon/ontolex#> . @prefix synsem: <http://www.w3.org/ns/lemon/synsem#> . "
    "@prefix lexinfo: <http://www.lexinfo.net/ontology/3.0/lexinfo#> . "
    "@prefix g: <https://w3id.org/situate/grammar/g#> .\n";

Symbol ex(const std::string& name) { return Symbol("http://example.org/#" + name); }
Concept a(const std::string& name) { return Concept::named(ex(name)); }

struct Importer : test::Sandbox {
  const ImportedOntology& load(const std::string& name) {
    const std::filesystem::path file = path(name);
    return *(imported = std::make_unique<ImportedOntology>(import_ontologies({&file, 1}, terminology, "g", "en")));
  }
  const ImportedOntology& from(const std::string& turtle) {
    write("o.ttl", prefixes + turtle);
    return load("o.ttl");
  }
  [[nodiscard]] bool below(const std::string& low, const std::string& high) const {
    return subsumes(terminology, a(high), a(low));
  }
  [[nodiscard]] bool is(const std::string& name, const Concept& description) const {
    return imported->ontology.individuals.ask(ex(name), description);
  }
  [[nodiscard]] Strings labels(const std::string& name, Kind kind) const {
    Strings result;
    for (const OntologyTerm& term : imported->ontology.terms) {
      if (term.name != ex(name) || term.kind != kind) continue;
      for (const Label& label : term.labels) result.insert(label.text + '@' + label.language.text());
    }
    return result;
  }
  /// The lines of the error, without the folder.
  std::string error_of(const std::string& turtle) {
    try {
      from(turtle);
    } catch (const Error& error) {
      std::string text = error.what();
      const std::string folder = path("").string();
      for (std::size_t at = 0; (at = text.find(folder)) != std::string::npos;) text.erase(at, folder.size());
      return text;
    }
    return "no error";
  }

  Terminology terminology;
  std::unique_ptr<ImportedOntology> imported;
};

TEST_CASE_METHOD(Importer, "class axioms give subsumptions") {
  const auto [turtle, follows] = GENERATE(table<std::string, bool>({
      {":A rdfs:subClassOf :C . :C rdfs:subClassOf :A, :B .", true},
      {":B rdfs:subClassOf :A .", false},
      {":B owl:intersectionOf (:C :D) . :A rdfs:subClassOf :C, :D .", true},
      {":B owl:equivalentClass [ owl:onProperty :r ; owl:someValuesFrom :C ] . :s rdfs:subPropertyOf :r ; rdfs:range "
       ":C ."
       ":A rdfs:subClassOf [ owl:onProperty :s ; owl:minCardinality 1 ] .",
       true},
      {":A rdfs:subClassOf [ owl:onProperty :r ; owl:hasValue :x ] . :s owl:inverseOf :r ; rdfs:range :B .", true},
      {":A owl:unionOf (:C :D) . :C rdfs:subClassOf :B . :D rdfs:subClassOf :B .", true},
      {":A owl:unionOf (:C :D) . :C rdfs:subClassOf :B .", false},
      {":B owl:disjointUnionOf (:A :C) .", true},
      {":B owl:complementOf :C . :A owl:disjointWith :C .", true},
      {":B owl:complementOf :C . :A a owl:Class .", false},
      {":r a owl:TransitiveProperty . :B owl:equivalentClass [ owl:onProperty :r ; owl:someValuesFrom :D ] ."
       ":A rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom [ owl:onProperty :r ; owl:someValuesFrom :D ] ] .",
       true},
      {":n rdfs:domain :B . :A rdfs:subClassOf [ owl:onProperty :n ; owl:hasValue 5 ] . :n rdfs:range xsd:integer .",
       true},
      {":A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality 2 ], [ owl:onProperty :r ; owl:someValuesFrom :C ] "
       "."
       ":B owl:equivalentClass [ owl:onProperty :r ; owl:minQualifiedCardinality 2 ; owl:onClass :C ] .",
       false},
  }));
  INFO(turtle);
  CHECK(from(turtle).report.warnings.empty());
  CHECK(is_satisfiable(terminology, a("A")));
  CHECK(below("A", "B") == follows);
}

TEST_CASE_METHOD(Importer, "individuals get what property axioms imply") {
  from(R"(:parent a owl:ObjectProperty ; owl:inverseOf :child ; rdfs:subPropertyOf :ancestor ; rdfs:range :Parent .
          :ancestor a owl:TransitiveProperty . :uncle owl:propertyChainAxiom (:parent :sibling) .
          :sibling a owl:SymmetricProperty . :Named owl:oneOf (:ada) .
          :ada :parent :bob . :cy :child :robert . :robert owl:sameAs :bob . :dan :sibling :bob . :bob a :Man ; rdfs:label "Bob" .)");
  CHECK(is("ada",
           Concept::filled_by({ex("ancestor")}, ex("cy")) & Concept::filled_by({ex("uncle")}, ex("dan")) & a("Named")));
  CHECK(is("cy", a("Parent")));
  CHECK_FALSE(is("ada", a("Parent")));
  CHECK(labels("bob", Kind::individual) == Strings{"Bob@", "robert@"});
}

TEST_CASE_METHOD(Importer, "one IRI can be a class, a property and an individual") {
  from(":Eagle a owl:Class, owl:ObjectProperty, :Species ; rdfs:domain :Bird . :x a :Eagle ; :Eagle :y .");
  CHECK(is("x", a("Eagle") & a("Bird") & Concept::some({ex("Eagle ")})));
  CHECK(is("Eagle", a("Species")));
  CHECK(labels("Eagle", Kind::individual) == labels("Eagle", Kind::owl_class));
}

TEST_CASE_METHOD(Importer, "domains and ranges select, and name their axiom") {
  const auto& selections = from(
                               ":eats rdfs:domain :Animal ;\n rdfs:range [ owl:unionOf (:Plant :Fungus) ] ;\n"
                               " schema:domainIncludes :Cow, :Goat .")
                               .ontology.selections;
  REQUIRE(selections.size() == 3);
  CHECK(selections[0].axiom->text == ":eats rdfs:domain :Animal");
  CHECK(selections[0].axiom->position.place() == path("o.ttl").string() + ":2");
  CHECK(selections[1].of_object);
  CHECK(selections[1].alternatives == std::vector{a("Plant"), a("Fungus")});
  CHECK(selections[2].alternatives == std::vector{a("Cow"), a("Goat")});
  CHECK_FALSE(subsumes(terminology, a("Cow"), Concept::some({ex("eats")})));
}

TEST_CASE_METHOD(Importer, "what the logic cannot say is listed by kind") {
  const ImportReport& report = from(
                                   ":A rdfs:subClassOf [ owl:unionOf (:B :C) ] .\n:r a owl:IrreflexiveProperty .\n"
                                   ":D rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :r ] .\n"
                                   ":E rdfs:subClassOf _:loop . _:loop owl:complementOf _:loop .\n"
                                   "owl:Thing rdfs:subClassOf :F .")
                                   .report;
  CHECK(report.approximated.at("union").at(0).text == ":A rdfs:subClassOf (:B or :C)");
  CHECK(report.left_out.at("reflexive, irreflexive or asymmetric property").at(0).position.line() == 3);
  REQUIRE(report.warnings.size() == 2);
  CHECK_THAT(report.warnings[0], Contains("o.ttl:4: a restriction has a property, but neither a filler nor a number"));
  CHECK_THAT(report.warnings[1], Contains("contains itself"));
  CHECK(terminology.universal_rules().empty());
}

TEST_CASE_METHOD(Importer, "an inconsistent ontology gets the clashing axioms and no others") {
  CHECK(
      error_of(
          ":Cow rdfs:subClassOf :Animal, :Food .\n:Animal owl:disjointWith :Plant .\n:eats rdfs:range :Plant .\n"
          ":grazes rdfs:subPropertyOf :eats ; rdfs:domain :Animal .\n:berta a :Cow, :Pet .\n:x :grazes :berta, :y .") ==
      "the ontology is inconsistent: these axioms clash over :berta\n"
      "  o.ttl:2: :Cow rdfs:subClassOf :Animal\n  o.ttl:3: :Animal owl:disjointWith :Plant\n"
      "  o.ttl:4: :eats rdfs:range :Plant\n  o.ttl:5: :grazes rdfs:subPropertyOf :eats\n"
      "  o.ttl:6: :berta a :Cow\n  o.ttl:7: :x :grazes :berta");
}

TEST_CASE_METHOD(Importer, "a class that can have no instance is a warning with the axioms") {
  const auto& warnings =
      from(":Cow rdfs:subClassOf :Animal, :Plant, :Pet . :Animal owl:disjointWith :Plant .").report.warnings;
  REQUIRE(warnings.size() == 1);
  CHECK_THAT(warnings[0],
             Contains(":Cow can have no instance") && Contains(":Cow rdfs:subClassOf :Plant") && !Contains(":Pet"));
}

TEST_CASE_METHOD(Importer, "two names clash only if they are said to be different") {
  const std::string two_mothers = ":mother a owl:FunctionalProperty . :x :mother :a, :b . ";
  SECTION("not said") {
    CHECK(from(two_mothers).report.left_out.contains("assertion that makes two names one individual"));
  }
  SECTION("said") {
    CHECK_THAT(error_of(two_mothers + ":a owl:differentFrom :b ."),
               Contains(":mother a owl:FunctionalProperty") && Contains(":a owl:differentFrom :b"));
  }
  SECTION("same and different") {
    CHECK_THAT(error_of(":a owl:sameAs :b ; owl:differentFrom :b ."), Contains(":a owl:sameAs :b"));
  }
}

TEST_CASE_METHOD(Importer, "a long transitive chain is loaded without its closure") {
  std::string turtle = ":in a owl:TransitiveProperty .";
  for (int link = 0; link < 1000; ++link) turtle += fmt::format(":x{} :in :x{} .", link, link + 1);
  CHECK(from(turtle).report.left_out.at("transitivity with too large a closure").size() == 1);
  CHECK(imported->report.assertions == 1000);
}

TEST_CASE_METHOD(Importer, "axioms reach the grammar's names") {
  define_terms(terminology, read_statements(std::make_shared<const Source>(
                                Source{"g", "noun :< anything. case :< feat & range({nom, acc})."})));
  const ImportReport& report =
      from(
          ":Subject owl:intersectionOf (g:noun [ owl:onProperty g:case ; owl:hasValue g:nom ]) .\n"
          "g:nuon rdfs:subClassOf :Word .")
          .report;
  CHECK(subsumes(terminology, a("Subject"), Resolver(terminology).concept_of("noun & case:nom")));
  CHECK_FALSE(subsumes(terminology, a("Subject"), Resolver(terminology).concept_of("noun & case:acc")));
  REQUIRE(report.warnings.size() == 1);
  CHECK_THAT(report.warnings[0], Contains("o.ttl:3: the grammar has no 'nuon'"));
}

TEST_CASE_METHOD(Importer, "labels come from RDFS, SKOS, OBO and local names") {
  from(
      R"(:Cow a owl:Class ; rdfs:label "Kuh"@de-AT, " dairy\n cow "@en ; rdfs:subClassOf :FarmAnimal, <http://other.org/Beast> ;
            <http://www.geneontology.org/formats/oboInOwl#hasExactSynonym> "Bos" .
          :worksFor a owl:ObjectProperty . :Old a owl:Class ; owl:deprecated true .
          :CheeseTopping a owl:Class ; rdfs:label "Queijo"@pt . :Gift a owl:Class ; rdfs:label "Gift"@de .
          :c1 a skos:Concept ; skos:prefLabel "Recht"@de ; skos:altLabel "Jura"@de ; skos:inScheme :s . :s a skos:ConceptScheme .)");
  CHECK(labels("Cow", Kind::owl_class) == Strings{"Kuh@de", "dairy cow@en", "Bos@"});
  CHECK(labels("FarmAnimal", Kind::owl_class) == Strings{"Farm Animal@"});
  CHECK(labels("worksFor", Kind::object_property) == Strings{"works for@"});
  CHECK(labels("c1", Kind::skos_concept) == Strings{"Recht@de", "Jura@de"});
  CHECK(labels("CheeseTopping", Kind::owl_class) == Strings{"Queijo@pt", "Cheese Topping@"});
  CHECK(labels("Gift", Kind::owl_class) == Strings{"Gift@de"});
  CHECK(imported->ontology.terms.size() == 6);
  CHECK(split_local_name("arbeitetFür") == "arbeitet für");
  CHECK(split_local_name("XMLSchema_file") == "XML Schema file");
  CHECK(split_local_name("PATO_0000001").empty());
}

TEST_CASE_METHOD(Importer, "OntoLex entries give words and frames") {
  const auto& frames = from(R"(:Cow a owl:Class . :owner a owl:ObjectProperty . :employs a owl:ObjectProperty .
    :kuh ontolex:canonicalForm [ ontolex:writtenRep "Kuh"@de ] ; lexinfo:partOfSpeech lexinfo:noun ; ontolex:denotes :Cow .
    :gehoeren a ontolex:LexicalEntry ; ontolex:canonicalForm [ ontolex:writtenRep "gehören"@de ] ;
      synsem:synBehavior [ lexinfo:subject :s ; lexinfo:indirectObject :o ] ;
      ontolex:sense [ ontolex:reference :owner ; synsem:subjOfProp :s ; synsem:objOfProp :o ] .
    :arbeiten ontolex:canonicalForm [ ontolex:writtenRep "arbeiten"@de ] ; ontolex:sense :sense ;
      synsem:synBehavior [ lexinfo:subject :s ; lexinfo:prepositionalAdjunct :p ] .
    :sense ontolex:reference :employs . [] synsem:ontoMapping :sense ; synsem:subjOfProp :p ; synsem:objOfProp :s .
    :p synsem:marker [ ontolex:canonicalForm [ ontolex:writtenRep "bei"@de ] ] .)")
                           .ontology.frames;
  CHECK(labels("Cow", Kind::owl_class) == Strings{"Kuh@de"});
  CHECK(imported->ontology.terms.size() == 3);
  CHECK(imported->report.warnings.empty());
  REQUIRE(frames.size() == 2);
  CHECK(frames[0].verb.text == "gehören");
  CHECK(frames[0].object.function == Frame::Argument::Function::indirect_object);
  CHECK(frames[1].property == ex("employs"));
  CHECK(frames[1].subject.preposition == "bei");
  CHECK(frames[1].object.function == Frame::Argument::Function::subject);
}

TEST_CASE_METHOD(Importer, "imports resolve through the catalog or beside the file") {
  write("catalog-v001.xml", R"(<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <group><uri name="http://example.org/listed" uri="more%20parts/x.ttl"/></group></catalog>)");
  write("more parts/x.ttl", prefixes + ":A rdfs:subClassOf :B . [] owl:imports <http://example.org/main> .");
  write("any-name.owl", prefixes + "<http://example.org/declared> a owl:Ontology . :B rdfs:subClassOf :C .");
  write("called.ttl", prefixes + ":C rdfs:subClassOf :D .");
  const ImportReport& report =
      from(
          "<http://example.org/main> a owl:Ontology ; owl:imports <http://example.org/listed>, "
          "<http://example.org/declared#>, <http://example.org/called>, <urn:example:absent> .")
          .report;
  CHECK(below("A", "D"));
  REQUIRE(report.warnings.size() == 1);
  CHECK_THAT(report.warnings[0], Contains("o.ttl:2: the import <urn:example:absent> is missing"));
}

const std::string owl_xml_start = R"(<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/">)";

TEST_CASE_METHOD(Importer, "OWL/XML is read whatever its extension") {
  write("o.ttl", "<!DOCTYPE Ontology [<!ENTITY ex 'http://example.org/#'>]>" + owl_xml_start + R"(
    <Prefix name="" IRI="&ex;"/>
    <EquivalentClasses><Annotation><AnnotationProperty abbreviatedIRI="rdfs:comment"/><Literal>x</Literal></Annotation>
      <Class IRI="#B"/><ObjectMinCardinality cardinality="1"><ObjectProperty IRI="#t"/><Class IRI="#C"/></ObjectMinCardinality>
    </EquivalentClasses>
    <SubObjectPropertyOf><ObjectPropertyChain><ObjectProperty IRI="#r"/>
      <ObjectInverseOf><ObjectProperty IRI="#s"/></ObjectInverseOf></ObjectPropertyChain><ObjectProperty IRI="#t"/></SubObjectPropertyOf>
    <ObjectPropertyAssertion><ObjectProperty IRI="#r"/><NamedIndividual IRI="#x"/><AnonymousIndividual nodeID="n"/></ObjectPropertyAssertion>
    <ObjectPropertyAssertion><ObjectProperty IRI="#s"/><NamedIndividual IRI="#y"/><AnonymousIndividual nodeID="n"/></ObjectPropertyAssertion>
    <ClassAssertion><Class abbreviatedIRI=":C"/><NamedIndividual IRI="#y"/></ClassAssertion>
    <AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/><IRI>#B</IRI><Literal xml:lang="de">Bär</Literal></AnnotationAssertion>
    </Ontology>)");
  load("o.ttl");
  CHECK(is("x", a("B")));
  CHECK_FALSE(is("y", a("B")));
  CHECK(labels("B", Kind::owl_class) == Strings{"Bär@de", "B@"});
}

TEST_CASE_METHOD(Importer, "OWL/XML's IRIs continue the base, as the OWL API writes them") {
  write("o.owx", R"(<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/#">
    <SubClassOf><Class IRI="A"/><Class IRI="#B"/></SubClassOf><EquivalentClasses><Class IRI="A"/></EquivalentClasses>
    </Ontology>)");
  load("o.owx");
  CHECK(terminology[ex("A")].parents == std::vector{ex("B")});
}

TEST_CASE_METHOD(Importer, "a file that cannot be read gets its line and the cause") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {prefixes + ":A a :B\n:C a :D .", "bad:3"},
      {owl_xml_start + "\n<SubClassOf><Class IRI='#A'/></SubClassOf></Ontology>",
       "bad:2: <SubClassOf>: it needs 2 operands"},
      {owl_xml_start + "\n\n<Declaration></Ontology>", "bad:3: bad XML: mismatched tag"},
      {"<!DOCTYPE Ontology [<!ENTITY e SYSTEM 'beside.txt'>]>" + owl_xml_start + "&e;</Ontology>",
       "external entity 'e' is refused"},
      {"<!DOCTYPE r [<!ENTITY % e SYSTEM 'beside.txt'> %e;]><rdf:RDF "
       "xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'/>",
       "external entit"},
      {"Prefix: : <http://example.org/>\nClass: A", "Manchester"},
      {"Ontology(<http://example.org/>)", "functional"},
      {"format-version: 1.2\n[Term]", "OBO"},
      {R"({"@context": {}})", "JSON-LD"},
  }));
  write("beside.txt", "");
  write("bad", text);
  CHECK_THROWS_WITH(load("bad"), Contains(message));
}

}  // namespace
}  // namespace situate
