#include "lexicon/description.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <set>

#include "base/hash.hpp"

namespace situate {
namespace {

std::string_view trim(std::string_view text, std::string_view characters = " ") {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

bool is_name(std::string_view text) { return !text.empty() && text.find_first_of(" :,{}()") == std::string_view::npos; }

bool is_term(std::string_view term) {
  const std::size_t colon = term.find(':');
  if (colon == std::string_view::npos) return is_name(term);
  const std::string_view values = term.substr(colon + 1);
  if (!is_name(term.substr(0, colon))) return false;
  if (values.size() < 3 || !values.starts_with('{') || !values.ends_with('}')) return is_name(values);
  return std::ranges::all_of(split_at(values.substr(1, values.size() - 2), ","),
                             [](std::string_view value) { return is_name(trim(value)); });
}

}  // namespace

struct Description::Terms {
  std::string word_class;
  std::map<std::string, std::set<std::string>> attributes;
  std::set<std::string> traits;
  Symbol text;
};

const Description::Terms* Description::intern(Terms terms) {
  std::string text = terms.word_class;
  for (const auto& [name, values] : terms.attributes) {
    text += values.size() == 1 ? fmt::format(" & {}:{}", name, *values.begin())
                               : fmt::format(" & {}:{{{}}}", name, fmt::join(values, ","));
  }
  for (const std::string& trait : terms.traits) text.append(" & ").append(trait);
  const Symbol symbol = terms.text = Symbol(text);
  static std::mutex mutex;
  static std::unordered_map<Symbol, Terms> all;
  const std::scoped_lock lock(mutex);
  return &all.try_emplace(symbol, std::move(terms)).first->second;
}

template <class Change>
bool Description::apply(std::uint64_t key, Change change) {
  struct Outcome {
    std::uint64_t key = 0;
    const Terms* from = nullptr;
    const Terms* to = nullptr;
  };
  // One table for each kind of change, since each is a type of its own.
  thread_local std::vector<Outcome> outcomes(16384);
  Outcome& outcome = outcomes[mix(key, terms_->text.id()) % outcomes.size()];
  if (outcome.key != key || outcome.from != terms_) {
    Terms changed = *terms_;
    outcome = {key, terms_, change(changed) ? intern(std::move(changed)) : nullptr};
  }
  if (outcome.to != nullptr) terms_ = outcome.to;
  return outcome.to != nullptr;
}

Description::Description() {
  static const Terms* const empty = intern({});
  terms_ = empty;
}

const std::string& Description::word_class() const { return terms_->word_class; }
Symbol Description::symbol() const { return terms_->text; }

void Description::add(std::string_view terms) {
  if (terms.empty()) return;
  apply(StringHash()(terms), [&](Terms& own) {
    for (const std::string_view padded : split_at(terms, "&")) {
      const std::string_view term = trim(padded);
      if (const std::size_t colon = term.find(':'); colon != std::string_view::npos) {
        auto& values = own.attributes[std::string(term.substr(0, colon))];
        values.clear();
        for (const std::string_view value : split_at(term.substr(colon + 1), ",")) values.emplace(trim(value, " {}"));
      } else if (own.word_class.empty()) {
        own.word_class = term;
      } else {
        own.traits.emplace(term);
      }
    }
    return true;
  });
}

void Description::remove_traits(std::string_view terms) {
  apply(StringHash()(terms), [&](Terms& own) {
    for (const std::string_view term : split_at(terms, "&")) own.traits.erase(std::string(trim(term)));
    return true;
  });
}

void Description::clear_traits() {
  Terms changed = *terms_;
  changed.traits.clear();
  terms_ = intern(std::move(changed));
}

void Description::set_word_class(std::string_view name) {
  Terms changed = *terms_;
  changed.word_class = name;
  terms_ = intern(std::move(changed));
}

bool Description::meets(const Description& condition) const {
  const Terms& own = *terms_;
  const auto has_name = [&](const std::string& name) { return name == own.word_class || own.traits.contains(name); };
  if (!condition.word_class().empty() && !has_name(condition.word_class())) return false;
  if (!std::ranges::all_of(condition.terms_->traits, has_name)) return false;
  for (const auto& [name, wanted] : condition.terms_->attributes) {
    const auto found = own.attributes.find(name);
    if (found == own.attributes.end() || std::ranges::find_first_of(found->second, wanted) == found->second.end()) {
      return false;
    }
  }
  return true;
}

bool Description::absorb(const Description& other) {
  const Terms& added = *other.terms_;
  if (word_class() != added.word_class || terms_->attributes.size() != added.attributes.size()) return false;
  return apply(added.text.id(), [&](Terms& own) {
    std::size_t differences = 0;
    bool covers = true;
    for (const auto& [name, values] : own.attributes) {
      const auto found = added.attributes.find(name);
      if (found == added.attributes.end()) return false;
      if (values != found->second) ++differences;
      covers = covers && std::ranges::includes(values, found->second);
    }
    if (differences > 1 && !covers) return false;
    for (const auto& [name, values] : added.attributes) own.attributes[name].insert(values.begin(), values.end());
    own.traits.insert(added.traits.begin(), added.traits.end());
    return true;
  });
}

bool WordSelector::selects(const Description& description) const {
  return std::ranges::any_of(conditions_, [&](const Description& condition) { return description.meets(condition); });
}

std::string join_terms(std::string_view first, std::string_view second) {
  return std::string(first).append(first.empty() || second.empty() ? "" : " & ").append(second);
}

std::string terms_cell(const Row& row, std::size_t index) {
  if (row.cell(index) == "-") return {};
  for (const std::string_view term : split_at(row.cell(index), "&")) {
    if (!is_term(trim(term))) {
      throw row.error(index, fmt::format("expected name, name:value or name:{{values}}, found '{}'", trim(term)));
    }
  }
  return std::string(row.cell(index));
}

}  // namespace situate
