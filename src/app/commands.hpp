#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "pipeline/annotate.hpp"

namespace situate {

enum class ExitCode : std::uint8_t { success = 0, bad_input = 1, wrong_call = 2 };

/// The arguments are wrong, whatever the files hold.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// `--lang` or `--grammar`. With neither, the installation's default language.
struct LanguageChoice {
  std::string code;
  std::string grammar;
};

struct AnnotateCall {
  std::vector<std::filesystem::path> inputs;
  LanguageChoice language;
  AnnotateOptions options;
  std::optional<OutputFormat> format;
  std::string base;
  std::filesystem::path output = "-";
};

struct ParseCall {
  std::optional<std::string> sentence;
  LanguageChoice language;
  Layout layout = Layout::lines;
  std::optional<std::size_t> readings;
  bool all = false;
  bool explain = false;
  bool reference = false;
  bool json = false;
};

/// How many readings `parse --all` lists, unless `--readings` says otherwise.
constexpr std::size_t default_reading_limit = 100;

struct ReasonCall {
  std::vector<std::filesystem::path> files;
};

ExitCode run(const AnnotateCall& call);
ExitCode run(const ParseCall& call);
ExitCode run(const ReasonCall& call);

}  // namespace situate
