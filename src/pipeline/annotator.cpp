#include "pipeline/annotator.hpp"

#include <fmt/core.h>

#include <mutex>
#include <utility>

#include "pipeline/analyser.hpp"
#include "pipeline/merge.hpp"
#include "pipeline/sections.hpp"

namespace situate {

struct Annotator::State {
  State(Pipeline read, Analysers languages, Installation files)
      : pipeline(std::move(read)), analysers(std::move(languages)), installation(std::move(files)) {}

  Pipeline pipeline;
  Analysers analysers;
  Installation installation;
  std::mutex loading;
  std::map<std::size_t, std::unique_ptr<Loaded>> loaded;
};

Annotator::Annotator(Pipeline pipeline, Analysers analysers, const Installation& installation)
    : state_(std::make_unique<State>(std::move(pipeline), std::move(analysers), installation)) {
  state_->analysers.add({state_->pipeline.ontologies, state_->pipeline.mappings});
}

Annotator::Annotator(Annotator&&) noexcept = default;
Annotator& Annotator::operator=(Annotator&&) noexcept = default;
Annotator::~Annotator() = default;

const Pipeline& Annotator::pipeline() const { return state_->pipeline; }

const Analysers& Annotator::analysers() const { return state_->analysers; }

std::size_t Annotator::detect(std::string_view text, std::size_t fallback) const {
  const bool needs_no_grammar = pipeline().given_analysis == GivenAnalysis::keep;
  return analysers().detect(text).value_or(needs_no_grammar ? analysers().languages().size() : fallback);
}

const Annotator::Loaded& Annotator::load(std::size_t place) const {
  const std::scoped_lock lock(state_->loading);
  std::unique_ptr<Loaded>& known = state_->loaded[place];
  if (known) return *known;
  Analysers& analysers = state_->analysers;
  auto made = std::make_unique<Loaded>();
  made->analyser = &analysers.at(place);
  made->language = made->analyser->language();
  const ModuleContext context{*made->analyser,      made->language != nullptr ? &analysers.languages()[place] : nullptr,
                              state_->installation, analysers.domain_files(),
                              analysers.warn(),     made->shared};
  for (const Pipeline::Instance& instance : pipeline().instances) {
    const bool has_work = instance.load && (made->language != nullptr || !instance.type.needs_grammar);
    made->modules.push_back(has_work ? instance.load(context) : nullptr);
  }
  known = std::move(made);
  return *known;
}

/// Runs the operators of the pipeline language over one language's modules.
class Annotator::Worker::Steps {
 public:
  Steps(const Pipeline& pipeline, const Loaded& loaded)
      : pipeline_(pipeline),
        loaded_(loaded),
        worker_(*loaded.analyser),
        steps_(loaded.modules.size()),
        times_(loaded.modules.size()) {}

  /// Says whether anything has changed.
  bool run(const std::vector<Pipeline::Node>& nodes, Stretch& stretch) {
    bool changed = false;
    for (const Pipeline::Node& node : nodes) changed = run(node, stretch) || changed;
    return changed;
  }

  void add_times_to(CpuTimes& times) const {
    for (std::size_t index = 0; index < steps_.size(); ++index) {
      if (steps_[index]) times[pipeline_.instances[index].type.name] += times_[index];
    }
  }

 private:
  bool run(const Pipeline::Node& node, Stretch& stretch) {
    switch (node.kind) {
      case PipelineExpression::Kind::name:
        return run_module(node, stretch);
      case PipelineExpression::Kind::sequence:
        return run(node.parts, stretch);
      case PipelineExpression::Kind::parallel:
        return run_branches(node, stretch);
      case PipelineExpression::Kind::iteration:
        break;
    }
    return iterate(node, stretch);
  }

  bool run_module(const Pipeline::Node& node, Stretch& stretch) {
    const Module* module = loaded_.modules[node.instance].get();
    if (module == nullptr) return false;
    const CpuTimer timer(times_[node.instance]);
    try {
      ModuleStep& step = steps_[node.instance];
      if (!step) step = module->start(worker_);
      return step(stretch);
    } catch (const std::exception& error) {
      throw Error(node.position, fmt::format("'{}' failed on {}: {}", pipeline_.instances[node.instance].type.name,
                                             place_of(stretch), error.what()));
    }
  }

