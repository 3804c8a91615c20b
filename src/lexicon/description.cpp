#include "lexicon/description.hpp"

#include <fmt/format.h>

#include <algorithm>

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

void Description::add(std::string_view terms) {
  for (const std::string_view padded : split_at(terms, "&")) {
    const std::string_view term = trim(padded);
    if (const std::size_t colon = term.find(':'); colon != std::string_view::npos) {
      auto& values = attributes_[std::string(term.substr(0, colon))];
      values.clear();
      for (const std::string_view value : split_at(term.substr(colon + 1), ",")) values.emplace(trim(value, " {}"));
    } else if (word_class_.empty()) {
      word_class_ = term;
    } else {
      traits_.emplace(term);
    }
  }
}

void Description::remove_traits(std::string_view terms) {
  for (const std::string_view term : split_at(terms, "&")) traits_.erase(std::string(trim(term)));
}

bool Description::meets(const Description& condition) const {
  const auto has_name = [&](const std::string& name) { return name == word_class_ || traits_.contains(name); };
  if (!condition.word_class_.empty() && !has_name(condition.word_class_)) return false;
  if (!std::ranges::all_of(condition.traits_, has_name)) return false;
  for (const auto& [name, wanted] : condition.attributes_) {
    const auto found = attributes_.find(name);
    if (found == attributes_.end() || std::ranges::find_first_of(found->second, wanted) == found->second.end()) {
      return false;
    }
  }
  return true;
}

bool Description::absorb(const Description& other) {
  if (word_class_ != other.word_class_ || attributes_.size() != other.attributes_.size()) return false;
  std::size_t differences = 0;
  bool covers = true;
  for (const auto& [name, values] : attributes_) {
    const auto found = other.attributes_.find(name);
    if (found == other.attributes_.end()) return false;
    if (values != found->second) ++differences;
    covers = covers && std::ranges::includes(values, found->second);
  }
  if (differences > 1 && !covers) return false;
  for (const auto& [name, values] : other.attributes_) attributes_[name].insert(values.begin(), values.end());
  add_traits_of(other);
  return true;
}

std::string Description::text() const {
  std::string text = word_class_;
  for (const auto& [name, values] : attributes_) {
    text += values.size() == 1 ? fmt::format(" & {}:{}", name, *values.begin())
                               : fmt::format(" & {}:{{{}}}", name, fmt::join(values, ","));
  }
  for (const std::string& trait : traits_) text.append(" & ").append(trait);
  return text;
}

bool Selector::selects(const Description& description) const {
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
