#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/rows.hpp"
#include "document/document.hpp"
#include "patterns/gazetteer.hpp"
#include "patterns/numerals.hpp"
#include "patterns/types.hpp"

namespace situate::patterns {

/// All that is looked up before patterns and the tagger run.
struct Vocabulary {
  struct List {
    Gazetteer gazetteer;
    std::vector<const Kind*> kinds;  ///< By description.
    bool by_lemma = false;           ///< Whether words are looked up by their lemmas too.
  };

  std::vector<List> lists;
  std::vector<std::string> last_endings;   ///< What the last word of a name can have beyond its listed form.
  std::vector<std::string> inner_endings;  ///< The same for its other words.
  Numerals numerals;
};

/// Words that are listed in a gazetteer, or an earlier match.
struct Span {
  std::size_t start = 0;
  std::size_t end = 0;
  const Kind* kind = nullptr;
  Symbol iri = {};
  bool has_casing = true;  ///< False if it lacks the listed capitals. Only the tagger sees it then.
  bool is_inflected = false;
  bool by_ending = false;
  const Match* match = nullptr;
};

/// What follows from a word's spelling alone.
struct Form {
  std::string lower;
  std::string shape;
  Casing casing = Casing::lower;
  bool has_letter = false;
  bool is_mark = false;  ///< It has neither letters nor digits.
  std::optional<double> number;
  Key key;
  std::vector<Key> last_stems;  ///< Without one of the last endings, and below, the inner ones.
  std::vector<Key> inner_stems;
  bool may_be_listed = false;  ///< Whether a listed name starts with it or with one of its stems.
  std::vector<Span> endings;   ///< Where it is listed by its ending. They have no place yet.

  // Hashes for the tagger.
  std::uint64_t word = 0;
  std::uint64_t shape_key = 0;
  std::uint64_t prefix = 0;
  std::array<std::uint64_t, 3> suffixes{};

  /// The patterns that can start with it. The Finder fills this in.
  mutable std::optional<std::vector<std::uint32_t>> patterns;
};

/// A sentence with its forms and spans.
struct Scan {
  const Sentence* sentence = nullptr;
  std::vector<const Form*> forms;
  std::vector<Span> spans;  ///< By start.

  [[nodiscard]] std::size_t size() const { return forms.size(); }
  [[nodiscard]] std::span<const Span> spans_at(std::size_t start) const;
  /// The words as the text has them, with one space for any white space.
  [[nodiscard]] std::string text(std::size_t start, std::size_t end) const;
};

/// Looks sentences up in a vocabulary. It remembers forms, so use one for each thread.
class Scanner {
 public:
  /// In words.
  static constexpr std::size_t longest_match = 64;

  explicit Scanner(const Vocabulary& vocabulary) : vocabulary_(&vocabulary) {}

  /// The result is valid until the next call.
  Scan& scan(const Sentence& sentence);

 private:
  const Form& form_of(const std::string& spelling);
  [[nodiscard]] Form read_form(const std::string& spelling) const;
  void add_endings(Form& form) const;
  void walk(const Vocabulary::List& list, std::size_t start, std::size_t word, Key before, bool inflected);

  const Vocabulary* vocabulary_;
  StringMap<Form> forms_;
  Scan scan_;
};

}  // namespace situate::patterns
