#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "html/glossary.hpp"
#include "server/corpus.hpp"

namespace situate::server {

/// An ontology's terms, and those that only the corpus names, with how often the corpus mentions them. Lists of terms
/// come with the most frequent first. Threads share it.
class Hierarchy {
 public:
  using Entries = std::vector<const html::Entry*>;

  struct Hits {
    std::size_t own = 0;
    std::size_t all = 0;  ///< With those of the terms below it. A string counts once.
  };

  Hierarchy(html::Glossary glossary, const Corpus& corpus);

  [[nodiscard]] const html::Glossary& glossary() const { return glossary_; }
  [[nodiscard]] Hits hits(const html::Entry& entry) const;
  /// Every term is below one of them, also in a cycle.
  [[nodiscard]] const Entries& roots() const { return roots_; }
  [[nodiscard]] Entries below(const html::Entry& entry) const { return by_hits(entry.narrower); }
  /// The terms with a label that contains the text, in any case, or with that IRI.
  [[nodiscard]] Entries search(std::string_view text) const;
  /// The strings that count as its hits.
  [[nodiscard]] std::vector<Id> strings(const html::Entry& entry) const;

 private:
  void count_hits(const Corpus& corpus);
  void find_roots();
  [[nodiscard]] Entries by_hits(Entries entries) const;

  html::Glossary glossary_;
  std::unordered_map<const html::Entry*, std::vector<Id>> own_strings_;
  std::unordered_map<const html::Entry*, std::size_t> all_hits_;
  Entries roots_;
};

}  // namespace situate::server
