#pragma once

#include <string>
#include <string_view>

#include "base/rows.hpp"

namespace situate::input {

/// Resolves "&auml;", "&#228;" and "&#xE4;" as HTML does. What is no reference stays as it is.
class CharacterReferences {
 public:
  /// No reference is longer, in bytes.
  static constexpr std::size_t longest = 40;

  std::string resolve(std::string_view text);

 private:
  const std::string& named(std::string_view reference);

  StringMap<std::string> known_;
};

}  // namespace situate::input
