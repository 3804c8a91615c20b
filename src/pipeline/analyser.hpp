#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "meaning/interpreter.hpp"
#include "pipeline/inputs.hpp"
#include "pipeline/language.hpp"
#include "syntax/given_analysis.hpp"
#include "text/language_detector.hpp"

namespace situate {

/// The user's files for `--ontology` and `--mapping`.
struct DomainFiles {
  std::vector<std::filesystem::path> ontologies;
  std::vector<std::filesystem::path> mappings;  ///< In the logic's syntax if they end in .dl, and else OntoLex.
};

class AnalyserWorker;

/// A language with the user's ontologies in its logic. Threads share it, and each makes its own Worker.
class Analyser {
 public:
  using Worker = AnalyserWorker;

  /// Without `files` it has no grammar, and can only interpret given analyses; `code` then says which labels count.
  Analyser(const std::optional<LanguageFiles>& files, const std::string& code, const DomainFiles& domain_files,
           const Warn& warn);

  /// Null without a grammar.
  [[nodiscard]] const Language* language() const { return language_.get(); }
  /// Null without ontologies and mappings.
  [[nodiscard]] const Domain* domain() const { return domain_.get(); }
  [[nodiscard]] const Cues& cues() const { return cues_; }
  /// The grammar's, with the ontologies' axioms.
  [[nodiscard]] const Terminology& terminology() const {
    return language_ ? language_->grammar.terminology : own_terminology_;
  }

 private:
  std::unique_ptr<Language> language_;
  Terminology own_terminology_;  ///< Used without a grammar.
  Cues cues_;
  std::unique_ptr<Domain> domain_;
};

/// One thread's parser and interpreter.
class AnalyserWorker {
 public:
  explicit AnalyserWorker(const Analyser& analyser);

  /// Looks up the words, parses and interprets.
  void analyse(Sentence& sentence, const ParseOptions& options);
  void analyse_by_reference(Sentence& sentence);
  /// Makes the given analysis the one reading, with its meaning.
  void keep(Sentence& sentence);

  /// The readings of words that have their entries. A given analysis guides the parser.
  std::vector<Reading> parse(const Sentence& sentence, ParseOptions options);
  /// The tagger's reading, or none if a word has no entry.
  std::vector<Reading> tag(const Sentence& sentence);
  /// Gives the readings their meaning and ranks them anew. Where the first breaks an axiom, rivals are parsed.
  void interpret(Sentence& sentence, const ParseOptions& options);
  /// The part of the meaning that needs no tree.
  void find_terms(const Sentence& sentence, Reading& reading) const;

  [[nodiscard]] const Analyser& analyser() const { return *analyser_; }
  [[nodiscard]] const Language* language() const { return analyser_->language(); }
  /// Made on first use. There must be a grammar.
  Parser& parser();

 private:
  const Analyser* analyser_;
  std::unique_ptr<Parser> parser_;
  std::unique_ptr<AnalysisMatcher> matcher_;
  Interpreter interpreter_;
};

/// The analysis that the sentence came with, as its one reading.
std::vector<Reading> given_readings(const Sentence& sentence);

/// The analysers of a run, each loaded when a text first needs it.
class Analysers {
 public:
  /// With several languages, each text gets the one that it seems to be in, or else the last one used, or at first the
  /// first. With none, every text gets an analyser without a grammar, for labels with the tag `code`.
  Analysers(std::vector<LanguageFiles> languages, std::string code, DomainFiles domain_files, Warn warn);

  const Analyser& for_text(std::string_view text);

  /// The place among the languages of the one that the text seems to be in. Threads can call it at once.
  [[nodiscard]] std::optional<std::size_t> detect(std::string_view text) const;
  /// One past the last place has no grammar.
  const Analyser& at(std::size_t place);

  /// Before any is loaded.
  void add(const DomainFiles& files);
  [[nodiscard]] const std::vector<LanguageFiles>& languages() const { return languages_; }
  [[nodiscard]] const DomainFiles& domain_files() const { return domain_files_; }
  [[nodiscard]] const Warn& warn() const { return warn_; }

 private:
  std::vector<LanguageFiles> languages_;
  std::string code_;
  DomainFiles domain_files_;
  Warn warn_;
  std::optional<LanguageDetector> detector_;
  std::size_t last_ = 0;
  std::map<std::size_t, Analyser> loaded_;  ///< By the language's place.
};

}  // namespace situate
