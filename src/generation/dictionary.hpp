#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "generation/transfer_rules.hpp"

namespace situate::generation {

/// A bilingual dictionary in Ding's format, read as pairings. Its text is searched for each word, so nothing has to be
/// compiled.
class Dictionary {
 public:
  using IsAdposition = std::function<bool(std::size_t side, const std::string& word)>;

  /// The file is read when it is first needed.
  Dictionary(std::filesystem::path file, const DictionaryFormat& format, IsAdposition is_adposition)
      : file_(std::move(file)), format_(&format), is_adposition_(std::move(is_adposition)) {}

  /// The likeliest first. A pair of words that are each other's first choice counts as likelier, so that a
  /// translation leads back.
  std::vector<Pairing> pairings_of(std::size_t side, const std::string& lemma, const std::string& upos);

 private:
  struct Weighed {
    Pairing pairing;
    double weight = 0;
  };
  struct Found {
    std::vector<Weighed> entries;  ///< Heaviest first.
    std::size_t occurrences = 0;   ///< Of the word anywhere in its side, which stands in for its frequency.
  };
  struct Item;

  const Found& look_up(std::size_t side, const std::string& lemma, const std::string& upos);
  void read_entry(std::string_view line, std::size_t segment, std::size_t side, const std::string& lemma,
                  const std::string& upos, std::map<std::string, Weighed>& entries);
  [[nodiscard]] std::vector<Item> items_of(std::string_view segment) const;
  /// None for a phrase.
  std::optional<Side> side_of(const Item& item, std::size_t side, bool is_verb, bool& is_personal) const;

  std::filesystem::path file_;
  const DictionaryFormat* format_;
  IsAdposition is_adposition_;
  std::string text_;
  std::map<std::tuple<std::size_t, std::string, std::string>, Found> found_;
};

}  // namespace situate::generation
