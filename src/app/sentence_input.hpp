#pragma once

// The input of `generate` and `translate`.

#include <unistd.h>

#include <functional>
#include <iostream>
#include <optional>
#include <string>

#include "app/environment.hpp"
#include "base/lines.hpp"
#include "base/unicode.hpp"

namespace situate {

/// Hands over the sentence of the call, or else each line of standard input, with its place for messages. `on_gap`
/// hears of an empty line, so that the output can keep in step.
inline void for_each_sentence(const std::optional<std::string>& sentence,
                              const std::function<void(const std::string& text, const std::string& place)>& on_sentence,
                              const std::function<void()>& on_gap) {
  const auto is_blank = [](std::string_view text) { return text.find_first_not_of(" \t\r\n") == std::string::npos; };
  if (sentence) {
    if (is_blank(*sentence)) throw UsageError("the sentence is empty");
    if (valid_utf8_length(*sentence) < sentence->size()) throw Error("the sentence is not UTF-8");
    if (sentence->find('\n') < sentence->find_last_not_of("\r\n"))
      throw UsageError("give several lines on standard input");
    return on_sentence(*sentence, "the sentence");
  }
  if (isatty(STDIN_FILENO) != 0) report("type one sentence a line; end with Ctrl-D");
  for_each_line(std::cin, "standard input", [&](std::string_view line, std::size_t number) {
    if (is_blank(line)) return on_gap();
    on_sentence(std::string(line), "standard input:" + std::to_string(number));
  });
}

}  // namespace situate
