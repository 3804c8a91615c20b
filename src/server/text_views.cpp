#include "server/text_views.hpp"

#include <fmt/core.h>

#include <array>

#include "base/unicode.hpp"
#include "document/references.hpp"
#include "owl/nif_writer.hpp"
#include "owl/vocabulary.hpp"
#include "pipeline/analyser.hpp"
#include "pipeline/in_memory.hpp"
#include "server/json.hpp"
#include "views/meaning_as_text.hpp"
#include "views/readings_as_json.hpp"
#include "views/readings_as_svg.hpp"

namespace situate::server {
namespace {

constexpr std::size_t most_readings = 100;
constexpr std::size_t readings_on_the_page = 6;
constexpr std::size_t longest_text_on_the_page = 2000;

constexpr std::array<std::string_view, 5> annotation_types{"text/turtle", "application/n-triples", "application/trig",
                                                           "application/n-quads", "text/x-conllu"};
constexpr std::array annotation_formats{OutputFormat::turtle, OutputFormat::ntriples, OutputFormat::trig,
                                        OutputFormat::nquads, OutputFormat::conllu};

/// Ends the work between two sentences once the time is up or the client has gone.
class Supervised final : public AnnotationWriter {
 public:
  Supervised(AnnotationWriter& writer, const Request& request, const Limits& limits)
      : writer_(writer), request_(request), deadline_(limits.deadline()) {}

  void begin(const Document& document, const Language* language) override {
    check();
    writer_.begin(document, language);
  }
  void write(const Sentence& sentence) override {
    check();
    writer_.write(sentence);
  }
  void finish() override { writer_.finish(); }

 private:
  void check() const {
    if (std::chrono::steady_clock::now() > deadline_ || (request_.abandoned != nullptr && *request_.abandoned))
      throw Refusal(Status::timeout, "the text ran out of time; send less, or see --timeout");
  }

  AnnotationWriter& writer_;
  const Request& request_;
  Deadline deadline_;
};

/// Keeps the sentences for the page, and writes the Turtle of their first readings.
class PageWriter final : public AnnotationWriter {
 public:
  explicit PageWriter(std::ostream& out)
      : turtle_(make_writer(out, OutputFormat::turtle, std::string(default_document_base))) {}

  void begin(const Document& document, const Language* its_language) override {
    language = its_language->name;
    turtle_->begin(document, its_language);
  }
  void write(const Sentence& sentence) override {
    Sentence best = sentences.emplace_back(sentence);
    if (best.readings.size() > 1) best.readings.resize(1);
    turtle_->write(best);
  }
  void finish() override { turtle_->finish(); }

  std::string language;
  std::vector<Sentence> sentences;

 private:
  std::unique_ptr<AnnotationWriter> turtle_;
};

bool has_no_strict_reading(const Sentence& sentence) {
  return std::ranges::none_of(sentence.readings, &Reading::strict);
}

input::Format format_of(const Request& request) {
  const std::string named = request.parameter("from");
  if (!named.empty()) {
    const auto* const found = std::ranges::find(input::format_names, named, &input::FormatName::name);
    if (found == input::format_names.end()) throw Error(fmt::format("from: there is no format '{}'", named));
    return found->format;
  }
  const std::string type = request.media_type();
  if (type == "text/html") return input::Format::html;
  if (type == "application/xml" || type == "text/xml" || type == "application/tei+xml") return input::Format::xml;
  if (type == "text/turtle") return input::Format::nif;
  if (type == "text/plain" || type == form_type || type.empty()) return input::Format::text;
  throw Refusal(Status::unsupported_type, "send text/plain or text/html, or name the format in the parameter 'from'");
}

/// curl calls any body a form, so it counts as one only if it has the field `input`.
Request with_form_read(Request request) {
  if (request.media_type() != form_type) return request;
  if (!request.body.starts_with("input=") && request.body.find("&input=") == std::string::npos) return request;
  for (auto& field : read_form(request.body)) request.parameters.push_back(std::move(field));
  request.body = request.parameter("input");
  return request;
}

class SentenceJson {
 public:
  SentenceJson(const html::Glossary& glossary, const PageWriter& text)
      : glossary_(glossary), language_(text.language), sentences_(text.sentences) {}

  Json of(const Sentence& sentence) {
    Json made{{"parse", Json::parse(readings_as_json(sentence))}, {"words", Json::array()}, {"shown", Json::array()}};
    for (const Word& word : sentence.words) made["words"].push_back(word.form);
    for (const Reading& reading : sentence.readings) made["shown"].push_back(of(sentence, reading));
    if (sentence.references && !sentence.readings.empty())
      add_entity_facts(*sentence.references, made["shown"][0]["facts"]);
    return made;
  }

  Json labels = Json::object();

 private:
  /// The IRI, whose label is noted. A property that is punned with a class has a space after it.
  std::string labelled(Symbol name) {
    std::string iri = name.text().substr(0, name.text().find(' '));
    labels[iri] = glossary_.label(iri, language_);
    return iri;
  }

  /// An entity goes by the word that first mentions it.
  void add_entity_facts(const References& references, Json& facts) {
    const auto words_for = [&](const EntityId& entity) {
      if (!entity.individual.empty()) return glossary_.label(entity.individual.text(), language_);
      return sentences_.at(entity.sentence).words.at(entity.word).form;
    };
    for (const EntityFact& fact : references.facts)
      facts.push_back(fact_json(words_for(fact.subject), fact.property, words_for(fact.object), fact.inferred));
  }

