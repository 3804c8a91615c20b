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

/// A language with the user's ontologies in its logic. Threads share it, and each makes its own Worker.
class Analyser {
 public:
  /// Without `files` it has no grammar, and can only interpret given analyses; `code` then says which labels count.
  Analyser(const std::optional<LanguageFiles>& files, const std::string& code, const DomainFiles& domain_files,
           const Warn& warn);

  class Worker {
   public:
    explicit Worker(const Analyser& analyser);

    /// Looks up the words and fills the readings. A given analysis guides the parser.
    void analyse(Sentence& sentence, ParseOptions options);
    void analyse_by_reference(Sentence& sentence);
    /// Makes the given analysis the one reading, with its meaning.
    void keep(Sentence& sentence);

   private:
    const Language* language_;
    std::unique_ptr<Parser> parser_;
    std::unique_ptr<AnalysisMatcher> matcher_;
    Interpreter interpreter_;
  };

  /// Null without a grammar.
  [[nodiscard]] const Language* language() const { return language_.get(); }

 private:
  std::unique_ptr<Language> language_;
  Terminology own_terminology_;  ///< Used without a grammar.
  Cues cues_;
  std::unique_ptr<Domain> domain_;
};

/// The analysers of a run, each loaded when a text first needs it.
class Analysers {
 public:
  /// With several languages, each text gets the one that it seems to be in, or else the last one used, or at first the
  /// first. With none, every text gets an analyser without a grammar, for labels with the tag `code`.
  Analysers(std::vector<LanguageFiles> languages, std::string code, DomainFiles domain_files, Warn warn);

  /// If `any_language`, a text in none of the languages gets an analyser without a grammar.
  const Analyser& for_text(std::string_view text, bool any_language = false);

 private:
  std::vector<LanguageFiles> languages_;
  std::string code_;
  DomainFiles domain_files_;
  Warn warn_;
  std::optional<LanguageDetector> detector_;
  std::size_t last_ = 0;
  std::map<std::size_t, Analyser> loaded_;  ///< By the language's place; one past the last has no grammar.
};

}  // namespace situate
