#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace situate {

/// `key = value` or `key = [value, ...]` in a pipeline file.
struct Setting {
  std::string key;
  std::vector<std::string> values;
  bool is_list = false;
  Position position;
};

/// Where the paths of a pipeline file start: beside it, or else in the installation.
struct PipelineFolders {
  std::filesystem::path own;
  std::filesystem::path installation;

  /// Throws an Error at `position` if neither has the file.
  [[nodiscard]] std::filesystem::path find(const std::filesystem::path& file, const Position& position) const;
};

/// What a pipeline file says in the parentheses after a module's name. Each accessor throws an Error that names the
/// line of a value of the wrong kind. A key that the module never asks for is reported as unknown.
class ModuleSettings {
 public:
  ModuleSettings(std::vector<Setting> given, Position position, PipelineFolders folders);

  std::optional<std::string> text(std::string_view key);
  /// A list, or a single value. Empty if the key is absent, like the next.
  std::vector<std::string> texts(std::string_view key);
  /// Files that exist. A repeated run notices when one has changed.
  std::vector<std::filesystem::path> files(std::string_view key);
  /// From 1 to `most`.
  std::optional<std::size_t> count(std::string_view key, std::size_t most);
  std::optional<double> seconds(std::string_view key);
  /// `yes` or `no`.
  std::optional<bool> flag(std::string_view key);

  /// Names a further file whose change makes a repeated run do its work again.
  void depend_on(std::filesystem::path file) { dependencies_.push_back(std::move(file)); }
  /// An error at the key, or at the module's name if the key is absent.
  [[nodiscard]] Error error(std::string_view key, std::string_view cause) const;
  [[nodiscard]] const PipelineFolders& folders() const { return folders_; }

  [[nodiscard]] const std::vector<std::filesystem::path>& dependencies() const { return dependencies_; }
  void refuse_unknown_keys(std::string_view module) const;

 private:
  std::vector<Setting> given_;
  Position position_;
  PipelineFolders folders_;
  std::vector<std::string> known_;
  std::vector<std::filesystem::path> dependencies_;
};

}  // namespace situate
