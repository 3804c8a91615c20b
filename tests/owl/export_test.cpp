// Grammars to OWL and back, with an editor in between.

#include <catch2/catch.hpp>
#include <set>
#include <sstream>

#include "logic/subsumption.hpp"
#include "owl/exported_grammar.hpp"
#include "shell.hpp"
#include "syntax/grammar.hpp"

namespace situate {
namespace {

using Catch::Contains;

const std::string small_grammar = R"(
  sign :< anything. word :< sign. phrase :< sign. disjoint(word, phrase).
  head :< feat & range(sign). case :< feat & range({nom, acc}). form :< feat & range(value).
  % A word with a case.
  noun :< word & some(case).
  subject := noun & case:nom.
  np :< phrase & case = head.case & the(head, noun).
  adverb :< word. adverb_phrase :< phrase & the(head, adverb).
  form:"it's" => noun.
  np ~>0.25 case:nom.
  id_schema({np, adverb_phrase}, head). root(np, adverb_phrase). upos(adverb, 'ADV').
)";

std::vector<std::string> texts_of(const std::vector<Statement>& statements) {
  std::vector<std::string> texts;
  texts.reserve(statements.size());
  for (const Statement& statement : statements) texts.push_back(statement.text);
  return texts;
}

struct Editor : test::Sandbox {
  void save(std::vector<Statement> statements) const {
    std::ostringstream out;
    write_exported_grammar({"xx", "de", std::move(statements)}, out);
    write("export.ttl", out.str());
  }

  /// Drops the triples that match the pattern, and adds others.
  void edit(const std::string& pattern, const std::string& added = {}) {
    save(read_statements(std::make_shared<const Source>(Source{"small", small_grammar})));
    write("added.ttl",
          "@prefix : <https://w3id.org/situate/grammar/xx#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
          "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n" +
              added);
    REQUIRE(run("rapper -q -i turtle - https://example.org/ <export.ttl | grep -vE '" + pattern +
                "' | cat added.ttl - >edited.ttl")
                .status == 0);
    edited = read_exported_grammar(path("edited.ttl"));
    grammar = std::make_unique<Grammar>(edited.statements, "edited");
  }

  [[nodiscard]] bool implies(const std::string& specific, const std::string& general) const {
    const Resolver resolver(grammar->terminology);
    return subsumes(grammar->terminology, resolver.concept_of(general), resolver.concept_of(specific));
  }

  ExportedGrammar edited;
  std::unique_ptr<Grammar> grammar;
};

const std::string nothing = "^$";

TEST_CASE_METHOD(Editor, "an export reads back as the same statements, also from RDF/XML") {
  const std::filesystem::path source = SITUATE_SOURCE_DIR;
  const auto files = GENERATE_COPY(std::vector{source / "data/paper/grammar.dl"},
                                   std::vector{source / "data/de/grammar.dl", source / "mappings/de-ud.dl"});
  const std::vector<Statement> statements = read_statements(files);
  save(statements);
  REQUIRE(run("rapper -q -i turtle -o rdfxml-abbrev - https://example.org/ <export.ttl >export.rdf").status == 0);
  for (const char* const name : {"export.ttl", "export.rdf"}) {
    const ExportedGrammar again = read_exported_grammar(path(name));
    CHECK(again.name == "xx");
    CHECK(again.language == "de");
    CHECK(again.warnings.empty());
    CHECK(texts_of(again.statements) == texts_of(statements));
  }
}

TEST_CASE_METHOD(Editor, "what OWL cannot say survives") {
  edit(nothing);
  CHECK(implies("np & head.case:acc", "case:acc"));
  CHECK(implies("form:\"it's\"", "noun"));
  CHECK(grammar->terminology.defaults().at(0).weight == 25);
  CHECK(grammar->terminology[Symbol("noun")].comment == "A word with a case.");
}

TEST_CASE_METHOD(Editor, "added classes and axioms take effect") {
  edit(nothing,
       R"(:object owl:equivalentClass [ owl:intersectionOf (:noun [ owl:onProperty :case ; owl:hasValue :acc ]) ] .
    :noun owl:disjointWith :adverb . <http://example.org/Argument> owl:unionOf (:subject :object) .
    :part a owl:TransitiveProperty . :head rdfs:subPropertyOf :part .
    :number a owl:FunctionalProperty ; rdfs:range [ owl:oneOf (:sg :pl) ] .
    :np rdfs:subClassOf [ owl:onProperty :number ; owl:hasValue :sg ] .
    [] <https://w3id.org/situate/export#statement> "object ~>2 nothing." .)");
  CHECK(implies("noun & case:acc", "object & 'http://example.org/Argument'"));
  CHECK(implies("noun & adverb", "nothing"));
  CHECK(implies("the(head, np)", "some(part, noun)"));
  CHECK(implies("np", "number:sg"));
  CHECK(grammar->terminology.defaults().size() == 2);
  REQUIRE(edited.warnings.size() == 1);
  CHECK_THAT(edited.warnings[0], Contains("edited.ttl:4: approximated (union)"));
}

TEST_CASE_METHOD(Editor, "removed axioms lose their effect, and the rest of their statement keeps it") {
  edit("#noun> <[^>]*#subClassOf> <|#equivalentClass|#disjointWith|#np> <[^>]*#subClassOf> <");
  CHECK_FALSE(implies("noun", "word"));
  CHECK_FALSE(implies("noun & case:nom", "subject"));
  CHECK_FALSE(implies("word & phrase", "nothing"));
  CHECK(implies("noun", "some(case)"));
  CHECK(implies("np & head.case:acc", "case:acc"));
}

TEST_CASE_METHOD(Editor, "an attribute can get another range") {
  edit("#case> <[^>]*#range>", ":case rdfs:range [ owl:oneOf (:nom :acc :dat) ] .");
  CHECK_FALSE(implies("noun", "case:{nom, acc}"));
  CHECK(implies("noun", "case:{nom, acc, dat}"));
}

TEST_CASE_METHOD(Editor, "a deleted class takes its schema with it") {
  edit("^<[^>]*#adverb_phrase> ");
  CHECK(grammar->terminology.find(Symbol("adverb_phrase")) == nullptr);
  CHECK(grammar->schemata.size() == 1);
  CHECK(grammar->roots.size() == 1);
}

TEST_CASE_METHOD(Editor, "a fault in an export gets its line") {
  const std::string statement = "[] <https://w3id.org/situate/export#statement> ";
  CHECK_THROWS_WITH(edit(nothing, statement + "\"nuon ~>1 nothing.\" ."),
                    Contains("edited.ttl:3: unknown concept 'nuon'"));
  CHECK_THROWS_WITH(edit("#version", "[] <https://w3id.org/situate/export#version> \"2\" ."),
                    Contains("version 1 only"));
  CHECK_THROWS_WITH(edit("#statement"), Contains("this is no grammar"));
}

}  // namespace
}  // namespace situate
