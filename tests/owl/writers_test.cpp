// The RDF and the CoNLL-U of one sentence whose readings are built by hand.

#include <algorithm>
#include <catch2/catch.hpp>
#include <map>

#include "document/conllu_reader.hpp"
#include "document/conllu_writer.hpp"
#include "owl/nif_writer.hpp"
#include "owl/vocabulary.hpp"
#include "rapper.hpp"

namespace situate {
namespace {

using Catch::Contains;
using Strings = std::set<std::string>;

Sign sign(Sign::Kind kind, const std::string& name, std::size_t start, std::size_t end, const char* concept_name) {
  Sign made;
  made.kind = kind;
  made.name = name;
  made.start = start;
  made.end = end;
  made.concepts = {Symbol(concept_name)};
  return made;
}

void add_phrase(Reading& reading, std::size_t head, std::size_t other) {
  const Sign& first = reading.signs[head];
  const Sign& second = reading.signs[other];
  Sign phrase = sign(Sign::Kind::phrase, "p" + std::to_string(reading.signs.size() + 1),
                     std::min(first.start, second.start), std::max(first.end, second.end), "phrase");
  phrase.schema = Symbol("head_complement");
  phrase.head_word = first.head_word;
  phrase.daughters = {{Symbol("head_dtr"), head}, {Symbol("comp_dtr"), other}};
  reading.signs.push_back(phrase);
}

Reading first_reading() {
  Reading reading;
  reading.words = {{"Kuh", "", Symbol("NOUN"), {Symbol("Case=Nom"), Symbol("Number=Plur")}, 2, Symbol("nsubj")},
                   {"fressen", "auffressen", Symbol("VERB"), {}, 0, Symbol("root")},
                   {"in", "", Symbol("ADP"), {}, 5, Symbol("case")},
                   {"der", "", Symbol("DET"), {}, 5, Symbol("det")},
                   {"Stall", "", Symbol("NOUN"), {}, 2, Symbol("obl:arg")},
                   {"Heu", "", Symbol("NOUN"), {}, 2, Symbol("obj")},
                   {"!", "", Symbol("PUNCT"), {}, 2, Symbol("punct")}};
  for (std::size_t at = 0; at < reading.words.size(); ++at) {
    reading.signs.push_back(sign(Sign::Kind::word, "w" + std::to_string(at + 1), at, at + 1, "noun"));
    reading.signs.back().head_word = at;
  }
  reading.signs[0].attributes = {{Symbol("case"), {Symbol("nom")}}, {Symbol("top"), {Symbol("+")}}};
  reading.signs[0].external_classes = {Symbol(olia("CommonNoun").text()), Symbol("http://example.org/Cow")};
  reading.signs[5].attributes = {{Symbol("case"), {Symbol("acc"), Symbol("dat")}}};
  reading.signs.push_back(sign(Sign::Kind::trace, "t8", 2, 2, "trace"));
  reading.signs.back().links = {{Symbol("tracing"), 0}};
  for (const auto& [head, other] : {std::pair{4, 3}, {2, 8}, {1, 7}, {10, 9}, {11, 5}, {12, 0}, {13, 6}}) {
    add_phrase(reading, head, other);
  }
  reading.exceptions = {{"np ~>5 case:nom", 500, 5, false, {}}, {"a", -125, 0, true, {}}, {"b", 50, 1, true, {}}};
  reading.score = 425;
  const Variable handle{Variable::Kind::handle, 1};
  Predication predication{{}, "fressen", 1, handle, {}, Symbol("Pres")};
  for (std::uint8_t role = 0; role <= static_cast<std::uint8_t>(Predication::Role::conjunct); ++role) {
    predication.arguments.push_back(
        {static_cast<Predication::Role>(role), {role == 0 ? Variable::Kind::event : Variable::Kind::entity, 1}});
  }
  for (std::uint8_t kind = 0; kind <= static_cast<std::uint8_t>(Predication::Kind::conjunction); ++kind) {
    reading.meaning.predications.emplace_back(predication).kind = static_cast<Predication::Kind>(kind);
  }
  reading.meaning.constraints = {{{Variable::Kind::handle, 2}, handle}};
  return reading;
}

/// The emoji is one code point and four bytes, and a word is broken at a line's end.
Document example() {
  Sentence sentence{3, 31, "Kühe fressen im Stall He\r\nu!", true, false, {}, {}, {first_reading(), first_reading()}};
  sentence.tokens = {{3, 7, "Kühe", true},    {8, 15, "fressen", true},   {16, 18, "im", true},
                     {19, 24, "Stall", true}, {25, 30, "He\r\nu", false}, {30, 31, "!", true}};
  for (const auto& [token, form] : {std::pair<std::size_t, const char*>{0, "Kühe"},
                                    {1, "fressen"},
                                    {2, "in"},
                                    {2, "dem"},
                                    {3, "Stall"},
                                    {4, "Heu"},
                                    {5, "!"}}) {
    sentence.words.push_back({token, form, form, {}});
  }
  Reading& second = sentence.readings[1];
  second.strict = false;
  second.signs.back().robust = true;
  std::swap(second.words[0].relation, second.words[5].relation);
  return {"my texts/ä#1.txt", 0, true, 0, "🐄\n\n" + sentence.text + '\n', {sentence}};
}

template <class Writer, class... Grammar>
void write_all(Writer& writer, const std::vector<Document>& documents, Grammar&... grammar) {
  for (const Document& document : documents) {
    writer.begin(document, grammar...);
    for (const Sentence& sentence : document.sentences) writer.write(sentence);
  }
  writer.finish();
}

/// The example with a term, a fact and a kept analysis.
Document example_with_facts() {
  Document document = example();
  Sentence& sentence = document.sentences[0];
  for (Reading& reading : sentence.readings) {
    reading.meaning.mentions = {{0, 1, 0, {{Symbol("http://example.org/Cow")}}}};
    reading.meaning.facts = {{{0, {}, {}}, Symbol("http://example.org/eats"), {5, {}, "Heu"}, 1}};
  }
  std::swap(sentence.readings[1].meaning.facts[0].subject, sentence.readings[1].meaning.facts[0].object);
  TreebankSentence given;
  given.xpos.resize(sentence.words.size(), "NN");
  sentence.given = std::make_shared<const TreebankSentence>(given);
  sentence.readings.emplace_back(first_reading()).given = true;
  return document;
}

std::string as_rdf(const std::vector<Document>& documents, rdf::Syntax syntax) {
  const std::vector<GrammarTerm> terms{{GrammarTerm::Kind::concept_name, Symbol("word"), "", {}},
                                       {GrammarTerm::Kind::concept_name, Symbol("noun"), "A noun.", {Symbol("word")}}};
  std::ostringstream out;
  GrammarVocabulary grammar("de", terms);
  NifWriter writer(out, syntax, "http://example.org/corpus");
  write_all(writer, documents, grammar);
  return out.str();
}

const std::string document_iri = "http://example.org/corpus/my%20texts/%C3%A4%231.txt";

/// Triples with prefixed names, and literals without quotes and datatype.
class Graph {
 public:
  explicit Graph(const std::string& turtle) {
    for (const test::Quad& quad : test::read_with_rapper(turtle, "turtle")) {
      objects_[{shorten(quad.subject), shorten(quad.predicate)}].insert(shorten(quad.object));
      terms.insert({shorten(quad.subject), shorten(quad.predicate), shorten(quad.object)});
    }
  }

