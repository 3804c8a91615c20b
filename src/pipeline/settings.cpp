#include "pipeline/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace situate {
namespace {

template <class Number>
std::optional<Number> number_within(const std::string& text, Number least, Number most) {
  Number number{};
  const char* end = text.data() + text.size();
  const auto [stop, fault] = std::from_chars(text.data(), end, number);
  return fault == std::errc() && stop == end && number >= least && number <= most ? std::optional(number)
                                                                                  : std::nullopt;
}

}  // namespace

std::filesystem::path PipelineFolders::find(const std::filesystem::path& file, const Position& position) const {
  std::error_code absent;
  for (const std::filesystem::path& folder : {own, installation}) {
    if (!file.empty() && std::filesystem::exists(folder / file, absent)) return folder / file;
  }
  throw Error(position, fmt::format("there is no file {}", (own / file).string()));
}

ModuleSettings::ModuleSettings(std::vector<Setting> given, Position position, PipelineFolders folders)
    : given_(std::move(given)), position_(std::move(position)), folders_(std::move(folders)) {}

std::vector<std::string> ModuleSettings::texts(std::string_view key) {
  if (std::ranges::count(known_, key) == 0) known_.emplace_back(key);
  const auto found = std::ranges::find(given_, key, &Setting::key);
  return found == given_.end() ? std::vector<std::string>() : found->values;
}

std::optional<std::string> ModuleSettings::text(std::string_view key) {
  const std::vector<std::string> values = texts(key);
  const auto found = std::ranges::find(given_, key, &Setting::key);
  if (found == given_.end()) return std::nullopt;
  if (found->is_list) throw error(key, fmt::format("'{}' takes one value, not a list", key));
  return values.front();
}

std::vector<std::filesystem::path> ModuleSettings::files(std::string_view key) {
  std::vector<std::filesystem::path> paths;
  for (const std::string& name : texts(key)) {
    paths.push_back(folders_.find(name, std::ranges::find(given_, key, &Setting::key)->position));
    depend_on(paths.back());
  }
  return paths;
}

std::optional<std::size_t> ModuleSettings::count(std::string_view key, std::size_t most) {
  const std::optional<std::string> given = text(key);
  if (!given) return std::nullopt;
  if (const auto number = number_within<std::size_t>(*given, 1, most)) return number;
  throw error(key, fmt::format("'{}' takes a number from 1 to {}", key, most));
}

std::optional<double> ModuleSettings::seconds(std::string_view key) {
  const std::optional<std::string> given = text(key);
  if (!given) return std::nullopt;
  if (const auto number = number_within(*given, 0.001, 1e6)) return number;
  throw error(key, fmt::format("'{}' takes seconds, such as 30 or 0.5", key));
}

std::optional<bool> ModuleSettings::flag(std::string_view key) {
  const std::optional<std::string> given = text(key);
  if (!given) return std::nullopt;
  if (*given == "yes" || *given == "true") return true;
  if (*given == "no" || *given == "false") return false;
  throw error(key, fmt::format("'{}' takes yes or no", key));
}

Error ModuleSettings::error(std::string_view key, std::string_view cause) const {
  const auto found = std::ranges::find(given_, key, &Setting::key);
  return {found == given_.end() ? position_ : found->position, cause};
}

void ModuleSettings::refuse_unknown_keys(std::string_view module) const {
  for (const Setting& setting : given_) {
    if (std::ranges::count(known_, setting.key) > 0) continue;
    std::string keys;
    for (const std::string& key : known_) keys += (keys.empty() ? "" : ", ") + key;
    throw Error(setting.position,
                fmt::format("'{}' has no setting '{}'; it has {}", module, setting.key, keys.empty() ? "none" : keys));
  }
}

}  // namespace situate
