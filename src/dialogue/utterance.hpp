#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dialogue/answer.hpp"
#include "dialogue/request.hpp"
#include "document/document.hpp"

namespace situate {
struct Language;
}

namespace situate::dialogue {

/// A longer question is refused. The words of a name count as one.
constexpr std::size_t most_pieces = 40;
constexpr std::size_t most_question_bytes = 1'000;

/// What the parser takes as one word: a word, a label of several words, or a number with its comparison and unit.
struct Piece {
  std::string text;
  std::size_t begin = 0;  ///< In code points of the question.
  std::size_t end = 0;
  Strings keys;  ///< Its spelling, then its lemmas.
  Uses uses;
  std::vector<Sense> senses;
  Ids lemmas;  ///< Those that are predicates in the corpus.
  std::vector<Bound> bounds;
  const QuestionWords::Line* unit = nullptr;
  std::string unit_text;

  [[nodiscard]] bool is(Use use) const { return uses[static_cast<std::size_t>(use)]; }
  [[nodiscard]] Fault fault(std::string cause) const { return {text, begin, end, std::move(cause)}; }
};

/// A question, made ready for the parser. Names and labels are single words, and a word that the ontology knows keeps
/// only the lexical entries in which it does.
struct Utterance {
  Sentence sentence;
  std::vector<Piece> pieces;   ///< One for each word.
  std::vector<Piece> markers;  ///< What concerns the whole utterance, and is not parsed.
  std::optional<Fault> fault;  ///< A word that nothing knows.

  [[nodiscard]] const Piece* marker(Use use) const;
};

Utterance read_utterance(std::string_view text, const Language& language, const Vocabulary& vocabulary);

}  // namespace situate::dialogue