  /// The ends of a path of properties.
  [[nodiscard]] Strings follow(const std::string& subject, const std::vector<std::string>& path) const {
    Strings reached{subject};
    for (const std::string& predicate : path) {
      for (const std::string& node : std::exchange(reached, {})) {
        const auto found = objects_.find({node, predicate});
        if (found != objects_.end()) reached.insert(found->second.begin(), found->second.end());
      }
    }
    return reached;
  }

  Strings terms;

 private:
  static std::string shorten(const std::string& term) {
    if (term.starts_with('"')) return term.substr(1, term.rfind('"') - 1);
    const std::string fragments = document_iri + '#';
    for (const rdf::Namespace& names :
         {rdf::rdf, rdf::rdfs, rdf::owl, nif, olia, sit, ud, rdf::Namespace{"doc", fragments},
          rdf::Namespace{"de", "https://w3id.org/situate/grammar/de#"}}) {
      if (term.compare(1, names.iri.size(), names.iri) != 0) continue;
      return std::string(names.prefix) + ':' + term.substr(1 + names.iri.size(), term.size() - names.iri.size() - 2);
    }
    return term;
  }

  std::map<std::pair<std::string, std::string>, Strings> objects_;
};

const Graph& example_graph() {
  static const Graph graph(as_rdf({example()}, rdf::Syntax::turtle));
  return graph;
}

/// The objects at the end of a path, in order and joined by spaces.
std::string at(const std::string& subject, const std::vector<std::string>& path) {
  std::string text;
  for (const std::string& object : example_graph().follow(subject, path)) text += (text.empty() ? "" : " ") + object;
  return text;
}

TEST_CASE("the text is NIF, with offsets in code points") {
  CHECK(at("doc:offset_3_7", {"nif:anchorOf"}) == R"(K\u00FChe)");
  CHECK(at("doc:offset_3_7", {"rdf:type"}) == "nif:OffsetBasedString nif:Word");
  CHECK(at("doc:offset_3_7", {"nif:nextWord", "nif:beginIndex"}) == "8");
  CHECK(at("doc:offset_3_7", {"nif:referenceContext"}) == "doc:offset_0_32");
  CHECK(at("doc:offset_3_7", {"nif:sentence", "rdf:type"}) == "nif:OffsetBasedString nif:Sentence");
  CHECK(at("doc:offset_0_32", {"nif:isString"}) == R"(\U0001F404\n\nK\u00FChe fressen im Stall He\r\nu!\n)");
  CHECK(at("doc:offset_0_32", {"sit:document", "sit:name"}) == R"(my texts/\u00E4#1.txt)");
}

TEST_CASE("signs point to strings, and the words of a contraction to the same one") {
  CHECK(at("doc:s1_r1_w3", {"sit:string"}) == "doc:offset_16_18");
  CHECK(at("doc:s1_r1_w4", {"sit:string"}) == "doc:offset_16_18");
  CHECK(at("doc:s1_r1_w4", {"sit:form"}) == "dem");
  CHECK(at("doc:s1_r1_p10", {"sit:string", "nif:anchorOf"}) == "im Stall");
  CHECK(at("doc:s1_r1_p10", {"sit:daughter"}) == "doc:s1_r1_p9 doc:s1_r1_w3");
  CHECK(at("doc:s1_r1_p10", {"de:comp_dtr", "sit:headWord", "sit:lemma"}) == "Stall");
  CHECK(at("doc:s1_r1", {"sit:root", "sit:string"}) == "doc:offset_3_31");
  CHECK(at("doc:s1_r1_t8", {"rdf:type"}) == "de:trace sit:Trace");
  CHECK(at("doc:s1_r1_t8", {"sit:string"}).empty());
  CHECK(at("doc:s1_r1_t8", {"de:tracing"}) == "doc:s1_r1_w1");
}

TEST_CASE("each reading has its own signs and relations") {
  CHECK(at("doc:s1_r1_w2", {"ud:nsubj", "sit:lemma"}) == "Kuh");
  CHECK(at("doc:s1_r2_w2", {"ud:nsubj", "sit:lemma"}) == "Heu");
  CHECK(at("doc:s1_r2_w2", {"sit:situation", "sit:rank"}) == "2");
  CHECK(at("doc:s1_r2", {"sit:strict"}) == "false");
  CHECK(at("doc:s1_r2", {"sit:root", "rdf:type"}) == "de:phrase sit:Phrase sit:RobustPhrase");
  CHECK(at("doc:s1_r1_w2", {"ud:obl_arg", "sit:head", "sit:lexeme"}) == "auffressen");
  CHECK(at("ud:obl_arg", {"rdfs:subPropertyOf", "rdfs:subPropertyOf"}) == "sit:dependent");
  CHECK(at("doc:s1_r1_w1", {"nif:oliaCategory"}) == "olia:CommonNoun");
  CHECK(at("doc:s1_r1_w1", {"rdf:type"}) == "<http://example.org/Cow> de:noun sit:Word");
}

TEST_CASE("learned exceptions are summed, so that the weights add up to the score") {
  CHECK(at("doc:s1_r1", {"sit:score"}) == "4.25");
  CHECK(at("doc:s1_r1", {"sit:exception", "sit:weight"}) == "-0.75 5.0");
  CHECK(at("doc:s1_r1", {"sit:exception", "sit:default"}) == "np ~>5 case:nom");
  CHECK(at("doc:s1_r1", {"sit:exception", "sit:sign"}) == "doc:s1_r1_w6");
}

TEST_CASE("an attribute with several values asserts none of them") {
  CHECK(at("doc:s1_r1_w1", {"de:case"}) == "de:nom");
  CHECK(at("doc:s1_r1_w1", {"de:top", "rdfs:label"}) == "+");
  CHECK(at("doc:s1_r1_w6", {"de:case"}).empty());
  CHECK(at("doc:s1_r1_w6", {"rdf:type", "sit:possibleValue"}) == "de:acc de:dat");
  CHECK(at("de:case-acc-dat", {"owl:equivalentClass", "owl:onProperty"}) == "de:case");
  CHECK(at("de:case-acc-dat", {"owl:equivalentClass", "owl:someValuesFrom", "owl:oneOf", "rdf:rest", "rdf:first"}) ==
        "de:dat");
}

TEST_CASE("only the first reading states its facts, and each fact leads to its sentence") {
  const Graph graph(as_rdf({example_with_facts()}, rdf::Syntax::turtle));
  CHECK(graph.follow("doc:s1_r1_f1", {"sit:subject"}) == Strings{"doc:s1_r1_var_x1"});
  CHECK(graph.follow("doc:s1_r2_f1", {"sit:sentence", "nif:beginIndex"}) == Strings{"3"});
  const std::string triples = as_rdf({example_with_facts()}, rdf::Syntax::ntriples);
  CHECK_THAT(triples, Catch::Contains("#s1_r1_var_x1> <http://example.org/eats> <") &&
                          !Catch::Contains("#s1_r2_var_x6> <http://example.org/eats> <"));
  CHECK_THAT(triples,
             Catch::Contains("#offset_3_7> <http://www.w3.org/2005/11/its/rdf#taClassRef> <http://example.org/Cow>"));
}

TEST_CASE("every term that is written is declared") {
  const Graph vocabulary(read_file(SITUATE_SOURCE_DIR "/ontologies/situate.ttl"));
  const Graph written(as_rdf({example_with_facts()}, rdf::Syntax::turtle));
  for (const std::string& term : written.terms) {
    if (!term.starts_with("sit:") && !term.starts_with("de:") && !term.starts_with("ud:")) continue;
    const Graph& home = term.starts_with("sit:") ? vocabulary : written;
    INFO(term);
    for (const char* property : {"rdf:type", "rdfs:label", "rdfs:comment"}) {
      CHECK(!home.follow(term, {property}).empty());
    }
  }
  CHECK(at("de:noun", {"rdfs:comment"}) == "A noun.");
  CHECK(at("de:noun", {"rdfs:subClassOf"}) == "de:word");
}

TEST_CASE("the chunks of a document have their own contexts, in the document's graph") {
  Document second = example();
  second.chunk = 1;
  second.source_offset = 32;
  const auto quads = test::read_with_rapper(as_rdf({example(), second}, rdf::Syntax::nquads), "nquads");
  Strings contexts;
  std::size_t misplaced = 0;
  for (const test::Quad& quad : quads) {
    const bool in_document = quad.subject.starts_with('<' + document_iri);
    if (quad.graph != '<' + (in_document ? document_iri : "https://w3id.org/situate/grammar/de") + '>') ++misplaced;
    if (quad.predicate.ends_with("#sourceOffset>")) {
      contexts.insert(quad.subject.substr(1 + document_iri.size()) + quad.object.substr(0, quad.object.find('^')));
    }
  }
  CHECK(misplaced == 0);
  CHECK(contexts == Strings{R"(#offset_0_32>"0")", R"(?chunk=1#offset_0_32>"32")"});
}

TEST_CASE("CoNLL-U has a block for each reading, or one with the tokens alone") {
  Document document = example();
  document.sentences.push_back(document.sentences.front());
  document.sentences.back().readings.clear();
  document.sentences.back().opens_paragraph = false;
  std::ostringstream out;
  ConlluWriter writer(out);
  write_all(writer, {document});
  std::string text = out.str();
  std::ranges::replace(text, '\t', ' ');

  CHECK_THAT(text, Catch::StartsWith(R"(# newdoc id = my%20texts:ä#1.txt
# newpar
# sent_id = my%20texts:ä#1.txt-s1
# text = Kühe fressen im Stall Heu!
# strict = yes
# score = 4.25
1 Kühe Kuh NOUN _ Case=Nom|Number=Plur 2 nsubj _ _
2 fressen fressen VERB _ _ 0 root _ Lexeme=auffressen
3-4 im _ _ _ _ _ _ _ _
3 in in ADP _ _ 5 case _ _
4 dem der DET _ _ 5 det _ _
5 Stall Stall NOUN _ _ 2 obl:arg _ _
6 Heu Heu NOUN _ _ 2 obj _ SpaceAfter=No
7 ! ! PUNCT _ _ 2 punct _ _

# sent_id = my%20texts:ä#1.txt-s1-r2
# text = Kühe fressen im Stall Heu!
# strict = no
)"));
  CHECK_THAT(text, Contains("txt-s2\n# text = Kühe fressen im Stall Heu!\n1 Kühe _ _ _ _ _ _ _ _\n"));
  CHECK_THAT(out.str(), Catch::EndsWith("7\t!\t_\t_\t_\t_\t_\t_\t_\t_\n\n"));
}

}  // namespace
}  // namespace situate
