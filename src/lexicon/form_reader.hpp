#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "lexicon/closed_words.hpp"
#include "lexicon/guesser.hpp"
#include "lexicon/morphology.hpp"

namespace situate {

/// What a word's capital, or its lack of one, tells.
enum class Casing : std::uint8_t {
  meaningful,
  opening,   ///< At the start of a sentence any word may have a capital.
  careless,  ///< In a sentence without capitals any word may lack one.
};

/// All that a form can be, before its neighbours are looked at.
struct FormReadings {
  std::vector<LexicalEntry> entries;
  std::vector<LexicalEntry> as_name;         ///< Further entries, if it stands where a name can.
  std::vector<LexicalEntry> as_modifier;     ///< Further entries, if a capitalised word follows.
  std::vector<Analysis> separable;           ///< Its readings as a verb whose particle may follow.
  std::vector<LexicalEntry> clause_initial;  ///< Further entries, if it starts a clause.
  std::string usual_spelling;                ///< If it is a function word in another spelling.
  bool name_on_its_own = false;              ///< Whether it can be a name with no other capitalised word beside it.
  bool only_clause_initial = false;
  bool no_name_after = false;
  bool opens_clause = false;
  bool opens_sentence = false;
};

/// Tries the word sources on a form, from the surest to the least sure.
class FormReader {
 public:
  FormReader(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file)
      : morphology_(words_folder, compiled_file),
        closed_(words_folder, morphology_),
        guesser_(words_folder, morphology_) {}

  [[nodiscard]] FormReadings read(const std::string& form, Casing casing) const;

  [[nodiscard]] const Morphology& morphology() const { return morphology_; }
  [[nodiscard]] const ClosedWords& closed() const { return closed_; }
  [[nodiscard]] const Guesser& guesser() const { return guesser_; }

 private:
  struct Found {
    std::vector<LexicalEntry> closed;
    std::vector<Analysis> open;
    std::string usual_spelling;

    [[nodiscard]] bool is_sure() const;
  };

  [[nodiscard]] std::vector<Analysis> fit_case(std::vector<Analysis> analyses, const std::string& form,
                                               Casing casing) const;
  [[nodiscard]] Found find_listed(const std::string& form, Casing casing) const;
  [[nodiscard]] Found find_respelled(const std::string& form, Casing casing) const;
  [[nodiscard]] std::vector<Analysis> find_compound(const std::string& form, Casing casing) const;
  [[nodiscard]] std::vector<Analysis> find_hyphenated(const std::string& form) const;
  [[nodiscard]] std::vector<Analysis> find_unlisted(const std::string& form, Casing casing) const;
  [[nodiscard]] Found find(const std::string& form, Casing casing) const;

  Morphology morphology_;
  ClosedWords closed_;
  Guesser guesser_;
};

}  // namespace situate
