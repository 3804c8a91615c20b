#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "pipeline/module.hpp"
#include "pipeline/pipeline_syntax.hpp"

namespace situate {

/// What the input brings, as far as a pipeline's check and its meaning depend on it.
enum class GivenAnalysis : std::uint8_t {
  none,
  follow,  ///< It is CoNLL-U, and so has the layer `analysis`.
  keep,    ///< Moreover, `keep` takes the place of `parse` and `tags`.
};

/// A pipeline whose modules are known and configured, and come in an order that can work. It has loaded nothing yet.
struct Pipeline {
  static constexpr std::size_t most_modules = 1000;  ///< With all definitions written out.

  /// A module with its settings. A definition that is used twice gives one.
  struct Instance {
    ModuleType type;
    ModuleLoader load;  ///< Empty if it has no work.
    Position position;
  };

  struct Node {
    PipelineExpression::Kind kind = PipelineExpression::Kind::name;
    Position position;
    std::size_t instance = 0;
    std::vector<Node> parts = {};
    Merge merge = Merge::all;
    std::size_t rounds = 0;
    std::set<std::string> gives = {};
    std::set<std::string> memories = {};
  };

  /// Parts that a thread runs on a stretch in one go.
  struct Stage {
    std::vector<Node> nodes;
    bool in_order = false;
  };

  /// Paths in the text start at `folders`. Throws an Error that names the line of the first fault.
  Pipeline(const std::shared_ptr<const Source>& text, const PipelineFolders& folders, const Registry& registry,
           GivenAnalysis given = GivenAnalysis::none);

  std::shared_ptr<const Source> source;
  GivenAnalysis given_analysis;
  std::vector<Instance> instances;
  std::vector<Stage> stages;
  std::set<std::string> layers;  ///< Those that are there at the end.
  std::vector<std::filesystem::path> ontologies;
  std::vector<std::filesystem::path> mappings;
  std::vector<std::filesystem::path> module_files;
  std::size_t section_bytes = 32'000;
  std::size_t stretch_words = 300;
};

/// The names of the pipelines in an installation's root folder, sorted.
std::vector<std::string> installed_pipelines(const std::filesystem::path& root);

/// `name` is that of an installed pipeline, or else the path of a file.
Pipeline read_pipeline(const std::string& name, const std::filesystem::path& root, const Registry& registry,
                       GivenAnalysis given = GivenAnalysis::none);

}  // namespace situate
