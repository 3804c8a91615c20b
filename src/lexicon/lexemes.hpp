#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/rows.hpp"

namespace situate {

/// Inflected forms, in lower case, that a source lists near a word.
using Forms = std::shared_ptr<const std::vector<std::string>>;

/// What the sources say about the words with one lemma and one inflection class.
struct Lexeme {
  std::set<std::string> traits;  ///< Also attributes, one value at a time.
  std::vector<Forms> forms;
  bool doubtful = true;  ///< Until a source is sure of it.
  /// A compound has the forms of its head, after this many bytes.
  const Lexeme* head = nullptr;
  std::size_t head_offset = 0;

  /// The traits as a conjunction, in which an attribute has all the values that it was given.
  [[nodiscard]] std::string terms() const;
  [[nodiscard]] bool attests(std::string_view form) const;
  [[nodiscard]] bool attests_start(std::string_view start) const;
};

/// What a line of a word list, or a dictionary's tag, says about a word.
struct Claim {
  /// From a cell with the class, and the next one with traits. The class "-" says something about whichever classes
  /// the word has; a class with "?" after it holds only for a word that nothing else explains.
  Claim(const Row& row, std::size_t index);

  std::string inflection_class;
  bool doubtful = false;
  std::vector<std::string> traits;
};

/// A word's translation in a bilingual dictionary, weighted by how central a meaning it seems to be.
struct Equivalent {
  std::string text;
  double weight = 0;
};

/// The words of all sources, by lemma and inflection class.
class Lexemes {
 public:
  using Key = std::pair<std::string, std::string>;

  void add(std::string_view lemma, const Claim& claim, const Forms& forms = {});
  void add_equivalent(std::string_view lemma, Equivalent equivalent);
  [[nodiscard]] const std::vector<Equivalent>& equivalents(std::string_view lemma) const;
  void remove(const Key& key) { lexemes_.erase(key); }
  /// Links each word to the longest word of its class that it ends in. No word may be removed after this.
  void link_compounds();
  [[nodiscard]] std::map<Key, Lexeme>& all() { return lexemes_; }

 private:
  std::map<Key, Lexeme> lexemes_;
  StringMap<std::vector<Equivalent>> equivalents_;
};

}  // namespace situate
