#include "pipeline/analyser.hpp"

#include <fmt/core.h>

#include "owl/import.hpp"
#include "syntax/reference_parser.hpp"

namespace situate {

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

Analyser::Worker::Worker(const Analyser& analyser)
    : language_(analyser.language()), interpreter_(analyser.cues_, analyser.domain_.get()) {
  if (language_ == nullptr) return;
  parser_ = std::make_unique<Parser>(language_->grammar, language_->model);
  matcher_ = std::make_unique<AnalysisMatcher>(language_->grammar);
}

void Analyser::Worker::analyse(Sentence& sentence, ParseOptions options) {
  language_->analyse(sentence, [&](const Sentence& words) {
    Preference given;
    if (words.given) {
      given = matcher_->preference_for(words, *words.given);
      options.given = &given;
    }
    return interpreter_.parse(*parser_, words, options);
  });
}

void Analyser::Worker::analyse_by_reference(Sentence& sentence) {
  language_->analyse(sentence, [&](const Sentence& words) { return parse_by_reference(language_->grammar, words); });
  for (Reading& reading : sentence.readings) interpreter_.interpret(sentence, reading);
  std::ranges::stable_sort(sentence.readings, {}, &Reading::score);
}

void Analyser::Worker::keep(Sentence& sentence) {
  if (language_ != nullptr) language_->lexicon.look_up(sentence);
  Reading& reading = sentence.readings.emplace_back();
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
  interpreter_.interpret(sentence, reading);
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

const Analyser& Analysers::for_text(std::string_view text, bool any_language) {
  std::size_t place = last_;
  if (detector_) place = detector_->detect(text).value_or(any_language ? languages_.size() : last_);
  if (place < languages_.size()) last_ = place;
  if (const auto found = loaded_.find(place); found != loaded_.end()) return found->second;
  const auto files = place < languages_.size() ? std::optional(languages_[place]) : std::nullopt;
  // Each language imports the same ontologies, and one round of warnings is enough.
  const Warn warn = loaded_.empty() ? warn_ : [](const std::string&) {};
  return loaded_.try_emplace(place, files, code_, domain_files_, warn).first->second;
}

}  // namespace situate