  Json fact_json(const std::string& subject, Symbol property, const std::string& object, bool inferred) {
    return {{"subject", subject}, {"property", labelled(property)}, {"object", object}, {"inferred", inferred}};
  }

  Json of(const Sentence& sentence, const Reading& reading) {
    Json made{{"tree", views::phrase_tree(sentence, reading).svg()},
              {"arcs", views::dependency_arcs(sentence, reading).svg()},
              {"predications", Json::array()},
              {"facts", Json::array()}};
    for (const Predication& predication : reading.meaning.predications)
      made["predications"].push_back(to_string(predication));
    for (const Mention& mention : reading.meaning.mentions) {
      for (const Mention::Candidate& candidate : mention.candidates) labelled(candidate.iri);
    }
    const auto words_for = [&](const Referent& thing) {
      if (!thing.individual.empty()) return glossary_.label(thing.individual.text(), language_);
      return thing.name.empty() ? sentence.words.at(thing.word).form : thing.name;
    };
    for (const Fact& fact : reading.meaning.facts)
      made["facts"].push_back(fact_json(words_for(fact.subject), fact.property, words_for(fact.object), fact.inferred));
    return made;
  }

  const html::Glossary& glossary_;
  std::string language_;
  const std::vector<Sentence>& sentences_;
};

}  // namespace

TextViews::TextViews(const Annotator& annotator, const html::Glossary& glossary, const Limits& limits)
    : annotator_(annotator),
      glossary_(glossary),
      limits_(limits),
      gate_(limits.parsers, limits.waiting),
      workers_(limits.parsers) {
  std::ignore = annotator.load(0);
}

std::vector<std::string> TextViews::languages() const {
  std::vector<std::string> names;
  for (const LanguageFiles& files : annotator_.analysers().languages()) names.push_back(files.name);
  return names;
}

Annotator::Worker& TextViews::worker(const Gate::Seat& seat) {
  std::optional<Annotator::Worker>& own = workers_[seat.number()];
  return own ? *own : own.emplace(annotator_);
}

Response TextViews::annotate(const Request& request) {
  const Request given = with_form_read(request);
  const std::size_t type = negotiate(given.header("accept"), annotation_types);
  TextInMemory text{.bytes = given.body, .language = given.parameter("lang")};
  if (const std::string name = given.parameter("name"); !name.empty()) text.name = name;
  text.read.format = format_of(given);
  text.read.encoding = given.charset();
  text.readings.readings = std::max<std::size_t>(given.number("readings", 1, most_readings), 1);
  Fields warnings;
  text.listener.note = [&](const std::string& note) {
    if (warnings.empty()) warnings.emplace_back("Situate-Note", rdf::percent_encode(note, " .,:;-'()"));
  };
  const std::string base = given.parameter("base");

  AnswerBuffer answer(limits_.answer_bytes);
  const auto writer = make_writer(answer.stream(), annotation_formats.at(type),
                                  document_base(base.empty() ? std::string(default_document_base) : base));
  const Gate::Seat seat(gate_);
  Supervised supervised(*writer, given, limits_);
  annotate_in_memory(annotator_, worker(seat), text, supervised);
  return {Status::ok, fmt::format("{}; charset=utf-8", annotation_types.at(type)), answer.take(), warnings};
}

Response TextViews::parse(const Request& request) {
  if (count_code_points(request.body) > longest_text_on_the_page) {
    throw Refusal(Status::too_large, fmt::format("This view takes up to {} characters. Use situate annotate for more.",
                                                 longest_text_on_the_page));
  }
  TextInMemory text{.bytes = request.body, .language = request.parameter("lang")};
  text.read.format = input::Format::text;
  text.read.encoding = "utf-8";
  text.readings = {.readings = readings_on_the_page, .seek_strict = true, .reasons = true};

  AnswerBuffer turtle(limits_.answer_bytes);
  PageWriter writer(turtle.stream());
  const Gate::Seat seat(gate_);
  Supervised supervised(writer, request, limits_);
  annotate_in_memory(annotator_, worker(seat), text, supervised);

  // The search for strict readings leaves out the robust rivals, which are all that some sentences have.
  if (std::ranges::any_of(writer.sentences, has_no_strict_reading)) {
    text.readings.seek_strict = false;
    AnswerBuffer unused(limits_.answer_bytes);
    PageWriter robust(unused.stream());
    Supervised again(robust, request, limits_);
    annotate_in_memory(annotator_, worker(seat), text, again);
    for (std::size_t at = 0; at < writer.sentences.size(); ++at) {
      if (has_no_strict_reading(writer.sentences[at])) writer.sentences[at] = std::move(robust.sentences.at(at));
    }
  }

  SentenceJson json(glossary_, writer);
  Json sentences = Json::array();
  for (const Sentence& sentence : writer.sentences) sentences.push_back(json.of(sentence));
  return json_response({{"language", writer.language},
                        {"sentences", std::move(sentences)},
                        {"labels", json.labels},
                        {"turtle", turtle.take()}});
}

}  // namespace situate::server
