#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lexicon/analysis.hpp"
#include "lexicon/endings.hpp"
#include "lexicon/settings.hpp"
#include "lexicon/stem_file.hpp"

namespace situate {

/// Analyses the forms of open-class words. Forms come in lower case; the case of a lemma says how it is written.
class Morphology {
 public:
  Morphology(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const EndingTables& tables() const { return tables_; }
  [[nodiscard]] const StemFile& stems() const { return stems_; }

  /// As a stem and an ending, with or without a particle before them.
  [[nodiscard]] std::vector<Analysis> analyze(std::string_view form) const;
  /// As a stem that has these flags and an ending, bound stems included.
  [[nodiscard]] std::vector<Analysis> analyze_simple(std::string_view form, std::uint32_t flags) const;
  /// As a compound whose head is, or is not, written with a capital. With an unknown modifier it is only a guess.
  [[nodiscard]] std::vector<Analysis> analyze_compound(std::string_view form, bool capital) const;

  /// A verb's analysis with the traits that it has with a particle, if the dictionary lists the two together.
  [[nodiscard]] std::optional<Analysis> listed_with(std::string_view particle, const Analysis& verb) const;

  /// The form with up to so many of the language's spelling changes, those with fewer first.
  [[nodiscard]] std::vector<std::string> spelling_variants(const std::string& form, std::size_t changes) const;

 private:
  [[nodiscard]] std::vector<Analysis> analyze_with_particle(std::string_view particle, std::string_view rest) const;
  [[nodiscard]] bool is_modifier(std::string_view text, std::size_t parts) const;

  Settings settings_;
  EndingTables tables_;
  StemFile stems_;
  AffixTrie particles_;
};

}  // namespace situate
