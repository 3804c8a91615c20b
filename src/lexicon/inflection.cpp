#include "lexicon/inflection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "lexicon/description.hpp"

namespace situate {

InflectionClasses::InflectionClasses(const std::filesystem::path& words_folder, const Settings& settings)
    : tables_(words_folder), mutations_(settings.mutations) {
  for (const Row& row : read_folder_rows(words_folder / "inflection", 5, 7)) {
    // A class leads only to finished ones, which rules out cycles.
    targets_.emplace(row.cell(4));
    if (targets_.contains(row.cell(0)) || tables_.contains(row.cell(0))) {
      throw row.error(0, fmt::format("'{}' is a table, or a class that is already in use", row.cell(0)));
    }
    Rule rule = read_rule(row);
    auto& slots = classes_[std::string(row.cell(0))];
    auto slot = std::ranges::find(slots, row.cell(1), &Slot::name);
    if (slot == slots.end()) slot = slots.insert(slot, Slot{std::string(row.cell(1)), {}});
    slot->rules.push_back(std::move(rule));
  }
}

void InflectionClasses::require(std::string_view name, const Row& row, std::size_t index) const {
  if (classes_.contains(name) || tables_.contains(name)) return;
  throw row.error(index, fmt::format("no inflection class or table of endings '{}' is defined before this", name));
}

InflectionClasses::Rule InflectionClasses::read_rule(const Row& row) const {
  Rule rule;
  rule.pattern = Pattern(row.cell(2));
  std::string_view change = row.cell(3);
  if (const std::size_t arrow = change.find('>'); arrow != std::string_view::npos) {
    rule.strip = change.substr(0, arrow);
    change.remove_prefix(arrow + 1);
  }
  const std::size_t stem = change.find_first_of("*~");
  if (stem == std::string_view::npos) throw row.error(3, "a change has '*' for the stem, or '~' for the mutated stem");
  rule.before = change.substr(0, stem);
  rule.mutates = change[stem] == '~';
  rule.doubles = change.substr(stem + 1).starts_with('+');
  rule.after = change.substr(stem + (rule.doubles ? 2 : 1));
  require(row.cell(4), row, 4);
  rule.target = row.cell(4);
  rule.attested = row.cell(5) == "attested";
  if (row.cell(5) == "bound") rule.flags = Stem::bound;
  if (row.cell(5) == "doubtful") rule.flags = Stem::doubtful;
  if (!rule.attested && rule.flags == 0 && !row.cell(5).empty() && row.cell(5) != "-") {
    throw row.error(5, "expected 'attested', 'bound', 'doubtful' or '-'");
  }
  rule.terms = terms_cell(row, 6);
  return rule;
}

std::string InflectionClasses::mutate(std::string_view text) const {
  for (std::size_t end = text.size(); end > 0; --end) {
    for (const auto& [from, to] : mutations_) {
      if (text.substr(0, end).ends_with(from)) return std::string(text).replace(end - from.size(), from.size(), to);
    }
  }
  return {};
}

void InflectionClasses::apply(const Rule& rule, const Stem& start, const Lexeme& lexeme,
                              std::vector<Stem>& stems) const {
  if (!start.key.ends_with(rule.strip) || !rule.pattern.matches(start.key)) return;
  std::string base = start.key.substr(0, start.key.size() - rule.strip.size());
  if (rule.mutates) base = mutate(base);
  if (base.empty()) return;
  if (rule.doubles) base += std::string(last_code_points(base, 1));
  std::string key = rule.before + base + rule.after;
  if (rule.attested && !lexeme.attests(key)) return;
  inflect({std::move(key), start.lemma, rule.target, join_terms(start.terms, rule.terms), start.flags | rule.flags},
          lexeme, stems);
}

void InflectionClasses::inflect(const Stem& start, const Lexeme& lexeme, std::vector<Stem>& stems) const {
  const auto found = classes_.find(start.table);
  if (found == classes_.end()) {
    stems.push_back(start);
    return;
  }
  for (const Slot& slot : found->second) {
    const std::size_t before = stems.size();
    bool gathering = false;  // A word may have several attested forms, but has only one regular one.
    for (const Rule& rule : slot.rules) {
      if (stems.size() > before && !(gathering && rule.attested)) break;
      gathering = rule.attested;
      apply(rule, start, lexeme, stems);
    }
  }
}

}  // namespace situate
