// The paper's fragment, under both parsers and as a context-free grammar.

#include <catch2/catch.hpp>
#include <set>

#include "languages.hpp"
#include "syntax/approximation.hpp"
#include "syntax/parser.hpp"
#include "syntax/reference_parser.hpp"

namespace situate {
namespace {

const Language& paper() { return test::language("paper"); }

/// "p8 id1 0-3 comp_dtr1:w1 head_dtr:p7", with the links after the daughters.
std::string outline(const Reading& reading, const Sign& sign) {
  std::string text = sign.name + (sign.schema.empty() ? "" : " " + sign.schema.text()) + " " +
                     std::to_string(sign.start) + "-" + std::to_string(sign.end);
  for (const auto* const links : {&sign.daughters, &sign.links}) {
    for (const Link& link : *links) text += " " + link.role.text() + ":" + reading.signs[link.sign].name;
  }
  return text;
}

std::string value_of(const Sign& sign, const std::string& name) {
  const auto attribute = std::ranges::find(sign.attributes, Symbol(name), &Attribute::name);
  return attribute == sign.attributes.end() || attribute->values.size() != 1 ? "" : attribute->values[0].text();
}

/// All that each reading says.
std::multiset<std::string> in_full(const std::vector<Reading>& readings) {
  std::multiset<std::string> texts;
  for (const Reading& reading : readings) {
    std::string text = "score " + format_cost(reading.score);
    for (const Sign& sign : reading.signs) {
      text += "\n" + outline(reading, sign);
      for (const Symbol name : sign.concepts) text += " " + name.text();
      for (const Attribute& attribute : sign.attributes) {
        for (const Symbol value : attribute.values) text += " " + attribute.name.text() + ":" + value.text();
      }
    }
    for (const Exception& exception : reading.exceptions)
      text += "\n" + exception.text + reading.signs[exception.sign].name;
    texts.insert(text);
  }
  return texts;
}

std::vector<std::string> all_sequences(std::size_t longest) {
  std::vector<std::string> sequences{""};
  for (std::size_t length = 1, start = 0; length <= longest; ++length) {
    for (const std::size_t end = sequences.size(); start < end; ++start) {
      for (const std::string& form : paper().lexicon.closed_forms()) sequences.push_back(sequences[start] + " " + form);
    }
  }
  return {sequences.begin() + 1, sequences.end()};
}

TEST_CASE("the paper's sentence has the paper's two readings") {
  const Sentence sentence = test::words_of(paper(), "Die schöne Frau sieht sie");
  const bool by_reference = GENERATE(false, true);
  const std::vector<Reading> readings = by_reference
                                            ? parse_by_reference(paper().grammar, sentence)
                                            : Parser(paper().grammar, paper().model).parse(sentence, {.readings = 100});
  REQUIRE(readings.size() == 2);
  const Reading& first = readings[0];
  std::vector<std::string> outlines;
  for (const Sign& sign : std::span(first.signs).subspan(7)) outlines.push_back(outline(first, sign));
  CHECK(outlines == std::vector<std::string>{
                        "p8 id1 0-3 comp_dtr1:w1 head_dtr:p7", "p9 id6 4-5 head_dtr:w5",
                        "t10 5-5 comp_arg1:t11 comp_arg2:p9 slash:w4 tracing:w4", "t11 4-4 slash:p8 tracing:p8",
                        "p12 id3 4-5 comp_dtr1:t11 comp_dtr2:p9 head_dtr:t10 slash:w4 slash:p8",
                        "p13 id5 3-5 filler_dtr:w4 head_dtr:p12 slash:p8", "p14 id5 0-5 filler_dtr:p8 head_dtr:p13"});
  CHECK(first.score == 0);
  CHECK(value_of(first.signs[0], "case") == "nom");

  const Reading& second = readings[1];
  CHECK_THAT(outline(second, second.signs[11]), Catch::StartsWith("p12 id3 4-5 comp_dtr1:p9 comp_dtr2:t11"));
  CHECK(value_of(second.signs[0], "case") == "acc");
  CHECK(second.score == 5 * cost_unit);
  REQUIRE(second.exceptions.size() == 1);
  CHECK(second.exceptions[0].text == "np & top:+ ~>5 case:nom");
  CHECK(second.signs[second.exceptions[0].sign].name == "p8");
}

TEST_CASE("the two parsers agree on every sequence of up to five words", "[exhaustive]") {
  Parser parser(paper().grammar, paper().model);
  const std::vector<std::string> sequences = all_sequences(5);
  REQUIRE(sequences.size() == 3905);
  std::set<std::string> parsed;
  for (const std::string& text : sequences) {
    INFO(text);
    const Sentence sentence = test::words_of(paper(), text);
    const std::vector<Reading> readings = parser.parse(sentence, {.readings = 100});
    REQUIRE(in_full(readings) == in_full(parse_by_reference(paper().grammar, sentence)));
    if (readings.empty()) continue;
    parsed.insert(text);
    CHECK(parser.parse(sentence).front().score == readings.front().score);
  }
  for (const char* const text : {" sie sieht die schöne Frau", " sieht die Frau die Frau", " die Frau sie sieht"}) {
    CHECK(parsed.contains(text));
  }
  CHECK_FALSE(parsed.contains(" Frau die schöne sieht sie"));
}

/// Plain recognition by the productions, without the logic.
bool accepts(const Approximation& grammar, const std::vector<std::set<std::size_t>>& words) {
  const std::size_t size = words.size();
  std::vector spans(size + 1, std::vector(size + 1, std::vector<char>(grammar.symbols.size())));
  for (std::size_t width = 0; width <= size; ++width) {
    for (std::size_t start = 0, end = width; end <= size; ++start, ++end) {
      std::vector<char>& own = spans[start][end];
      for (const std::size_t symbol : width == 1 ? words[start] : std::set<std::size_t>()) own[symbol] = 1;
      for (bool grew = true; std::exchange(grew, false);) {
        for (const auto& [mother, daughters] : grammar.productions) {
          if (own[mother] != 0) continue;
          bool found = daughters.empty() ? width == 0 : daughters.size() == 1 && own[daughters[0]] != 0;
          for (std::size_t split = start; daughters.size() == 2 && split <= end && !found; ++split) {
            found = spans[start][split][daughters[0]] != 0 && spans[split][end][daughters[1]] != 0;
          }
          own[mother] = found ? 1 : 0;
          grew |= found;
        }
      }
    }
  }
  return spans[0][size][0] != 0;
}

/// How many of the texts the approximation refuses. It must accept each that has a strict reading.
std::size_t refused(const Language& language, const std::vector<std::string>& texts, Approximation::Mode mode) {
  std::vector<Sentence> sentences;
  std::vector<Symbol> entries;
  for (const std::string& text : texts) {
    for (const Word& word : sentences.emplace_back(test::words_of(language, text)).words) {
      for (const LexicalEntry& entry : word.entries) {
        if (std::ranges::count(entries, entry.description) == 0) entries.push_back(entry.description);
      }
    }
  }
  const Approximation approximation = approximate(language.grammar, entries, mode);
  Parser parser(language.grammar, language.model);
  std::size_t count = 0;
  for (const Sentence& sentence : sentences) {
    std::vector<std::set<std::size_t>> symbols;
    for (const Word& word : sentence.words) {
      symbols.emplace_back();
      for (const LexicalEntry& entry : word.entries) {
        symbols.back().insert(
            approximation.lexical_symbols[std::ranges::find(entries, entry.description) - entries.begin()]);
      }
    }
    if (accepts(approximation, symbols)) continue;
    ++count;
    INFO(sentence.text);
    CHECK(std::ranges::none_of(parser.parse(sentence, {.seek_strict = true}), &Reading::strict));
  }
  return count;
}

TEST_CASE("the context-free approximation accepts all that the grammar does, and not everything") {
  const auto mode = GENERATE(Approximation::Mode::equivalence, Approximation::Mode::subsumption);
  CHECK(refused(paper(), all_sequences(4), mode) > 700);
  CHECK(refused(test::language("de"),
                {"Die Kuh frisst Gras.", "Hat sie es gefressen?", "weil die Kuh, die schläft, müde ist",
                 "Er fängt an zu lesen.", "Kuh weil ob.", "und frisst weil"},
                mode) == 2);
}

}  // namespace
}  // namespace situate