  /// The branches take turns: the threads are busy with other stretches.
  bool run_branches(const Pipeline::Node& node, Stretch& stretch) {
    std::vector<Stretch> copies(node.parts.size(), stretch);
    bool changed = false;
    for (std::size_t branch = 0; branch < copies.size(); ++branch) {
      changed = run(node.parts[branch], copies[branch]) || changed;
      stretch.options.readings = std::max(stretch.options.readings, copies[branch].options.readings);
    }
    std::vector<BranchResult> results(copies.size());
    for (std::size_t index = 0; index < stretch.sentences.size(); ++index) {
      for (std::size_t branch = 0; branch < copies.size(); ++branch) {
        results[branch] = {&copies[branch].sentences[index], &node.parts[branch].gives};
      }
      merge_branches(node.merge, results, stretch.sentences[index]);
    }
    return changed;
  }

  bool iterate(const Pipeline::Node& node, Stretch& stretch) {
    const std::size_t outer = stretch.round;
    for (std::size_t round = 0; round < node.rounds; ++round) {
      stretch.round = round;
      if (run(node.parts, stretch)) continue;
      stretch.round = outer;
      return round > 0;
    }
    throw Error(node.position, fmt::format("this iteration does not settle on {}: round {} still changed something",
                                           place_of(stretch), node.rounds));
  }

  static std::string place_of(const Stretch& stretch) {
    const Document& chunk = *stretch.document;
    const std::size_t first = stretch.first_sentence + 1;
    const std::size_t last = stretch.first_sentence + stretch.sentences.size();
    return fmt::format(
        "{} of {}{}",
        first == last ? fmt::format("sentence {}", first) : fmt::format("sentences {} to {}", first, last),
        chunk.chunk == 0 ? "" : fmt::format("chunk {} of ", chunk.chunk),
        chunk.name == "-" ? "standard input" : chunk.name);
  }

  const Pipeline& pipeline_;
  const Loaded& loaded_;
  AnalyserWorker worker_;
  std::vector<ModuleStep> steps_;  ///< By instance, each started on first use.
  std::vector<std::chrono::nanoseconds> times_;
};

Annotator::Worker::Worker(const Annotator& annotator) : annotator_(&annotator) {}
Annotator::Worker::Worker(Worker&&) noexcept = default;
Annotator::Worker& Annotator::Worker::operator=(Worker&&) noexcept = default;
Annotator::Worker::~Worker() = default;

void Annotator::Worker::run(const Loaded& loaded, std::size_t stage, Stretch& stretch) {
  std::unique_ptr<Steps>& steps = steps_[&loaded];
  if (!steps) steps = std::make_unique<Steps>(annotator_->pipeline(), loaded);
  steps->run(annotator_->pipeline().stages[stage].nodes, stretch);
}

const Language* Annotator::Worker::annotate(Document& document, input::Format format, const ReadingOptions& options,
                                            std::optional<std::size_t> place) {
  const Loaded& loaded = annotator_->load(place ? *place : annotator_->detect(document.text));
  std::vector<Sentence> sentences;
  stream(loaded, document, format, options, [&](Sentence& sentence) { sentences.push_back(std::move(sentence)); });
  document.sentences = std::move(sentences);
  return loaded.language;
}

void Annotator::Worker::stream(const Loaded& loaded, Document& document, input::Format format,
                               const ReadingOptions& options, const std::function<void(Sentence&)>& take) {
  const Pipeline& pipeline = annotator_->pipeline();
  if (loaded.language == nullptr && format != input::Format::conllu)
    throw Error("only CoNLL-U has an analysis to keep");
  StretchCutter cutter(document, format, loaded.language != nullptr ? &loaded.language->tokenizer : nullptr, pipeline);
  std::vector<Shelf> memories;
  while (std::optional<Stretch> stretch = cutter.next()) {
    if (stretch->opens_section) memories.assign(pipeline.stages.size(), {});
    stretch->options = options;
    for (std::size_t stage = 0; stage < pipeline.stages.size(); ++stage) {
      stretch->memory = pipeline.stages[stage].in_order ? &memories[stage] : nullptr;
      run(loaded, stage, *stretch);
    }
    for (Sentence& sentence : stretch->sentences) take(sentence);
  }
}

void Annotator::Worker::add_times_to(CpuTimes& times) const {
  for (const auto& [loaded, steps] : steps_) steps->add_times_to(times);
}

}  // namespace situate
