#include "pipeline/analyser.hpp"

#include <fmt/core.h>

#include "owl/import.hpp"
#include "syntax/reference_parser.hpp"

namespace situate {
namespace {

template <class Find>
std::vector<Reading> with_words_checked(const Language& language, const Find& find) {
  try {
    return find();
  } catch (const Error&) {
    language.check_words();
    throw;
  }
}

}  // namespace

Analyser::Analyser(const std::optional<LanguageFiles>& files, const std::string& code, const DomainFiles& domain_files,
                   const Warn& warn)
    : language_(files ? std::make_unique<Language>(*files) : nullptr),
      cues_(files ? files->folder / "meaning.tsv" : std::filesystem::path()) {
  for (const std::string& warning : files ? files->warnings : std::vector<std::string>()) warn(warning);
  if (domain_files.ontologies.empty() && domain_files.mappings.empty()) return;
  std::vector<std::filesystem::path> graphs = domain_files.ontologies;
  std::vector<std::filesystem::path> rule_files;
  for (const auto& file : domain_files.mappings) (file.extension() == ".dl" ? rule_files : graphs).push_back(file);

  const std::string& label_language = files ? files->language : code;
  Terminology& terminology = language_ ? language_->grammar.terminology : own_terminology_;
  ImportedOntology imported =
      import_ontologies(graphs, terminology, files ? files->name : std::string(), label_language);
  for (const std::string& warning : imported.report.warnings) warn(warning);
  FactRules rules(read_statements(rule_files), terminology, language_ ? &language_->grammar.mapping : nullptr);
  std::optional<LabelLanguage> labels;
  if (language_) labels = {&language_->tokenizer, &language_->lexicon, &language_->grammar};
  domain_ = std::make_unique<Domain>(std::move(imported.ontology), std::move(rules), label_language,
                                     labels ? &*labels : nullptr, cues_);
}

AnalyserWorker::AnalyserWorker(const Analyser& analyser)
    : analyser_(&analyser), interpreter_(analyser.cues(), analyser.domain()) {}

Parser& AnalyserWorker::parser() {
  if (!parser_) parser_ = std::make_unique<Parser>(language()->grammar, language()->model);
  return *parser_;
}

std::vector<Reading> AnalyserWorker::parse(const Sentence& sentence, ParseOptions options) {
  return with_words_checked(*language(), [&] {
    Preference given;
    if (sentence.given) {
      if (!matcher_) matcher_ = std::make_unique<AnalysisMatcher>(language()->grammar);
      given = matcher_->preference_for(sentence, *sentence.given);
      options.given = &given;
    }
    return parser().parse(sentence, options);
  });
}

std::vector<Reading> AnalyserWorker::tag(const Sentence& sentence) {
  return with_words_checked(*language(), [&] {
    std::vector<Reading> readings;
    if (has_entries(sentence)) readings.push_back(parser().tag(sentence));
    return readings;
  });
}

void AnalyserWorker::interpret(Sentence& sentence, const ParseOptions& options) {
  std::vector<Reading>& readings = sentence.readings;
  std::size_t tested = 0;
  for (Reading& reading : readings) tested += interpreter_.interpret(sentence, reading);
  if (tested == 0) return;
  const bool in_doubt = options.reasons || std::ranges::any_of(readings.front().exceptions, &Exception::of_ontology);
  if (in_doubt && !sentence.given) readings = interpreter_.parse(parser(), sentence, options);
  std::ranges::stable_sort(readings, {}, &Reading::score);
}

void AnalyserWorker::find_terms(const Sentence& sentence, Reading& reading) const {
  if (const Domain* domain = analyser_->domain()) {
    reading.meaning.mentions = domain->gazetteer.find(DependencyTree(sentence, reading, analyser_->cues()));
  }
}

void AnalyserWorker::analyse(Sentence& sentence, const ParseOptions& options) {
  language()->lexicon.look_up(sentence);
  sentence.readings = parse(sentence, options);
  interpret(sentence, options);
}

void AnalyserWorker::analyse_by_reference(Sentence& sentence) {
  language()->analyse(sentence, [&](const Sentence& words) { return parse_by_reference(language()->grammar, words); });
  for (Reading& reading : sentence.readings) interpreter_.interpret(sentence, reading);
  std::ranges::stable_sort(sentence.readings, {}, &Reading::score);
}

void AnalyserWorker::keep(Sentence& sentence) {
  if (language() != nullptr) language()->lexicon.look_up(sentence);
  sentence.readings = given_readings(sentence);
  interpret(sentence, {});
}

std::vector<Reading> given_readings(const Sentence& sentence) {
  std::vector<Reading> readings(1);
  Reading& reading = readings.front();
  reading.given = true;
  reading.strict = false;
  reading.words = sentence.given->words;
  for (std::size_t word = 0; word < reading.words.size(); ++word) {
    Sign& sign = reading.signs.emplace_back();
    sign.name = fmt::format("w{}", word + 1);
    sign.start = word;
    sign.end = word + 1;
    sign.head_word = word;
  }
  return readings;
}

Analysers::Analysers(std::vector<LanguageFiles> languages, std::string code, DomainFiles domain_files, Warn warn)
    : languages_(std::move(languages)),
      code_(std::move(code)),
      domain_files_(std::move(domain_files)),
      warn_(std::move(warn)) {
  if (languages_.size() < 2) return;
  std::vector<std::filesystem::path> folders;
  folders.reserve(languages_.size());
  for (const LanguageFiles& files : languages_) folders.push_back(files.folder / "words");
  detector_.emplace(folders);
}

const Analyser& Analysers::for_text(std::string_view text) { return at(last_ = detect(text).value_or(last_)); }

std::optional<std::size_t> Analysers::detect(std::string_view text) const {
  return detector_ ? detector_->detect(text) : std::optional<std::size_t>(0);
}

const Analyser& Analysers::at(std::size_t place) {
  if (const auto found = loaded_.find(place); found != loaded_.end()) return found->second;
  const auto files = place < languages_.size() ? std::optional(languages_[place]) : std::nullopt;
  // Each language imports the same ontologies, and one round of warnings is enough.
  const Warn warn = loaded_.empty() ? warn_ : [](const std::string&) {};
  return loaded_.try_emplace(place, files, code_, domain_files_, warn).first->second;
}

void Analysers::add(const DomainFiles& files) {
  const auto append = [](std::vector<std::filesystem::path>& known, const std::vector<std::filesystem::path>& more) {
    for (const std::filesystem::path& file : more) {
      std::error_code absent;
      const auto is_same = [&](const auto& other) { return std::filesystem::equivalent(file, other, absent); };
      if (std::ranges::none_of(known, is_same)) known.push_back(file);
    }
  };
  append(domain_files_.ontologies, files.ontologies);
  append(domain_files_.mappings, files.mappings);
}

}  // namespace situate
