#include "lexicon/compiler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "base/files.hpp"
#include "base/unicode.hpp"
#include "lexicon/ding.hpp"
#include "lexicon/hunspell.hpp"
#include "lexicon/irregular.hpp"
#include "lexicon/sorts.hpp"
#include "lexicon/wordnet.hpp"

namespace situate {
namespace {

void read_dictionaries(const std::filesystem::path& folder, const InflectionClasses& classes, Lexemes& lexemes) {
  for (const Row& row : read_rows(folder / "sources.tsv", 4, 4)) {
    const std::filesystem::path dictionary = folder / row.cell(1);
    const std::filesystem::path rules = folder / row.cell(2);
    if (!path_exists(dictionary)) {
      throw row.error(1, fmt::format("no such file; install the package {}", row.cell(3)));
    }
    if (!path_exists(rules)) throw row.error(2, "no such file");
    if (row.cell(0) == "ding") {
      read_ding(dictionary, rules, classes, lexemes);
    } else if (row.cell(0) == "hunspell") {
      read_hunspell(dictionary, rules, classes, lexemes);
    } else if (row.cell(0) == "wordnet") {
      read_wordnet(dictionary, rules, classes, lexemes);
    } else if (row.cell(0) != "sorts") {
      throw row.error(0, "expected 'ding', 'hunspell', 'wordnet' or 'sorts'");
    }
  }
}

void read_word_lists(const std::filesystem::path& folder, const InflectionClasses& classes, Lexemes& lexemes) {
  for (const Row& row : read_folder_rows(folder / "open", 2, 3)) {
    const Claim claim(row, 1);
    if (!claim.inflection_class.empty()) classes.require(claim.inflection_class, row, 1);
    if (row.cell(0).find('*') == std::string_view::npos) {
      for (const std::string& lemma : row.items(0)) lexemes.add(lemma, claim);
      continue;
    }
    const Pattern pattern(row.cell(0));
    for (auto& [key, lexeme] : lexemes.all()) {
      if ((claim.inflection_class.empty() || key.second == claim.inflection_class) && pattern.matches(key.first)) {
        lexeme.traits.insert(claim.traits.begin(), claim.traits.end());
      }
    }
  }
  for (const Row& row : read_rows(folder / "sources" / "ignored.tsv", 2, 2)) {
    classes.require(row.cell(1), row, 1);
    for (const std::string& lemma : row.items(0)) lexemes.remove({lemma, std::string(row.cell(1))});
  }
}

class Compiler {
 public:
  explicit Compiler(const std::filesystem::path& folder)
      : settings_(folder), classes_(folder, settings_), irregular_(folder, classes_, lexemes_) {
    read_dictionaries(folder, classes_, lexemes_);
    read_word_lists(folder, classes_, lexemes_);
    lexemes_.link_compounds();
    for (const Row& row : read_rows(folder / "sources.tsv", 4, 4)) {
      if (row.cell(0) != "sorts") continue;
      assign_sorts(folder / row.cell(1), folder / row.cell(2), settings_.sorted_classes, lexemes_);
    }
  }

  std::vector<Stem> compile() && {
    for (const auto& [key, lexeme] : lexemes_.all()) {
      if (!lexeme.doubtful) add(key, lexeme);
    }
    StringSet explained;
    for (const Stem& stem : stems_) {
      if (stem.flags != 0) continue;
      explained.insert(is_capitalized(stem.lemma) ? capitalize(stem.key) : stem.key);
    }
    for (const auto& [key, lexeme] : lexemes_.all()) {
      if (lexeme.doubtful && !explained.contains(key.first) && explained.insert(key.first).second) add(key, lexeme);
    }
    return std::move(stems_);
  }

 private:
  /// The length of the lemma's separable particle, if the rest is a word or a listed form has the infix after it.
  [[nodiscard]] std::optional<std::size_t> find_particle(const Lexemes::Key& key, const Lexeme& lexeme) {
    const std::string& lemma = key.first;
    constexpr std::size_t shortest_base = 3;
    for (std::size_t length = lemma.size() - std::min(lemma.size(), shortest_base); length > 0; --length) {
      const std::string particle = lemma.substr(0, length);
      if (!settings_.particles.contains(particle)) continue;
      const std::string base = lemma.substr(length);
      if (lexeme.attests_start(particle + settings_.particle_infix + base.front())) return length;
      if (!settings_.prefixes.contains(particle) && lexemes_.all().contains({base, key.second})) return length;
    }
    return std::nullopt;
  }

  void inflect(const Stem& word, const Lexeme& lexeme) {
    for (const Stem& part : irregular_.principal_parts(word, settings_.prefixes))
      classes_.inflect(part, lexeme, stems_);
  }

  void add(const Lexemes::Key& key, const Lexeme& lexeme) {
    const auto& [lemma, inflection_class] = key;
    Stem word{to_lower(lemma), lemma, inflection_class, lexeme.terms(), lexeme.doubtful ? Stem::doubtful : 0U};
    if (!settings_.particle_classes.contains(inflection_class)) return inflect(word, lexeme);
    word.flags |= Stem::takes_particle;
    const auto length = find_particle(key, lexeme);
    // Some particles are inseparable prefixes too, and many verbs have both readings.
    if (!length || settings_.prefixes.contains(lemma.substr(0, *length))) inflect(word, lexeme);
    if (!length) return;
    // The forms of a particle verb are found from those of its base, so the base must be there, if only bound.
    stems_.push_back({word.key, lemma, "", word.terms, word.flags});
    const std::string base = lemma.substr(*length);
    if (!lexemes_.all().contains({base, inflection_class}) && bound_bases_.insert(base).second) {
      inflect({base, base, inflection_class, "", word.flags | Stem::bound}, Lexeme());
    }
  }

  Settings settings_;
  InflectionClasses classes_;
  Lexemes lexemes_;
  IrregularWords irregular_;
  StringSet bound_bases_;
  std::vector<Stem> stems_;
};

}  // namespace

void compile_lexicon(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file) {
  write_stem_file(compiled_file, Compiler(words_folder).compile());
}

}  // namespace situate
