#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "base/rows.hpp"
#include "lexicon/lexicon.hpp"

namespace situate {

class FormReader;

struct WordForm {
  std::string text;
  LexicalEntry entry;
  std::string particle{};     ///< The part of the lemma that stands apart.
  bool doubtful = false;      ///< The dictionary does not attest it.
  bool has_particle = false;  ///< It starts with a particle that can stand apart.
};

/// The lexicon run backwards. Stems and endings propose forms, and a form counts if look-up gives it the lemma, so that
/// the two directions cannot disagree.
class WordForms {
 public:
  WordForms(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file,
            const Lexicon& lexicon);

  /// With `as_name`, a word that is listed otherwise gets the forms of a name too.
  [[nodiscard]] std::vector<WordForm> forms_of(const std::string& lemma, bool as_name) const;
  /// All that a form can be inside a sentence.
  [[nodiscard]] std::vector<LexicalEntry> entries_of(const std::string& form) const;

 private:
  struct Proposal {
    std::string text;
    bool doubtful = false;
    std::string particle{};
    bool has_particle = false;
  };

  void add_listed(const std::string& start, const std::string& lemma, std::vector<Proposal>& proposals) const;
  [[nodiscard]] std::vector<Proposal> propose(const std::string& lemma, bool as_name) const;
  [[nodiscard]] std::vector<LexicalEntry> with_particle(const std::string& form, const std::string& particle) const;

  std::shared_ptr<const FormReader> reader_;
  const Lexicon* lexicon_;
  StringMap<std::vector<std::string>> closed_forms_;  ///< By lemma.
  StringSet name_endings_;
  StringSet guessed_endings_;
  // The stems by the hash of their lemma, in chains. Numbers are a stem's index plus one.
  std::vector<std::uint32_t> first_stems_;
  std::vector<std::uint32_t> next_stems_;
};

}  // namespace situate
