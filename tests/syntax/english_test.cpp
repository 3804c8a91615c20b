// The sentences and their analyses are model-labelled.

#include <catch2/catch.hpp>

#include "languages.hpp"
#include "syntax/parser.hpp"

namespace situate {
namespace {

TEST_CASE("a verb that can be a noun heads its clause, and a noun phrase stays one") {
  const auto [text, root] = GENERATE(table<std::string, std::string>({{"The cow eats clover.", "eat VERB"},
                                                                      {"The pump stores heat.", "store VERB"},
                                                                      {"Farmers milk cows.", "milk VERB"},
                                                                      {"A sports car.", "car NOUN"}}));
  const Language& english = test::language("en");
  const Reading reading = Parser(english.grammar, english.model).parse(test::words_of(english, text)).at(0);
  const WordAnalysis& found = *std::ranges::find(reading.words, 0U, &WordAnalysis::head);
  CHECK(found.lemma + ' ' + found.upos.text() == root);
}

}  // namespace
}  // namespace situate
