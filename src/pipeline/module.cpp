#include "pipeline/module.hpp"

#include <algorithm>

#include "pipeline/core_modules.hpp"
#include "pipeline/entity_modules.hpp"
#include "pipeline/name_modules.hpp"
#include "pipeline/program_module.hpp"

namespace situate {
namespace {

class PlainModule final : public Module {
 public:
  explicit PlainModule(std::function<ModuleStep(AnalyserWorker&)> start) : start_(std::move(start)) {}

  [[nodiscard]] ModuleStep start(AnalyserWorker& worker) const override { return start_(worker); }

 private:
  std::function<ModuleStep(AnalyserWorker&)> start_;
};

}  // namespace

Registry Registry::built_in() {
  Registry registry;
  add_core_modules(registry);
  add_name_modules(registry);
  add_entity_modules(registry);
  add_program_module(registry);
  return registry;
}

void Registry::add(ModuleType type) {
  if (find(type.name) != nullptr) throw Error("there is a module '" + type.name + "' already");
  types_.push_back(std::move(type));
}

const ModuleType* Registry::find(std::string_view name) const {
  const auto found = std::ranges::find(types_, name, &ModuleType::name);
  return found == types_.end() ? nullptr : &*found;
}

ModuleLoader loader_of(std::function<ModuleStep(AnalyserWorker&)> start) {
  return [start = std::move(start)](const ModuleContext&) { return std::make_unique<PlainModule>(start); };
}

ModuleStep for_each_sentence(std::function<bool(Sentence&)> change) {
  return [change = std::move(change)](Stretch& stretch) {
    bool changed = false;
    for (Sentence& sentence : stretch.sentences) changed = change(sentence) || changed;
    return changed;
  };
}

ModuleType sentence_module(std::string name, std::vector<std::string> needs, std::vector<std::string> gives,
                           std::function<bool(Sentence&)> change) {
  const ModuleLoader loader =
      loader_of([step = for_each_sentence(std::move(change))](const AnalyserWorker&) { return step; });
  return {.name = std::move(name),
          .needs = std::move(needs),
          .gives = std::move(gives),
          .configure = [loader](const ModuleSettings&) { return ModuleLoader(loader); },
          .needs_grammar = false};
}

}  // namespace situate
