#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "lexicon/lexicon.hpp"
#include "syntax/grammar.hpp"
#include "syntax/model.hpp"
#include "text/tokenizer.hpp"

namespace situate {

/// Where the files that come with Situate are.
struct Installation {
  std::filesystem::path data;      ///< One folder for each grammar. `mappings` and `pipelines` stand beside it.
  std::filesystem::path lexicons;  ///< The compiled open-class words, NAME.lexicon.

  /// The folder that holds `data`, `mappings`, `ontologies` and `pipelines`.
  [[nodiscard]] std::filesystem::path root() const { return (data / "..").lexically_normal(); }
  [[nodiscard]] bool has(const std::string& grammar) const;
  /// The folders whose texts can be recognised, with the default first.
  [[nodiscard]] std::vector<std::string> languages(const std::string& first) const;
  /// For messages: "/opt/situate/data has de, paper".
  [[nodiscard]] std::string contents() const;
};

/// The files that make up a language.
struct LanguageFiles {
  std::string name;      ///< The folder's. It names the grammar in RDF.
  std::string language;  ///< Whose words it uses, and whose labels in an ontology.
  std::filesystem::path folder;
  std::filesystem::path compiled_lexicon;  ///< Empty if there is none.
  std::vector<std::filesystem::path> mappings;
  std::filesystem::path weights;  ///< Empty for none.
  /// For a grammar from an OWL file. They take the place of the folder's grammar and of the mappings.
  std::vector<Statement> statements;
  std::vector<std::string> warnings;
};

/// `grammar` is the name of an installed grammar, a folder, or an export in OWL. A file `language` in the folder names
/// the language whose compiled lexicon and mappings it uses, so that a copy under another name keeps them.
LanguageFiles find_language(const Installation& installation, const std::string& grammar);

/// All that turns text into readings. Threads share it, and each makes its own Parser.
struct Language {
  explicit Language(const LanguageFiles& files);

  /// Looks up the sentence's words, and gives it the readings that `parse` finds. Where the grammar rejects an entry's
  /// description, the Error names its line in the word lists.
  void analyse(Sentence& sentence, const std::function<std::vector<Reading>(const Sentence&)>& parse) const;
  /// Throws that Error, if there is one. It is too slow for every start.
  void check_words() const;

  std::string name;
  Grammar grammar;
  Tokenizer tokenizer;
  Lexicon lexicon;
  Model model;
};

}  // namespace situate
