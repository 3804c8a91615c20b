#include "document/conllu_writer.hpp"

#include <fmt/core.h>

#include "base/rows.hpp"
#include "base/unicode.hpp"
#include "document/conllu_reader.hpp"
#include "document/corefud.hpp"
#include "document/match_columns.hpp"
#include "document/provenance.hpp"

namespace situate {
namespace {

/// An id may hold no white space, and UD reserves '/' for parallel treebanks.
std::string id_of(std::string_view name) {
  std::string id;
  for (std::size_t at = 0; at < name.size();) {
    const std::size_t start = at;
    const char32_t c = next_code_point(name, at);
    if (c == '%' || c == ':' || is_space(c) || is_invisible(c)) {
      for (const char byte : name.substr(start, at - start)) {
        id += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
      }
    } else {
      append_code_point(id, c == '/' ? ':' : c);
    }
  }
  return id;
}

/// The text as one column: without line breaks and tabs, and "_" if that leaves nothing.
std::string column(std::string_view text) {
  constexpr std::u32string_view breaks = U"\t\n\v\f\r\u0085\u2028\u2029";
  std::string kept;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_code_point(text, at);
    if (breaks.find(c) == std::u32string_view::npos) append_code_point(kept, c);
  }
  return kept.empty() ? "_" : kept;
}

void add_item(std::string& list, std::string_view item) { list.append(list.empty() ? "" : "|").append(item); }

/// UD wants `# text` to follow from the forms and SpaceAfter, so it is built from them.
std::string text_of(const Sentence& sentence) {
  std::string text;
  for (const Token& token : sentence.tokens) {
    text += column(token.text);
    if (token.space_after && &token != &sentence.tokens.back()) text += ' ';
  }
  return text;
}

/// The columns from LEMMA to DEPS.
std::string analysis_columns(const WordAnalysis& word, bool shallow) {
  std::string features;
  for (const Symbol feature : word.features) add_item(features, feature.text());
  if (shallow)
    return fmt::format("{}\t{}\t_\t{}\t_\t_\t_", column(word.lemma), column(word.upos.text()), column(features));
  const std::string_view unnamed = word.head == 0 ? "root" : "dep";
  return fmt::format("{}\t{}\t_\t{}\t{}\t{}\t_", column(word.lemma), column(word.upos.text()), column(features),
                     word.head, column(word.relation.empty() ? unnamed : word.relation.text()));
}

/// The MISC items for the ontology's terms at a word.
std::string term_items(const Reading& reading, std::size_t word) {
  std::string items;
  for (const Mention& mention : reading.meaning.mentions) {
    if (word < mention.start || word >= mention.end) continue;
    items = word == mention.start ? "Term=B-" : "Term=I-";
    for (const Mention::Candidate& candidate : mention.candidates) {
      if (&candidate != &mention.candidates.front()) items += ',';
      for (const char byte : candidate.iri.text()) items += byte == ',' ? "%2C" : std::string(1, byte);
    }
    if (mention.by_head) add_item(items, "TermByHead=Yes");
  }
  return items;
}

/// The lines of a given analysis, with nothing changed but for the terms, and for names where it has none.
std::string kept_lines(const Sentence& sentence, const Reading& reading) {
  const TreebankSentence& given = *sentence.given;
  const bool has_names = given.lines.find("NER=") != std::string::npos;
  std::string text;
  std::size_t word = 0;
  for (std::string_view line : split_at(given.lines, "\n")) {
    const bool is_word = line.starts_with(std::to_string(word + 1) + '\t');
    std::string items = is_word && !has_names ? match_items(sentence, word) : std::string();
    if (const std::string terms = is_word ? term_items(reading, word++) : std::string(); !terms.empty())
      add_item(items, terms);
    const bool replaces = !items.empty() && line.ends_with("\t_");
    if (replaces) line.remove_suffix(1);
    text.append(line).append(items.empty() || replaces ? "" : "|").append(items) += '\n';
  }
  return text;
}

std::string rows(const Sentence& sentence, const Reading& reading) {
  const std::vector<WordAnalysis>& analyses = reading.words;
  std::string text;
  const std::vector<Word>& words = sentence.words;
  for (std::size_t first = 0, end = 0; first < words.size(); first = end) {
    while (end < words.size() && words[end].token == words[first].token) ++end;
    const Token& token = sentence.tokens.at(words[first].token);
    const bool contraction = end - first > 1;
    const std::string_view spacing = token.space_after ? "" : "SpaceAfter=No";
    if (contraction) {
      text += fmt::format("{}-{}\t{}\t_\t_\t_\t_\t_\t_\t_\t{}\n", first + 1, end, column(token.text), column(spacing));
    }
    for (std::size_t at = first; at < end; ++at) {
      const bool analysed = at < analyses.size();
      std::string misc;
      if (analysed && !analyses[at].lexeme.empty()) add_item(misc, "Lexeme=" + analyses[at].lexeme);
      if (const std::string items = match_items(sentence, at); !items.empty()) add_item(misc, items);
      if (!contraction && !spacing.empty()) add_item(misc, spacing);
      if (const std::string items = term_items(reading, at); !items.empty()) add_item(misc, items);
      text +=
          fmt::format("{}\t{}\t{}\t{}\n", at + 1, column(contraction ? words[at].form : token.text),
                      analysed ? analysis_columns(analyses[at], reading.shallow) : "_\t_\t_\t_\t_\t_\t_", column(misc));
    }
  }
  return text;
}

}  // namespace

void ConlluWriter::begin(const Document& document) {
  document_id_ = id_of(document.name);
  if (document.chunk != 0) return;
  sentence_count_ = 0;
  metadata_.clear();
  if (!document.provenance) return;
  for (const Provenance::Field& field : document.provenance->metadata) {
    metadata_ += fmt::format("# meta::{} = {}\n", id_of(field.name), column(field.value));
  }
}

void ConlluWriter::write(const Sentence& sentence) {
  const References* const references = sentence.references.get();
  if (!sentence.readings.empty() && sentence.readings.front().given) {
    const bool own_chains = references != nullptr && references->given;
    out_ << with_references(kept_lines(sentence, sentence.readings.front()), own_chains ? nullptr : references,
                            document_id_)
         << '\n';
    return;
  }
  if (++sentence_count_ == 1) out_ << "# newdoc id = " << document_id_ << '\n' << metadata_;
  if (sentence.opens_paragraph) out_ << "# newpar\n";
  const std::string text = text_of(sentence);
  const auto heading = [&](std::size_t rank) {
    return fmt::format("# sent_id = {}-s{}{}\n# text = {}\n", document_id_, sentence_count_,
                       rank == 1 ? "" : fmt::format("-r{}", rank), text);
  };
  if (sentence.readings.empty()) out_ << heading(1) << rows(sentence, {}) << '\n';
  std::size_t rank = 0;
  for (const Reading& reading : sentence.readings) {
    std::string lines = heading(++rank);
    if (!reading.shallow) {
      lines += fmt::format("# strict = {}\n# score = {}\n", reading.strict ? "yes" : "no", format_cost(reading.score));
    }
    out_ << with_references(lines + rows(sentence, reading), rank == 1 ? references : nullptr, document_id_) << '\n';
  }
}

}  // namespace situate
