#include "pipeline/sections.hpp"

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"
#include "document/provenance.hpp"
#include "input/reader.hpp"
#include "pipeline/pipeline.hpp"

namespace situate {
namespace {

constexpr std::size_t piece_bytes = 48'000;

/// Where a piece's sentences stop being certain: its end may have cut the last, and so misled about the one before.
/// A paragraph's start is better still, since no quotation is open there.
std::size_t certain_sentences(const std::vector<Sentence>& sentences) {
  if (sentences.size() < 3) return 0;
  for (std::size_t count = sentences.size() - 2; count > sentences.size() * 3 / 4; --count) {
    if (sentences[count].opens_paragraph) return count;
  }
  return sentences.size() - 2;
}

void shift(Sentence& sentence, std::size_t by) {
  sentence.begin += by;
  sentence.end += by;
  for (Token& token : sentence.tokens) {
    token.begin += by;
    token.end += by;
  }
}

}  // namespace

StretchCutter::StretchCutter(Document& chunk, input::Format format, const Tokenizer* tokenizer,
                             const Pipeline& pipeline)
    : chunk_(chunk),
      format_(format),
      tokenizer_(tokenizer),
      section_bytes_(pipeline.section_bytes),
      stretch_words_(pipeline.stretch_words) {
  if (format != input::Format::conllu && chunk.sentences.empty() && chunk.text.size() > piece_bytes) return;
  for (Sentence& sentence : input::take_sentences(chunk, format, tokenizer)) waiting_.push_back(std::move(sentence));
  tokenised_.byte = chunk.text.size();
}

void StretchCutter::move(Place& place, std::size_t code_point) const {
  place.byte +=
      first_code_points(std::string_view(chunk_.text).substr(place.byte), code_point - place.code_point).size();
  place.code_point = code_point;
}

std::vector<Sentence> StretchCutter::tokenise(std::size_t bytes) const {
  Document piece;
  piece.text = chunk_.text.substr(tokenised_.byte, bytes);
  piece.text.resize(valid_utf8_length(piece.text));
  const std::size_t start = tokenised_.code_point;
  if (chunk_.provenance) {
    const std::size_t end = start + count_code_points(piece.text);
    Provenance part;
    for (const auto& heading : chunk_.provenance->headings) {
      if (heading.end <= start || heading.begin >= end) continue;
      part.headings.push_back({std::max(heading.begin, start) - start, std::min(heading.end, end) - start});
    }
    // A source that marks any heading overrules the tokenizer's guesses, also where this piece has none.
    if (part.headings.empty() && !chunk_.provenance->headings.empty()) part.headings.emplace_back();
    piece.provenance = std::make_shared<const Provenance>(std::move(part));
  }
  std::vector<Sentence> sentences = input::take_sentences(piece, format_, tokenizer_);
  for (Sentence& sentence : sentences) shift(sentence, start);
  if (!sentences.empty() && opens_paragraph_) sentences.front().opens_paragraph = *opens_paragraph_;
  return sentences;
}

bool StretchCutter::fill() {
  for (std::size_t bytes = piece_bytes; waiting_.empty() && tokenised_.byte < chunk_.text.size(); bytes *= 2) {
    std::vector<Sentence> sentences = tokenise(bytes);
    if (bytes >= chunk_.text.size() - tokenised_.byte) {
      tokenised_.byte = chunk_.text.size();
    } else {
      const std::size_t certain = certain_sentences(sentences);
      if (certain == 0) continue;
      move(tokenised_, sentences[certain].begin);
      opens_paragraph_ = sentences[certain].opens_paragraph;
      sentences.resize(certain);
    }
    std::move(sentences.begin(), sentences.end(), std::back_inserter(waiting_));
  }
  return !waiting_.empty();
}

void StretchCutter::open_section() {
  ++sections_;
  section_start_ = position_.byte;
  section_middle_ = section_start_ + std::min(section_bytes_, chunk_.text.size() - section_start_) / 2;
}

/// The longer a section is, the weaker the break that ends it. No short one is left over at the end.
bool StretchCutter::ends_section_before(const Sentence& sentence) const {
  if (chunk_.text.size() - position_.byte < section_bytes_ / 2) return false;
  const std::size_t eighths = sentence.is_heading ? 6 : sentence.opens_paragraph ? 7 : 8;
  return chunk_.text.size() > section_bytes_ * 3 / 2 && position_.byte - section_start_ >= section_bytes_ / 8 * eighths;
}

std::optional<Stretch> StretchCutter::next() {
  if (!fill()) return std::nullopt;
  if (!in_section_) open_section();
  Stretch stretch{.document = &chunk_,
                  .sentences = {},
                  .section = sections_ - 1,
                  .first_sentence = sentences_,
                  .opens_section = !in_section_};
  std::size_t words = 0;
  do {
    words += waiting_.front().words.size();
    move(position_, waiting_.front().end);
    stretch.sentences.push_back(std::move(waiting_.front()));
    waiting_.pop_front();
    in_section_ = fill() && !ends_section_before(waiting_.front());
  } while (in_section_ && words < stretch_words_);
  stretch.closes_section = !in_section_;
  sentences_ += stretch.sentences.size();
  return stretch;
}

}  // namespace situate
