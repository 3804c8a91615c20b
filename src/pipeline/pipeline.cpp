#include "pipeline/pipeline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "base/source.hpp"

namespace situate {
namespace {

using Layers = std::set<std::string>;
using NodeKind = PipelineExpression::Kind;

constexpr std::string_view pipeline_extension = ".pipeline";

std::string listed(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "" : ", ") + name;
  return text.empty() ? "none" : text;
}

/// Writes definitions out, configures the modules, and follows the layers from left to right.
class PipelineResolver {
 public:
  PipelineResolver(const PipelineText& text, const PipelineFolders& folders, const Registry& registry, Pipeline& result)
      : text_(text), folders_(folders), registry_(registry), result_(result) {}

  /// `layers` are those before the expression, and become those after it.
  Pipeline::Node resolve(const PipelineExpression& expression, Layers& layers) {
    if (expression.kind == NodeKind::name) return resolve_name(expression, layers);
    Pipeline::Node node{.kind = expression.kind,
                        .position = expression.position,
                        .merge = expression.merge,
                        .rounds = expression.rounds};
    const Layers before = layers;
    if (node.kind == NodeKind::parallel) layers.clear();
    for (const PipelineExpression& part : expression.parts) {
      Layers branch = before;
      Pipeline::Node inner = resolve(part, node.kind == NodeKind::parallel ? branch : layers);
      if (node.kind == NodeKind::parallel) layers.merge(branch);
      node.gives.insert(inner.gives.begin(), inner.gives.end());
      node.memories.insert(inner.memories.begin(), inner.memories.end());
      if (node.kind == NodeKind::sequence && inner.kind == NodeKind::sequence) {
        std::move(inner.parts.begin(), inner.parts.end(), std::back_inserter(node.parts));
      } else {
        node.parts.push_back(std::move(inner));
      }
    }
    // A later round starts from what the first has left.
    if (node.kind == NodeKind::iteration && !std::ranges::includes(layers, before))
      resolve(expression.parts[0], layers);
    return node;
  }

 private:
  Pipeline::Node resolve_name(const PipelineExpression& call, Layers& layers) {
    if (++names_ > Pipeline::most_modules) {
      throw Error(call.position,
                  fmt::format("the pipeline has more than the limit of {} modules", Pipeline::most_modules));
    }
    const auto definition = std::ranges::find(text_.definitions, call.name, &PipelineText::Definition::name);
    const bool is_open = std::ranges::count(open_, call.name) > 0;
    // In its own definition a name is the module's: parse = parse(readings = 3).
    if (is_open && (open_.back() != call.name || registry_.find(call.name) == nullptr)) {
      throw Error(call.position, fmt::format("'{}' is defined in terms of itself; use * to repeat", call.name));
    }
    if (definition == text_.definitions.end() || is_open) return resolve_module(call, layers);
    if (!call.settings.empty()) {
      throw Error(call.position, fmt::format("'{}' is a definition, and takes no settings", call.name));
    }
    if (open_.size() == most_open) {
      throw Error(call.position, fmt::format("definitions nest deeper than the limit of {}", most_open));
    }
    open_.push_back(call.name);
    Pipeline::Node node = resolve(definition->expression, layers);
    open_.pop_back();
    return node;
  }

  Pipeline::Node resolve_module(const PipelineExpression& call, Layers& layers) {
    const std::size_t instance = instance_for(call);
    const ModuleType& type = result_.instances[instance].type;
    for (const std::string& needed : type.needs) {
      if (!layers.contains(needed)) throw missing(call, needed);
    }
    for (const std::string& gone : type.discards) layers.erase(gone);
    layers.insert(type.gives.begin(), type.gives.end());
    Pipeline::Node node{
        .position = call.position, .instance = instance, .gives = {type.gives.begin(), type.gives.end()}};
    if (!type.memory.empty()) node.memories.insert(type.memory);
    return node;
  }

