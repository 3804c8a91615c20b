#include "app/command_line.hpp"

#include <charconv>

namespace situate {

Option& Options::flag(std::string flags, bool& target, std::string help) {
  return list.emplace_back(Option{
      std::move(flags), Option::Takes::nothing, {}, std::move(help), [&target](const std::string&) { target = true; }});
}

Option& Options::count(std::string flags, std::function<void(std::size_t)> set, std::size_t most, std::string help) {
  auto read = [flags, set = std::move(set), most](const std::string& given) {
    std::size_t count = 0;
    const char* end = given.data() + given.size();
    if (std::from_chars(given.data(), end, count).ptr != end || count < 1 || count > most) {
      throw UsageError(flags + ": '" + given + "' is not a number from 1 to " + std::to_string(most));
    }
    set(count);
  };
  return list.emplace_back(Option{std::move(flags), Option::Takes::one, "N", std::move(help), std::move(read)});
}

Option& Options::paths(std::string flags, std::vector<std::filesystem::path>& target, std::string help) {
  return list.emplace_back(Option{std::move(flags), Option::Takes::several, "PATH", std::move(help),
                                  [&target](const std::string& given) { target.emplace_back(given); }});
}

std::vector<Command>& commands() {
  static std::vector<Command> all;
  return all;
}

}  // namespace situate
