#include "owl/nif_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/unicode.hpp"
#include "owl/match_writer.hpp"
#include "owl/provenance_writer.hpp"
#include "owl/situation_writer.hpp"
#include "owl/vocabulary.hpp"

namespace situate {
namespace {

/// In code points. Phrases nest, so without a limit their anchors would grow with the square of a sentence's length.
constexpr std::size_t longest_phrase_anchor = 500;

/// Made once, because a corpus uses each millions of times.
struct NifTerms {
  rdf::Term type = rdf::rdf("type"), index_type = rdf::xsd("nonNegativeInteger");
  rdf::Term context_class = nif("Context"), is_string = nif("isString"), offset_based = nif("OffsetBasedString"),
            sentence_class = nif("Sentence"), phrase = nif("Phrase"), word = nif("Word");
  rdf::Term context = nif("referenceContext"), begin = nif("beginIndex"), end = nif("endIndex"),
            anchor = nif("anchorOf"), sentence = nif("sentence"), next_word = nif("nextWord"),
            next_sentence = nif("nextSentence");
};

const NifTerms& nif_terms() {
  static const NifTerms made;
  return made;
}

/// The byte offset of each code point, and of the end.
std::vector<std::size_t> byte_offsets(std::string_view text) {
  std::vector<std::size_t> offsets{0};
  offsets.reserve(text.size() + 1);
  for (std::size_t offset = 0; offset < text.size(); offsets.push_back(offset)) next_code_point(text, offset);
  return offsets;
}

}  // namespace

std::string document_base(std::string iri) {
  iri = rdf::Term::iri(std::move(iri)).text();
  if (iri.find_first_of("?#") != std::string::npos) {
    throw Error(fmt::format("'{}' cannot be a base: documents add their own ? and #", iri));
  }
  return iri.ends_with('/') || iri.ends_with(':') ? iri : iri + '/';
}

NifWriter::NifWriter(std::ostream& out, rdf::Syntax syntax, std::string base)
    : writer_(out, syntax), base_(document_base(std::move(base))) {
  for (const rdf::Namespace& names : {rdf::rdf, rdf::rdfs, rdf::owl, nif, itsrdf, olia, sit, ud}) {
    writer_.declare(names);
  }
}

void NifWriter::begin(const Document& document, GrammarVocabulary& grammar) {
  if (std::exchange(grammar_, &grammar) != &grammar) writer_.declare(grammar.names());
  declare_new_terms();
  document_ = rdf::Term::iri(base_ + rdf::percent_encode(document.name, "-./~"));
  namespace_ = document_->text() + (document.chunk == 0 ? "#" : fmt::format("?chunk={}#", document.chunk));
  previous_sentence_.reset();
  sentence_count_ = 0;
  writer_.declare({"doc", namespace_});
  writer_.enter_graph(*document_);
  entities_.begin_document(*document_);
  if (document.chunk == 0) {
    document_sentences_ = 0;
    meaning_.begin_document();
    writer_.write(*document_, nif_terms().type, sit("Document"));
    writer_.write(*document_, sit("name"), rdf::Term::string(document.name));
    writer_.write(*document_, sit("grammar"), grammar_->iri());
  }

  const Provenance none;
  const Provenance& provenance = document.provenance ? *document.provenance : none;
  write_provenance(writer_, *document_, provenance);
  strings_ = provenance.string_namespace.empty() ? namespace_ : provenance.string_namespace;

  const Span whole{0, count_code_points(document.text)};
  const bool is_kept = !provenance.context.empty();
  const rdf::Term context = is_kept ? rdf::Term::iri(provenance.context) : iri_of(whole);
  offsets_ = writer_.node(rdf::Term::iri(strings_ + "offset"));
  context_ = is_kept ? writer_.node(context) : node_of(whole);
  if (!is_kept) write_string(whole, nif_terms().context_class);
  writer_.write(context, sit("document"), *document_);
  writer_.write(context, sit("sourceOffset"), rdf::Term::integer(static_cast<std::int64_t>(document.source_offset)));
  if (!is_kept) writer_.state(context_, nif_terms().is_string, rdf::Writer::string(document.text));
}

void NifWriter::pass_over(std::size_t in_context, std::size_t in_document, std::size_t begin, std::size_t end) {
  sentence_count_ = in_context;
  document_sentences_ = in_document;
  if (in_context > 0) previous_sentence_ = iri_of({begin, end});
}

void NifWriter::write(const Sentence& sentence) {
  const Span span{sentence.begin, sentence.end};
  if (previous_sentence_) writer_.write(*previous_sentence_, nif_terms().next_sentence, iri_of(span));
  const rdf::Term iri = iri_of(span);
  const rdf::Node node = write_string(span, nif_terms().sentence_class);
  if (sentence.is_heading) writer_.write(iri, rdf::rdf("type"), nif("Title"));
  writer_.state(node, nif_terms().anchor, rdf::Writer::string(sentence.text));
  write_tokens(sentence, node);
  write_phrases(sentence, node);

  ++sentence_count_;
  ++document_sentences_;
  const auto string_of = [&](std::size_t start, std::size_t end) { return iri_of(span_of(sentence, start, end)); };
  write_matches(writer_, {*document_, iri, fmt::format("{}s{}_match", namespace_, sentence_count_), string_of},
                sentence);
  for (std::size_t rank = 1; rank <= sentence.readings.size(); ++rank) {
    const SituationPlace place{
        .situation = rdf::Term::iri(fmt::format("{}s{}_r{}", namespace_, sentence_count_, rank)),
        .sentence = iri,
        .sentence_number = document_sentences_,
        .rank = rank,
        .string = string_of,
        .string_node = [&](std::size_t start, std::size_t end) { return node_of(span_of(sentence, start, end)); },
        .entity = [&](std::size_t word) { return entities_.entity_at(sentence, word); }};
    write_situation(writer_, *grammar_, place, sentence, sentence.readings[rank - 1]);
    meaning_.write(writer_, place, sentence.readings[rank - 1]);
    if (rank == 1) entities_.write(writer_, place, sentence);
  }
  declare_new_terms();
  previous_sentence_ = iri;
}

void NifWriter::finish() { writer_.finish(); }

rdf::Term NifWriter::iri_of(Span span) const {
  return rdf::Term::iri(fmt::format("{}offset_{}_{}", strings_, span.begin, span.end));
}

rdf::Node NifWriter::node_of(Span span) const { return offsets_.extended("_", span.begin).extended("_", span.end); }

NifWriter::Span NifWriter::span_of(const Sentence& sentence, std::size_t start, std::size_t end) {
  return {sentence.tokens.at(sentence.words.at(start).token).begin,
          sentence.tokens.at(sentence.words.at(end - 1).token).end};
}

rdf::Node NifWriter::write_string(Span span, const rdf::Term& type) {
  const NifTerms& t = nif_terms();
  rdf::Node iri = node_of(span);
  writer_.state(iri, t.type, type);
  writer_.state(iri, t.type, t.offset_based);
  writer_.state(iri, t.context, context_);
  writer_.state(iri, t.begin, writer_.number(span.begin, t.index_type));
  writer_.state(iri, t.end, writer_.number(span.end, t.index_type));
  return iri;
}

void NifWriter::write_tokens(const Sentence& sentence, const rdf::Node& sentence_iri) {
  const NifTerms& t = nif_terms();
  for (auto token = sentence.tokens.begin(); token != sentence.tokens.end(); ++token) {
    const rdf::Node iri = write_string({token->begin, token->end}, t.word);
    writer_.state(iri, t.anchor, rdf::Writer::string(token->text));
    writer_.state(iri, t.sentence, sentence_iri);
    if (const auto next = token + 1; next != sentence.tokens.end()) {
      writer_.state(iri, t.next_word, node_of({next->begin, next->end}));
    }
  }
}

void NifWriter::write_phrases(const Sentence& sentence, const rdf::Node& sentence_iri) {
  // One span is one string, however many phrases of however many readings cover it.
  std::vector<Span> spans;
  for (const Reading& reading : sentence.readings) {
    for (const Sign& sign : reading.signs) {
      if (sign.end > sign.start + 1) spans.push_back(span_of(sentence, sign.start, sign.end));
    }
    for (const Mention& mention : reading.meaning.mentions)
      spans.push_back(span_of(sentence, mention.start, mention.end));
  }
  if (sentence.references) {
    for (const Reference& one : sentence.references->references) spans.push_back(span_of(sentence, one.start, one.end));
  }
  if (sentence.matches) {
    for (const Match& match : sentence.matches->all) spans.push_back(span_of(sentence, match.start, match.end));
  }
  std::erase_if(spans, [&](Span span) {
    const auto token = std::ranges::lower_bound(sentence.tokens, span.begin, {}, &Token::begin);
    return span == Span{sentence.begin, sentence.end} ||
           (token != sentence.tokens.end() && span == Span{token->begin, token->end});
  });
  if (spans.empty()) return;
  std::ranges::sort(spans);
  spans.erase(std::unique(spans.begin(), spans.end()), spans.end());

  const std::vector<std::size_t> bytes = byte_offsets(sentence.text);
  for (const Span span : spans) {
    const rdf::Node iri = write_string(span, nif_terms().phrase);
    if (span.end - span.begin <= longest_phrase_anchor) {
      const std::size_t first = bytes.at(span.begin - sentence.begin);
      const std::size_t last = bytes.at(span.end - sentence.begin);
      writer_.state(iri, nif_terms().anchor,
                    rdf::Writer::string(std::string_view(sentence.text).substr(first, last - first)));
    }
    writer_.state(iri, nif_terms().sentence, sentence_iri);
  }
}

void NifWriter::declare_new_terms() {
  if (!grammar_->has_new()) return;
  writer_.enter_graph(grammar_->iri());
  grammar_->declare_new(writer_);
  if (document_) writer_.enter_graph(*document_);
}

}  // namespace situate
