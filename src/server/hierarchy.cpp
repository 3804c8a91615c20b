#include "server/hierarchy.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/unicode.hpp"

namespace situate::server {
namespace {

using html::Entry;
using EntrySet = std::unordered_set<const Entry*>;

/// Adds a term and all that a relation leads to from it.
void add_closure(const Entry& start, Hierarchy::Entries Entry::*relation, EntrySet& reached) {
  for (Hierarchy::Entries open{&start}; !open.empty();) {
    const Entry* const entry = open.back();
    open.pop_back();
    if (reached.insert(entry).second) open.insert(open.end(), (entry->*relation).begin(), (entry->*relation).end());
  }
}

}  // namespace

Hierarchy::Hierarchy(html::Glossary glossary, const Corpus& corpus) : glossary_(std::move(glossary)) {
  count_hits(corpus);
  find_roots();
}

void Hierarchy::count_hits(const Corpus& corpus) {
  const std::vector<Corpus::Link> links = corpus.term_links();
  for (auto link = links.begin(); link != links.end();) {
    EntrySet above;
    for (const Id string = link->string; link != links.end() && link->string == string; ++link) {
      const Entry& entry = glossary_.add(corpus.text(link->term));
      own_strings_[&entry].push_back(string);
      add_closure(entry, &Entry::broader, above);
    }
    for (const Entry* const entry : above) ++all_hits_[entry];
  }
}

void Hierarchy::find_roots() {
  EntrySet reached;
  for (const bool in_cycles : {false, true}) {
    for (const auto& [iri, entry] : glossary_.entries()) {
      const bool is_term = entry.is_class || own_strings_.contains(&entry);
      if (!is_term || reached.contains(&entry) || (in_cycles ? entry.narrower.empty() : !entry.broader.empty()))
        continue;
      roots_.push_back(&entry);
      add_closure(entry, &Entry::narrower, reached);
    }
  }
  roots_ = by_hits(std::move(roots_));
}

Hierarchy::Hits Hierarchy::hits(const Entry& entry) const {
  const auto own = own_strings_.find(&entry);
  const auto all = all_hits_.find(&entry);
  return {own == own_strings_.end() ? 0 : own->second.size(), all == all_hits_.end() ? 0 : all->second};
}

Hierarchy::Entries Hierarchy::by_hits(Entries entries) const {
  std::ranges::stable_sort(entries, std::greater(), [&](const Entry* entry) { return hits(*entry).all; });
  return entries;
}

Hierarchy::Entries Hierarchy::search(std::string_view text) const {
  const std::string wanted = to_lower(text);
  const auto has_it = [&](const std::string& label) { return to_lower(label).find(wanted) != std::string::npos; };
  Entries found;
  for (const auto& [iri, entry] : glossary_.entries()) {
    if (entry.is_property) continue;
    if (iri == text || has_it(entry.label("")) || std::ranges::any_of(entry.labels, has_it, &Entry::Text::text))
      found.push_back(&entry);
  }
  return by_hits(std::move(found));
}

std::vector<Id> Hierarchy::strings(const Entry& entry) const {
  EntrySet terms;
  add_closure(entry, &Entry::narrower, terms);
  std::unordered_set<Id> all;
  for (const Entry* const term : terms) {
    if (const auto own = own_strings_.find(term); own != own_strings_.end())
      all.insert(own->second.begin(), own->second.end());
  }
  return {all.begin(), all.end()};
}

}  // namespace situate::server