  std::size_t instance_for(const PipelineExpression& call) {
    std::vector<Pipeline::Instance>& instances = result_.instances;
    for (std::size_t index = 0; index < instances.size(); ++index) {
      if (instances[index].position.offset == call.position.offset) return index;
    }
    const bool is_kept = result_.given_analysis == GivenAnalysis::keep && (call.name == "parse" || call.name == "tags");
    const ModuleType* type = registry_.find(is_kept ? "keep" : call.name);
    if (type == nullptr) {
      std::vector<std::string> names;
      for (const ModuleType& known : registry_.types()) names.push_back(known.name);
      throw Error(call.position, fmt::format("unknown module '{}'; there are {}", call.name, listed(names)));
    }
    ModuleSettings settings(is_kept ? std::vector<Setting>() : call.settings, call.position, folders_);
    instances.push_back({*type, type->configure ? type->configure(settings) : ModuleLoader(), call.position});
    settings.refuse_unknown_keys(call.name);
    std::ranges::copy(settings.dependencies(), std::back_inserter(result_.module_files));
    result_.stretch_words = std::max(result_.stretch_words, type->stretch_words);
    return instances.size() - 1;
  }

  [[nodiscard]] Error missing(const PipelineExpression& call, const std::string& needed) const {
    std::vector<std::string> givers;
    for (const ModuleType& type : registry_.types()) {
      if (std::ranges::count(type.gives, needed) > 0) givers.push_back(type.name);
    }
    if (needed == layer::analysis) givers.emplace_back("--from conllu");
    return {call.position, fmt::format("'{}' needs the layer '{}', which is not there at this point; it comes from: {}",
                                       call.name, needed, listed(givers))};
  }

  static constexpr std::size_t most_open = 20;

  const PipelineText& text_;
  const PipelineFolders& folders_;
  const Registry& registry_;
  Pipeline& result_;
  std::vector<std::string> open_;  ///< The definitions that are being written out.
  std::size_t names_ = 0;
};

/// All from the first to the last module with one memory is a stage in order. Between those, any order will do.
std::vector<Pipeline::Stage> into_stages(std::vector<Pipeline::Node> nodes) {
  std::vector<Pipeline::Stage> stages;
  Layers memories;  // Of the last stage.
  const auto shares_memory = [&](const Pipeline::Node& node) {
    return std::ranges::any_of(node.memories, [&](const std::string& name) { return memories.contains(name); });
  };
  for (auto node = nodes.begin(); node != nodes.end(); ++node) {
    const bool in_order = !node->memories.empty();
    const bool continues = std::any_of(node, nodes.end(), shares_memory);
    if (stages.empty() || (!continues && (in_order || stages.back().in_order))) {
      stages.push_back({{}, in_order});
      memories.clear();
    }
    memories.insert(node->memories.begin(), node->memories.end());
    stages.back().nodes.push_back(std::move(*node));
  }
  return stages;
}

}  // namespace

Pipeline::Pipeline(const std::shared_ptr<const Source>& text, const PipelineFolders& folders, const Registry& registry,
                   GivenAnalysis given)
    : source(text), given_analysis(given) {
  const PipelineText read = parse_pipeline(text);
  if (given != GivenAnalysis::none) layers.insert(layer::analysis);
  Node whole = PipelineResolver(read, folders, registry, *this).resolve(read.expression, layers);
  stages = into_stages(whole.kind == NodeKind::sequence ? std::move(whole.parts) : std::vector{std::move(whole)});
  for (const PipelineText::File& file : read.ontologies) ontologies.push_back(folders.find(file.path, file.position));
  for (const PipelineText::File& file : read.mappings) mappings.push_back(folders.find(file.path, file.position));
  section_bytes = read.section_bytes.value_or(section_bytes);
  stretch_words = read.stretch_words.value_or(stretch_words);
}

std::vector<std::string> installed_pipelines(const std::filesystem::path& root) {
  std::vector<std::string> names;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(root / "pipelines", absent)) {
    if (entry.path().extension() == pipeline_extension) names.push_back(entry.path().stem());
  }
  std::ranges::sort(names);
  return names;
}

Pipeline read_pipeline(const std::string& name, const std::filesystem::path& root, const Registry& registry,
                       GivenAnalysis given) {
  const std::vector<std::string> installed = installed_pipelines(root);
  std::filesystem::path file = name;
  std::error_code absent;
  if (std::ranges::count(installed, name) > 0) {
    file = (root / "pipelines" / name).concat(pipeline_extension);
  } else if (!std::filesystem::exists(file, absent)) {
    throw Error(
        fmt::format("{}: no such pipeline or file; {} has {}", name, (root / "pipelines").string(), listed(installed)));
  }
  return {read_source(file), {file.parent_path(), root}, registry, given};
}

}  // namespace situate
