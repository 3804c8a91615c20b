#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "pipeline/settings.hpp"

namespace situate {

/// How the results of parallel branches become one.
enum class Merge : std::uint8_t { all, first, cheapest };

/// A regular expression over modules, as it is written.
struct PipelineExpression {
  enum class Kind : std::uint8_t { name, sequence, parallel, iteration };

  Kind kind = Kind::name;
  Position position;  ///< Of the name or the first operator.
  std::string name = {};
  std::vector<Setting> settings = {};
  std::vector<PipelineExpression> parts = {};
  Merge merge = Merge::all;
  std::size_t rounds = 0;  ///< The bound of an iteration.
};

/// A pipeline file, before its names are looked up. docs/pipelines.md gives the syntax.
struct PipelineText {
  static constexpr std::size_t most_bytes = std::size_t{1} << 20U;
  static constexpr std::size_t most_depth = 50;

  struct Definition {
    std::string name;
    PipelineExpression expression;
  };
  struct File {
    std::string path;
    Position position;
  };

  PipelineExpression expression;
  std::vector<Definition> definitions;
  std::vector<File> ontologies;
  std::vector<File> mappings;
  std::optional<std::size_t> section_bytes;
  std::optional<std::size_t> stretch_words;
};

/// Throws an Error at the first fault.
PipelineText parse_pipeline(const std::shared_ptr<const Source>& source);

}  // namespace situate
