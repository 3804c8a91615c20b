#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/symbol.hpp"
#include "document/document.hpp"

namespace situate {

/// A description that the lexicon can give, with a line of a data file that it comes from, if there is a single one.
struct LexicalDescription {
  Symbol description;
  Position position;
};

/// The words of a language: closed classes, compiled open classes, and rules for all others. Safe to share between
/// threads.
class Lexicon {
 public:
  /// `compiled_file` is empty for a language with no open classes. Throws an Error for a bad file.
  Lexicon(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file);

  /// Fills the entries of each word. An unknown word has none unless the language has rules for guessing.
  void look_up(Sentence& sentence) const;

  /// The distinct descriptions of the word lists and rules. Look-up may add a particle or traits to one of them.
  [[nodiscard]] std::vector<LexicalDescription> descriptions() const;

  /// The forms of the closed classes, sorted.
  [[nodiscard]] std::vector<std::string> closed_forms() const;

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

}  // namespace situate
