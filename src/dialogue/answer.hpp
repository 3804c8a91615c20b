#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace situate::dialogue {

/// Why an answer holds: a sentence of the corpus or, for data that has none, a triple in the ontology's labels.
struct Support {
  std::string text;
  std::string sentence;  ///< The IRI of the nif:Sentence. Empty for a triple, like the next.
  std::string document;  ///< Its name.

  bool operator==(const Support&) const = default;
};

/// One of the things or values that a question asks for.
struct Item {
  std::string text;
  std::string iri;  ///< Empty for a value.
  std::vector<Support> support;
};

/// How a question follows on what came before, after Bertomeu et al. (2006).
enum class Theme : std::uint8_t {
  new_topic,
  paraphrase,
  refinement,         ///< The same kind of thing under other conditions.
  answer_refinement,  ///< Some of the things in the last answer.
  same_entity,
  same_property,  ///< Of another entity.
  answer_entity,  ///< About something that an answer brought up.
};

/// "same entity".
std::string_view name_of(Theme theme);

/// The words that kept a question from being understood.
struct Fault {
  std::string words;
  std::size_t begin = 0;  ///< In code points of the question.
  std::size_t end = 0;
  std::string cause;
};

struct Answer {
  enum class Kind : std::uint8_t {
    list,
    count,
    truth,
    finished,  ///< The words, or an empty line, ended the task. What follows starts anew.
    fault,
  };

  Kind kind = Kind::fault;
  std::string language;
  /// The whole answer on one line: "ja", "3", the items with commas between them, or the fault.
  std::string text;
  /// For a count, what was counted. For a "yes", the things that make it true.
  std::vector<Item> items;
  std::size_t total = 0;  ///< Of items, of which only the first may be given.
  Fault fault;

  std::string understood;          ///< The whole request in the ontology's labels, with what the context supplied.
  bool uses_context = false;       ///< Then a user should be shown `understood`.
  std::vector<std::string> notes;  ///< Doubts that a user should always be shown.
  std::vector<std::string> rules;  ///< Those of ellipsis and reference that were applied.
  Theme theme = Theme::new_topic;
  std::string sparql;
};

/// "list", "fault".
std::string_view name_of(Answer::Kind kind);

/// On one line, with the members of `Answer` as keys.
std::string as_json(const Answer& answer);

}  // namespace situate::dialogue
