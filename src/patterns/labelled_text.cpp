#include "patterns/labelled_text.hpp"

#include <algorithm>
#include <utility>

#include "base/rows.hpp"
#include "base/unicode.hpp"

namespace situate::patterns {
namespace {

std::string visible_characters(std::string_view text) {
  std::string kept;
  for (std::size_t at = 0; at < text.size();) {
    if (const char32_t c = next_code_point(text, at); !is_space(c) && !is_invisible(c)) append_code_point(kept, c);
  }
  return kept;
}

bool is_name_tag(std::string_view cell) {
  return cell == "O" || (cell.size() > 2 && (cell.starts_with("B-") || cell.starts_with("I-")));
}

class LabelledReader {
 public:
  void read(std::string_view line, const Position& position) {
    constexpr std::string_view text_comment = "# text = ";
    if (line.empty()) return close();
    if (line.starts_with("# newdoc") || line.starts_with("-DOCSTART-")) {
      close();
      open_.opens_document = true;
    } else if (line.starts_with(text_comment)) {
      open_.text = line.substr(text_comment.size());
    } else if (const auto cells = split_at(line, line.find('\t') != std::string_view::npos ? "\t" : " ");
               !line.starts_with('#') || (cells[0] == "#" && is_name_tag(cells.back()))) {
      read_token(cells, position);
    }
  }

  void close() {
    if (tokens_.empty()) return;
    if (visible_characters(open_.text) != visible_characters(tokens_)) open_.text = tokens_;
    sentences.push_back(std::exchange(open_, {}));
    tokens_.clear();
    length_ = 0;
  }

  std::vector<LabelledSentence> sentences;

 private:
  void read_token(std::span<const std::string_view> cells, const Position& position) {
    const bool numbered = cells.size() > 2 && cells[0].find_first_not_of("0123456789-.") == std::string_view::npos &&
                          (!is_name_tag(cells[1]) || is_name_tag(cells[2]) || cells.size() == 10);
    const bool is_conllu = numbered && cells.size() == 10;
    // CoNLL-U's contractions and empty nodes have no tags.
    if (is_conllu && cells[0].find_first_of("-.") != std::string_view::npos) return;
    cells = cells.subspan(numbered ? 1 : 0);
    std::string_view tag = is_conllu ? "O" : "";
    if (is_conllu) {
      for (const std::string_view item : split_at(cells.back(), "|")) {
        if (item.starts_with("NER=")) tag = item.substr(4);
      }
    } else if (numbered) {
      const auto found = std::find_if(cells.begin() + 1, cells.end(), is_name_tag);
      if (found != cells.end()) tag = *found;
    } else if (cells.size() > 1) {
      tag = cells.back();
    }
    if (!is_name_tag(tag) || tag.find(' ') != std::string_view::npos) {
      throw Error(position, "expected a token and its tag: O, or B- or I- with a label");
    }
    const std::size_t begin = length_;
    length_ += count_code_points(visible_characters(cells[0]));
    tokens_.append(cells[0]) += ' ';
    if (tag == "O") return;
    const Symbol label(tag.substr(2));
    std::vector<LabelledName>& names = open_.names;
    if (tag[0] == 'B' || names.empty() || names.back().end != begin || names.back().label != label) {
      names.push_back({begin, begin, label});
    }
    names.back().end = length_;
  }

  LabelledSentence open_;
  std::string tokens_;
  std::size_t length_ = 0;
};

}  // namespace

std::vector<LabelledSentence> read_labelled(const std::shared_ptr<const Source>& source) {
  LabelledReader reader;
  const std::string_view text = source->text;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    const std::string_view line = text.substr(begin, end - begin);
    reader.read(line.substr(0, line.find_last_not_of(" \t\r") + 1), {source, begin});
    begin = end + 1;
  }
  reader.close();
  return std::move(reader.sentences);
}

Sentence sentence_of(const LabelledSentence& labelled, const Tokenizer& tokenizer) {
  std::vector<Sentence> lines = tokenizer.split(labelled.text, Layout::lines);
  return lines.empty() ? Sentence() : std::move(lines.front());
}

std::vector<std::size_t> character_positions(const Sentence& sentence) {
  std::vector<std::size_t> positions{0};
  for (std::size_t word = 0; word < sentence.words.size(); ++word) {
    const std::size_t token = sentence.words[word].token;
    // A position within a contraction is none in the text, so it counts as the one after its first character.
    const bool ends_token = word + 1 == sentence.words.size() || sentence.words[word + 1].token != token;
    const bool starts_token = word == 0 || sentence.words[word - 1].token != token;
    const std::size_t length = count_code_points(visible_characters(sentence.tokens[token].text));
    positions.push_back(positions.back() + (ends_token ? length - (starts_token ? 0 : 1) : starts_token ? 1 : 0));
  }
  return positions;
}

}  // namespace situate::patterns
