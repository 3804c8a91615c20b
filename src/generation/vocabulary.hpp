#pragma once

#include <map>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "generation/semantics.hpp"
#include "generation/usage.hpp"
#include "lexicon/word_forms.hpp"
#include "pipeline/language.hpp"

namespace situate::generation {

/// A form that can say a predication.
struct WordChoice {
  std::string form;
  Concept description;  ///< Its entry's, narrowed to the features that are wanted.
  Cost cost = 0;
  Symbol upos{};
  bool finite = false;
  std::string particle{};
};

struct WordRequest {
  std::string lemma;
  std::vector<std::string> upos{};  ///< Empty for any.
  /// Of these, tense and mood hold for a finite form only.
  Properties properties{};
  bool complete = false;  ///< As in Semantics.

  bool operator<(const WordRequest& other) const {
    return std::tie(lemma, upos, properties, complete) <
           std::tie(other.lemma, other.upos, other.properties, other.complete);
  }
};

/// What a form can be, in the terms of Universal Dependencies.
struct FormAnalysis {
  std::string lemma;
  Symbol upos;
  Properties features;
  bool guessed = false;
  bool mass = false;

  [[nodiscard]] bool is(std::string_view name, std::string_view value) const;
};

/// Finds the words for predications, through the lexicon and the grammar's mapping to Universal Dependencies.
class Vocabulary {
 public:
  Vocabulary(const LanguageFiles& files, const Language& language, const Usage& usage);

  /// A word that the lexicon only guesses at counts if it is a name or has the hint Guessed.
  const std::vector<WordChoice>& words(const WordRequest& request);
  std::vector<FormAnalysis> analyses(const std::string& form);
  /// Whether the entry is a finite verb, and no command.
  bool can_state(const LexicalEntry& entry);

  /// Drops what is remembered once it is much. No result of `words` may be in use.
  void trim();

 private:
  struct Entry {
    Concept description;
    Situation situation;
    Symbol upos;
    Properties features;
  };

  const Entry& entry_of(Symbol description);
  [[nodiscard]] std::vector<Concept> narrowings(const Entry& entry, const std::string& name,
                                                const std::string& value) const;
  void add_choices(const WordForm& form, const WordRequest& request, std::vector<WordChoice>& choices);

  const Grammar* grammar_;
  const Usage* usage_;
  WordForms forms_;
  std::unordered_map<Symbol, Entry> entries_;
  std::map<std::pair<std::string, bool>, std::vector<WordForm>> paradigms_;
  std::map<WordRequest, std::vector<WordChoice>> choices_;
};

}  // namespace situate::generation
