#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "base/error.hpp"

namespace situate {

enum class ExitCode : std::uint8_t { success = 0, bad_input = 1, wrong_call = 2 };

/// The arguments are wrong, whatever the files hold.
class UsageError : public Error {
 public:
  using Error::Error;
};

struct Option {
  enum class Takes : std::uint8_t { nothing, one, several };

  std::string flags;  ///< "-o,--output", or a plain word for a positional argument.
  Takes takes = Takes::one;
  std::string value_name;
  std::string help;
  std::function<void(const std::string&)> set;  ///< Called for each value. It may throw a UsageError.
  bool required = false;
};

/// A command's options, said without CLI11, which is slow to compile. A returned option can be changed until the next
/// one is added.
struct Options {
  Option& flag(std::string flags, bool& target, std::string help);
  Option& count(std::string flags, std::function<void(std::size_t)> set, std::size_t most, std::string help);
  Option& paths(std::string flags, std::vector<std::filesystem::path>& target, std::string help);

  /// For a target that a string can be assigned to.
  template <class Target>
  Option& value(std::string flags, std::string value_name, Target& target, std::string help) {
    return list.emplace_back(Option{std::move(flags), Option::Takes::one, std::move(value_name), std::move(help),
                                    [&target](const std::string& given) { target = given; }});
  }

  template <class Value, class Target>
  Option& choice(const std::string& flags, Target& target, const std::vector<std::pair<std::string, Value>>& choices,
                 std::string help) {
    std::string names;
    for (const auto& one : choices) names += (names.empty() ? "" : "|") + one.first;
    const auto choose = [=, &target](const std::string& given) {
      const auto found = std::ranges::find(choices, given, &std::pair<std::string, Value>::first);
      if (found == choices.end()) throw UsageError(flags + ": '" + given + "' is not one of " + names);
      target = found->second;
    };
    return list.emplace_back(Option{flags, Option::Takes::one, names, std::move(help), choose});
  }

  std::vector<Option> list;
};

struct Command {
  int place = 0;  ///< In the help text.
  std::string name;
  std::string help;
  Options options;
  std::function<ExitCode()> run;
};

std::vector<Command>& commands();

/// Makes a command part of the program; call it to initialise a constant in the command's own file. A Call holds the
/// arguments, and has `void declare(Options&)` and `ExitCode run() const`.
template <class Call>
bool offer(int place, const char* name, const char* help) {
  const auto call = std::make_shared<Call>();
  Command& command = commands().emplace_back(Command{place, name, help, {}, [call] { return call->run(); }});
  call->declare(command.options);
  return true;
}

}  // namespace situate
