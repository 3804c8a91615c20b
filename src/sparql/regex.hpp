#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace situate::sparql {

class Context;

/// A regular expression of XPath, run by ICU. A match that takes long is stopped with its query.
class Regex {
 public:
  /// Null if the pattern or the flags are wrong.
  static std::unique_ptr<Regex> compile(std::string_view pattern, std::string_view flags, Context& context);
  ~Regex();

  bool occurs_in(std::string_view text);
  /// None if the replacement is wrong, or if the pattern matches the empty string.
  std::optional<std::string> replace(std::string_view text, std::string_view replacement);

 private:
  struct Matcher;
  explicit Regex(std::unique_ptr<Matcher> matcher);
  std::unique_ptr<Matcher> matcher_;
};

}  // namespace situate::sparql
