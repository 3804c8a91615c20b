#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "generation/semantics.hpp"
#include "pipeline/analyser.hpp"

namespace situate::generation {

struct Usage;
class Vocabulary;

struct Realisation {
  std::string text;
  Cost parser_score = 0;  ///< Of the reading that has the meaning.
  Cost markedness = 0;    ///< The weights of the grammar's and the usage's written defaults that it violates.

  [[nodiscard]] Cost score() const { return parser_score + markedness; }
};

struct Outcome {
  std::vector<Realisation> results;  ///< Cheapest first.
  /// The results have the meaning, but the parser prefers another reading of each.
  bool ambiguous = false;
  /// If there are no results: why not.
  std::vector<std::string> problems;
  /// If there are no results because none parses back: the cheapest sentence that the grammar built.
  std::string unconfirmed;
};

struct Request {
  /// Also the sentences that are marked, such as those with another word order or voice.
  bool all = true;
  /// Whether a reading of a sentence says what is meant. Without it, that is one that `matches` the meaning.
  std::function<bool(const Sentence&, const Reading&)> says_it{};
  /// Only the reading that `annotate` writes counts.
  bool as_annotated = false;
  /// If no sentence has the meaning as its first reading, a later one will do.
  bool further_readings = true;
};

/// One language in both directions. It remembers what it has asked the logic, so use one for each thread.
class Generator {
 public:
  /// The analyser was made from these files, and must outlive the generator.
  Generator(const Analyser& analyser, const LanguageFiles& files);
  Generator(const Generator&) = delete;
  Generator& operator=(const Generator&) = delete;
  ~Generator();

  /// Builds sentences with the grammar, and keeps those that parse back.
  Outcome generate(const Semantics& semantics, const Request& request = {});

  /// The text as one sentence, with one reading: the cheapest that is well-formed, if there is one, and after a final
  /// mark by preference a clause. Without words it has none.
  Sentence read(const std::string& text);
  /// The same with up to so many readings, well-formed or not.
  Sentence read(const std::string& text, std::size_t readings);
  /// Strict, but for the repairs that the usage tolerates.
  [[nodiscard]] bool is_well_formed(const Reading& reading) const;
  [[nodiscard]] Semantics semantics_of(const Sentence& sentence, const Reading& reading) const;

  /// How many of the predicates are words that the lexicon lists.
  std::size_t listed_predicates(const Semantics& semantics);

  /// The tag of its labels in an ontology.
  [[nodiscard]] const std::string& code() const;
  [[nodiscard]] const Language& language() const;
  [[nodiscard]] const Cues& cues() const;
  [[nodiscard]] const Usage& usage() const;
  Vocabulary& vocabulary();

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// The generators of a run, each loaded when it is first needed.
class Generators {
 public:
  explicit Generators(Analysers analysers) : analysers_(std::move(analysers)) {}

  /// By the language's place in `languages`.
  Generator& at(std::size_t place);
  /// The place of the language that the text seems to be in, or else that of the last text.
  std::size_t detect(std::string_view text) { return last_ = analysers_.detect(text).value_or(last_); }
  [[nodiscard]] const std::vector<LanguageFiles>& languages() const { return analysers_.languages(); }

 private:
  Analysers analysers_;
  std::map<std::size_t, Generator> loaded_;
  std::size_t last_ = 0;
};

}  // namespace situate::generation
