#include "pipeline/annotator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <sstream>

#include "document/matches.hpp"
#include "owl/nif_writer.hpp"
#include "owl/vocabulary.hpp"
#include "pipeline/analyser.hpp"
#include "pipeline/in_memory.hpp"
#include "situate/situate.hpp"
#include "views/meaning_as_text.hpp"

namespace situate::api {
namespace {

double as_number(Cost cost) { return static_cast<double>(cost) / cost_unit; }

Reading published(const situate::Reading& reading) {
  Reading made;
  made.score = as_number(reading.score);
  made.strict = reading.strict;
  for (const WordAnalysis& word : reading.words) {
    made.words.push_back({word.lemma, word.upos.text(), {}, word.head, word.relation.text()});
    for (const Symbol feature : word.features) made.words.back().features.push_back(feature.text());
  }
  for (const auto& exception : reading.exceptions)
    made.exceptions.push_back({exception.text, as_number(exception.weight)});
  for (const Mention& mention : reading.meaning.mentions) {
    for (const auto& candidate : mention.candidates)
      made.terms.push_back({mention.start, mention.end, candidate.iri.text()});
  }
  for (const auto& fact : reading.meaning.facts)
    made.facts.push_back({name_of(fact.subject), fact.property.text(), name_of(fact.object)});
  return made;
}

Sentence published(const situate::Sentence& sentence) {
  Sentence made{sentence.text, sentence.begin, {}, {}, {}};
  for (const auto& word : sentence.words) made.forms.push_back(word.form);
  for (const auto& reading : sentence.readings) made.readings.push_back(published(reading));
  if (!sentence.matches) return made;
  for (const Match& match : sentence.matches->all)
    made.matches.push_back({match.start, match.end, match.class_iri.text()});
  return made;
}

/// Says whether one of them is new.
bool add_matches(const std::vector<Span>& spans, Symbol module, situate::Sentence& sentence) {
  Matches matches = sentence.matches ? *sentence.matches : Matches();
  const std::size_t before = matches.all.size();
  for (const Span& span : spans) {
    if (span.start >= span.end || span.end > sentence.words.size()) {
      throw Error(
          fmt::format("{} to {} is no span in a sentence of {} words", span.start, span.end, sentence.words.size()));
    }
    const Symbol iri(rdf::Term::iri(span.iri).text());
    const Match match{.start = span.start, .end = span.end, .type = module, .class_iri = iri, .source = module};
    if (std::ranges::count(matches.all, match) == 0) matches.all.push_back(match);
  }
  if (matches.all.size() == before) return false;
  std::ranges::stable_sort(matches.all, {}, [](const Match& match) { return std::pair(match.start, ~match.end); });
  sentence.matches = std::make_shared<const Matches>(std::move(matches));
  return true;
}

Pipeline pipeline_of(const Options& options, const Installation& installation) {
  Registry registry = Registry::built_in();
  for (const Module& module : options.modules) {
    registry.add(sentence_module(module.name, module.needs, {layer::matches}, [module](situate::Sentence& sentence) {
      return add_matches(module.find(published(sentence)), Symbol(module.name), sentence);
    }));
  }
  if (options.pipeline_text.empty()) return read_pipeline(options.pipeline, installation.root(), registry);
  return {
      std::make_shared<const Source>(Source{"pipeline", options.pipeline_text}), {".", installation.root()}, registry};
}

std::shared_ptr<const situate::Annotator> load(const Options& options) {
  if (!std::filesystem::is_directory(options.data))
    throw Error(fmt::format("'{}': no such folder; set Options::data to Situate's data", options.data.string()));
  const Installation installation{options.data, options.lexicons};
  std::vector<LanguageFiles> languages;
  for (const std::string& name :
       options.language.empty() ? installation.languages(SITUATE_DEFAULT_LANGUAGE) : std::vector{options.language}) {
    languages.push_back(find_language(installation, name));
  }
  const Warn print = [](const std::string& warning) { fmt::print(stderr, "situate: warning: {}\n", warning); };
  auto annotator = std::make_shared<const situate::Annotator>(
      pipeline_of(options, installation),
      Analysers(std::move(languages), "", {options.ontologies, options.mappings}, options.warn ? options.warn : print),
      installation);
  std::ignore = annotator->load(0);
  return annotator;
}

struct SentenceCollector final : AnnotationWriter {
  void begin(const Document& document, const Language* /*language*/) override { offset = document.source_offset; }
  void write(const situate::Sentence& sentence) override {
    sentences.emplace_back(published(sentence)).begin += offset;
  }
  void finish() override {}

  std::size_t offset = 0;
  std::vector<Sentence> sentences;
};

}  // namespace

std::string version() { return SITUATE_VERSION; }

struct Annotator::State {
  explicit State(std::shared_ptr<const situate::Annotator> loaded) : shared(std::move(loaded)), worker(*shared) {}

  void run(std::string_view bytes, const std::string& name, std::size_t readings, AnnotationWriter& writer) {
    if (readings == 0) throw Error("at least one reading must be asked for");
    TextInMemory text{.bytes = bytes, .name = name};
    text.read.format = input::Format::text;
    text.read.encoding = "utf-8";
    text.readings.readings = readings;
    annotate_in_memory(*shared, worker, text, writer);
  }

  std::shared_ptr<const situate::Annotator> shared;
  situate::Annotator::Worker worker;
};

Annotator::Annotator(const Options& options) : state_(std::make_unique<State>(load(options))) {}

Annotator::Annotator(const Annotator& other) : state_(std::make_unique<State>(other.state_->shared)) {}

Annotator& Annotator::operator=(const Annotator& other) {
  if (this != &other) state_ = std::make_unique<State>(other.state_->shared);
  return *this;
}

Annotator::~Annotator() = default;

std::string Annotator::annotate(std::string_view text, const Output& output) {
  const auto* const format = std::ranges::find(output_formats, output.format, &OutputFormatName::name);
  if (format == output_formats.end()) throw Error(fmt::format("there is no format '{}'", output.format));
  const std::string base = document_base(output.base.empty() ? std::string(default_document_base) : output.base);
  std::ostringstream out;
  state_->run(text, output.name, output.readings,
              *make_writer(out, format->format, base, state_->shared->analysers().domain_files().ontologies));
  return std::move(out).str();
}

std::vector<Sentence> Annotator::parse(std::string_view text, std::size_t readings) {
  SentenceCollector collector;
  state_->run(text, "-", readings, collector);
  return std::move(collector.sentences);
}

}  // namespace situate::api
