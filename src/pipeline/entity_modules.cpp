#include "pipeline/entity_modules.hpp"

#include <algorithm>

#include "document/conllu_reader.hpp"
#include "entities/inference.hpp"
#include "pipeline/analyser.hpp"

namespace situate {
namespace {

using entities::ResolverOptions;

constexpr const char* entity_memory = "entities";

/// A state as it was before a stretch and after it. Each round of an iteration starts from the first.
template <typename State>
class Rewindable {
 public:
  State& at_start_of(const Stretch& stretch) {
    if (first_sentence_ == stretch.first_sentence) {
      state_ = before_;
    } else {
      first_sentence_ = stretch.first_sentence;
      before_ = state_;
    }
    return state_;
  }

 private:
  std::size_t first_sentence_ = SIZE_MAX;
  State before_;
  State state_;
};

/// Gives each sentence the references that `next` makes for it, and says whether any differ from those that it had.
template <typename Next>
bool replace_references(Stretch& stretch, Next next) {
  bool changed = false;
  entities::SentencePlace place{stretch.document->chunk, stretch.first_sentence};
  for (Sentence& sentence : stretch.sentences) {
    References references = next(sentence, place);
    ++place.index;
    if (sentence.references && *sentence.references == references) continue;
    sentence.references = std::make_shared<const References>(std::move(references));
    changed = true;
  }
  return changed;
}

bool has_given_entities(const Sentence& sentence) {
  if (!sentence.given) return false;
  const std::string& lines = sentence.given->lines;
  return std::ranges::any_of(std::array{"# global.Entity", "\tEntity=", "|Entity="},
                             [&](const char* sign) { return lines.find(sign) != std::string::npos; });
}

class ReferenceModule final : public Module {
 public:
  ReferenceModule(const ModuleContext& context, std::shared_ptr<const entities::Defaults> defaults,
                  ResolverOptions options)
      : analyser_(context.analyser),
        lists_(context.files != nullptr ? context.files->folder / "entities.tsv" : std::filesystem::path()),
        defaults_(std::move(defaults)),
        options_(options) {}

  [[nodiscard]] ModuleStep start(AnalyserWorker& /*worker*/) const override {
    auto resolver =
        std::make_shared<entities::ReferenceResolver>(lists_, *defaults_, analyser_.cues(), analyser_.domain());
    return [this, resolver](Stretch& stretch) {
      entities::Story& story = stretch.memory->get<Rewindable<entities::Story>>().at_start_of(stretch);
      ResolverOptions options = options_;
      options.explain |= stretch.options.reasons;
      if (options.given != ResolverOptions::Given::nothing && !story.has_given_mentions) {
        story.has_given_mentions = std::ranges::any_of(stretch.sentences, has_given_entities);
      }
      return replace_references(stretch, [&](const Sentence& sentence, entities::SentencePlace place) {
        References references = resolver->resolve(sentence, place, story, options);
        const std::size_t next = place.index + 1 - stretch.first_sentence;
        const bool is_last = next == stretch.sentences.size()
                                 ? stretch.closes_section
                                 : entities::opens_story(stretch.sentences[next], story, options);
        if (is_last) resolver->close_story(story, options, references);
        return references;
      });
    };
  }

 private:
  const Analyser& analyser_;
  entities::WordLists lists_;
  std::shared_ptr<const entities::Defaults> defaults_;
  ResolverOptions options_;
};

ResolverOptions::Given given_setting(ModuleSettings& settings) {
  const std::string given = settings.text("given").value_or("chains");
  if (given == "chains") return ResolverOptions::Given::chains;
  if (given == "mentions") return ResolverOptions::Given::mentions;
  if (given != "nothing") throw settings.error("given", "expected chains, mentions or nothing");
  return ResolverOptions::Given::nothing;
}

ModuleLoader configure_references(ModuleSettings& settings) {
  const std::vector<std::filesystem::path> cast = settings.files("cast");
  const ResolverOptions options{given_setting(settings), settings.flag("headings").value_or(false),
                                settings.flag("explain").value_or(false), !cast.empty()};
  std::vector<std::filesystem::path> files = settings.files("defaults");
  if (files.empty()) {
    files = {settings.folders().installation / "data/entities/references.dl"};
    settings.depend_on(files.front());
  }
  files.insert(files.end(), cast.begin(), cast.end());
  auto defaults = std::make_shared<const entities::Defaults>(files);
  return [=](const ModuleContext& context) { return std::make_unique<ReferenceModule>(context, defaults, options); };
}

ModuleStep start_inference(const AnalyserWorker& worker) {
  const Analyser& analyser = worker.analyser();
  if (analyser.domain() == nullptr) return [](const Stretch&) { return false; };
  auto inference = std::make_shared<entities::Inference>(analyser.cues(), *analyser.domain());
  return [inference](Stretch& stretch) {
    entities::Knowledge& knowledge = stretch.memory->get<Rewindable<entities::Knowledge>>().at_start_of(stretch);
    return replace_references(stretch, [&](const Sentence& sentence, entities::SentencePlace place) {
      return inference->infer(sentence, place, knowledge);
    });
  };
}

}  // namespace

void add_entity_modules(Registry& registry) {
  registry.add({.name = "references",
                .needs = {layer::tree, layer::terms},
                .gives = {layer::references},
                .configure = configure_references,
                .memory = entity_memory,
                .needs_grammar = false});
  registry.add({.name = "inference",
                .needs = {layer::meaning, layer::references},
                .gives = {layer::references},
                .configure = [](const ModuleSettings&) { return loader_of(start_inference); },
                .memory = entity_memory,
                .needs_grammar = false});
}

}  // namespace situate
