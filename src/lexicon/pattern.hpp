#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace situate {

/// Space-separated alternatives, in which "*" is any text and "?" any one character. A text that matches an
/// alternative with a leading "!" does not match the pattern. A leading "^" demands a capital and a leading "_"
/// forbids one. A backslash takes the next character as it is.
class Pattern {
 public:
  Pattern() = default;
  explicit Pattern(std::string_view alternatives);

  [[nodiscard]] bool matches(std::string_view text) const;

 private:
  std::vector<std::string> included_;
  std::vector<std::string> excluded_;
};

}  // namespace situate
