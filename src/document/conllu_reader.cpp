#include "document/conllu_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace situate {
namespace {

constexpr std::size_t column_count = 10;

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

Symbol symbol_or_none(std::string_view cell) { return cell == "_" ? Symbol() : Symbol(cell); }

class ConlluReader {
 public:
  explicit ConlluReader(std::shared_ptr<const Source> source) : source_(std::move(source)) {}

  std::vector<TreebankSentence> read() && {
    const char line_end = source_->text.find('\n') == std::string::npos ? '\r' : '\n';
    for (std::string_view line : split(source_->text, line_end)) {
      if (line.ends_with('\r')) line.remove_suffix(1);
      if (line.find_first_not_of(" \t") == std::string_view::npos) {
        finish_sentence();
        continue;
      }
      sentence_.lines.append(line) += '\n';
      if (line.starts_with('#')) {
        if (line.starts_with("# text = ")) sentence_.text = line.substr(9);
        sentence_.opens_paragraph |= line.starts_with("# newdoc") || line.starts_with("# newpar");
      } else {
        read_row(line);
      }
    }
    finish_sentence();
    return std::move(sentences_);
  }

 private:
  [[nodiscard]] Error error(std::string_view place, std::string_view cause) const {
    return {{source_, static_cast<std::size_t>(place.data() - source_->text.data())}, cause};
  }

  [[nodiscard]] std::size_t number(std::string_view cell) const {
    std::size_t value = 0;
    const auto [stop, fault] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
    if (fault != std::errc() || stop != cell.data() + cell.size()) throw error(cell, "expected a word's number");
    return value;
  }

  void read_row(std::string_view line) {
    const std::vector<std::string_view> cells = split(line, '\t');
    if (cells.size() != column_count) {
      throw error(line,
                  fmt::format("expected {} columns with tabs between them, found {}", column_count, cells.size()));
    }
    if (cells[0].find('.') != std::string_view::npos) return;
    const std::vector<std::string_view> range = split(cells[0], '-');
    const std::size_t id = sentence_.words.size() + 1;
    if (number(range.front()) != id || number(range.back()) < id || (range.size() > 1 && id <= token_end_)) {
      throw error(line, fmt::format("expected word {}; is an empty line missing between two sentences?", id));
    }
    if (cells[1].empty()) throw error(cells[1], "a form cannot be empty");
    if (id > token_end_) {
      token_end_ = number(range.back());
      token_line_ = line;
      const bool spaced = cells[9].find("SpaceAfter=No") == std::string_view::npos;
      sentence_.tokens.push_back({std::string(cells[1]), token_end_ - id + 1, spaced});
    }
    if (range.size() > 1) return;
    WordAnalysis word{std::string(cells[2]), {}, symbol_or_none(cells[3]), {}, 0, symbol_or_none(cells[7])};
    for (const std::string_view feature : split(cells[5], '|')) {
      if (feature != "_") word.features.emplace_back(feature);
    }
    if (cells[6] != "_") word.head = number(cells[6]);
    heads_.push_back(cells[6]);
    sentence_.has_head.push_back(cells[6] != "_");
    sentence_.forms.emplace_back(cells[1]);
    sentence_.xpos.emplace_back(cells[4]);
    sentence_.words.push_back(std::move(word));
  }

  void finish_sentence() {
    if (token_end_ > sentence_.words.size()) throw error(token_line_, "the sentence ends before this token's words do");
    if (sentence_.words.empty()) return;
    for (std::size_t index = 0; index < heads_.size(); ++index) {
      const std::size_t head = sentence_.words[index].head;
      if (head > heads_.size() || head == index + 1) throw error(heads_[index], "no other word has this number");
    }
    if (sentence_.text.empty()) {
      for (const auto& token : sentence_.tokens) sentence_.text += token.form + (token.space_after ? " " : "");
      if (sentence_.tokens.back().space_after) sentence_.text.pop_back();
    }
    sentences_.push_back(std::move(sentence_));
    sentence_ = {};
    heads_.clear();
    token_end_ = 0;
  }

  std::shared_ptr<const Source> source_;
  std::vector<TreebankSentence> sentences_;
  TreebankSentence sentence_;
  std::vector<std::string_view> heads_;
  std::size_t token_end_ = 0;  ///< The last word of the present token.
  std::string_view token_line_;
};

}  // namespace

std::vector<TreebankSentence> read_conllu(const std::shared_ptr<const Source>& source) {
  return ConlluReader(source).read();
}

}  // namespace situate
