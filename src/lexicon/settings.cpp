#include "lexicon/settings.hpp"

#include <fmt/core.h>

#include <map>

namespace situate {
namespace {

/// The rows of the file by setting. Each is taken once, so any that are left over are unknown.
class SettingRows {
 public:
  explicit SettingRows(const std::filesystem::path& file) {
    for (const Row& row : read_rows(file, 2, 2)) rows_[row.cell(0)].push_back(row);
  }

  std::vector<std::string> list(std::string_view name) {
    std::vector<std::string> items;
    for (const Row& row : take(name)) {
      for (std::string& item : row.items(1)) items.push_back(std::move(item));
    }
    return items;
  }

  StringSet set(std::string_view name) {
    const auto items = list(name);
    return {items.begin(), items.end()};
  }

  std::string word(std::string_view name) {
    const auto items = list(name);
    return items.empty() ? std::string() : items.back();
  }

  std::vector<std::pair<std::string, std::string>> changes(std::string_view name) {
    std::vector<std::pair<std::string, std::string>> changes;
    for (const Row& row : take(name)) {
      for (const std::string& item : row.items(1)) {
        const std::size_t arrow = item.find('>');
        if (arrow == std::string::npos) throw row.error(1, fmt::format("expected 'from>to', found '{}'", item));
        changes.emplace_back(item.substr(0, arrow), item.substr(arrow + 1));
      }
    }
    return changes;
  }

  void refuse_the_rest() const {
    if (rows_.empty()) return;
    throw rows_.begin()->second.front().error(0, fmt::format("unknown setting '{}'", rows_.begin()->first));
  }

 private:
  std::vector<Row> take(std::string_view name) {
    auto node = rows_.extract(name);
    return node.empty() ? std::vector<Row>() : std::move(node.mapped());
  }

  std::map<std::string_view, std::vector<Row>> rows_;
};

}  // namespace

Settings::Settings(const std::filesystem::path& words_folder) {
  SettingRows rows(words_folder / "word-formation.tsv");
  mutations = rows.changes("mutation");
  spellings = rows.changes("spelling");
  prefixes = rows.set("prefix");
  particles = rows.set("particle");
  particle_classes = rows.set("particle_class");
  particle_infix = rows.word("particle_infix");
  particle_attribute = rows.word("particle_attribute");
  particle_word_class = rows.word("particle_word_class");
  after_particle = rows.set("after_particle");
  leaves_particle = WordSelector(rows.list("leaves_particle"));
  never_with_particle = WordSelector(rows.list("never_with_particle"));
  compound_heads = WordSelector(rows.list("compound_head"));
  compound_prefixes = rows.set("compound_prefix");
  compound_links = rows.changes("compound_link");
  sorted_classes = rows.set("sorted_class");
  capital_marks_name = rows.word("capital_marks_name") == "yes";
  numeral_parts = rows.list("numeral_part");
  capital_inside_sentence = WordSelector(rows.list("capital_inside_sentence"));
  never_closed = WordSelector(rows.list("never_closed"));
  no_name_after = WordSelector(rows.list("no_name_after"));
  opens_sentence = WordSelector(rows.list("opens_sentence"));
  clause_initial = WordSelector(rows.list("clause_initial"));
  opens_clause = WordSelector(rows.list("opens_clause"));
  rows.refuse_the_rest();
}

}  // namespace situate
