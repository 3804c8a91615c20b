#include <fmt/core.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <chrono>
#include <numeric>

#include "base/unicode.hpp"
#include "sparql/results.hpp"

namespace situate::sparql {
namespace {

constexpr std::size_t gap = 2;

std::size_t width_of(char32_t character) {
  if (character < 0x80) return 1;
  if (is_combining(character) || is_invisible(character)) return 0;
  const int kind = u_getIntPropertyValue(static_cast<UChar32>(character), UCHAR_EAST_ASIAN_WIDTH);
  return kind == U_EA_WIDE || kind == U_EA_FULLWIDTH ? 2 : 1;
}

std::size_t width_of(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size();) width += width_of(next_code_point(text, at));
  return width;
}

/// Takes from the text what fits into a line, up to a space if it has one.
std::string_view take_line(std::string_view& text, std::size_t room) {
  std::size_t end = 0;
  for (std::size_t at = 0, width = 0; at < text.size(); end = at) {
    width += width_of(next_code_point(text, at));
    if (width > room && end > 0) break;
  }
  const std::size_t space = end < text.size() ? text.rfind(' ', end) : std::string_view::npos;
  const bool at_space = space != std::string_view::npos && space > 0;
  const std::string_view line = text.substr(0, at_space ? space : end);
  text.remove_prefix(line.size() + (at_space ? 1 : 0));
  return line;
}

/// Line breaks become spaces, and nothing in the data can command the terminal.
std::string printable(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t next = next_code_point(text, at);
    if (next == '\n' || next == '\r' || next == '\t') {
      result += ' ';
    } else if (next < ' ' || (next >= 0x7F && next < 0xA0)) {
      result += fmt::format("\\u{:04X}", static_cast<unsigned>(next));
    } else {
      append_code_point(result, next);
    }
  }
  return result;
}

class TableWriter : public ResultSink {
 public:
  TableWriter(const Query& query, std::ostream& out, std::size_t width)
      : prefixes_(query.prefixes), out_(out), terminal_width_(width) {}

  void answer(bool truth) override { out_ << (truth ? "true\n" : "false\n"); }
  void begin(const std::vector<std::string>& names) override { held_ = {names}; }

  void row(std::span<const Cell> cells) override {
    std::vector<std::string> texts;
    for (const Cell& cell : cells) texts.push_back(cell ? printable(show(*cell)) : "");
    held_.push_back(std::move(texts));
    ++rows_;
    constexpr std::size_t rows_to_measure = 500;
    const auto now = std::chrono::steady_clock::now();
    if (rows_ < rows_to_measure && (terminal_width_ == 0 || now < start_ + std::chrono::seconds(1))) return;
    write_held();
    if (terminal_width_ > 0) out_.flush();
  }

  void end() override {
    write_held();
    out_ << fmt::format("({} row{})\n", rows_, rows_ == 1 ? "" : "s");
  }

  void abandon() override { write_held(); }

 private:
  [[nodiscard]] std::string show(const rdf::TermView& term) const {
    if (term.kind == rdf::Term::Kind::iri) return abbreviated(term.text);
    if (term.kind == rdf::Term::Kind::blank) return fmt::format("_:{}", term.text);
    return fmt::format("{}{}{}", term.text, term.language.empty() ? "" : "@", term.language);
  }

  [[nodiscard]] std::string abbreviated(std::string_view iri) const {
    std::string best = fmt::format("<{}>", iri);
    for (const auto& [prefix, start] : prefixes_) {
      if (iri.starts_with(start) && prefix.size() + 1 + iri.size() - start.size() < best.size()) {
        best = fmt::format("{}:{}", prefix, iri.substr(start.size()));
      }
    }
    return best;
  }

  void measure() {
    widths_.assign(held_[0].size(), 1);
    for (const auto& texts : held_) {
      for (std::size_t at = 0; at < texts.size(); ++at) widths_[at] = std::max(widths_[at], width_of(texts[at]));
    }
    if (terminal_width_ == 0) return;
    constexpr std::size_t narrowest = 8;
    for (std::size_t& width : widths_) width = std::min(width, terminal_width_);
    while (std::accumulate(widths_.begin(), widths_.end(), widths_.size() * gap) > terminal_width_ + gap) {
      std::size_t& widest = *std::ranges::max_element(widths_);
      if (widest <= narrowest) break;
      --widest;
    }
  }

  void write_held() {
    if (!held_.empty() && !has_header_) {
      has_header_ = true;
      measure();
      std::vector<std::string> rules;
      for (const std::size_t width : widths_) rules.emplace_back(width, '-');
      held_.insert(held_.begin() + 1, rules);
    }
    for (const auto& texts : held_) write(texts);
    held_.clear();
  }

  /// In a terminal a long cell wraps within its column. Elsewhere it pushes the rest of its line to the right.
  void write(const std::vector<std::string>& texts) {
    std::vector<std::string_view> rests(texts.begin(), texts.end());
    do {
      std::string line;
      for (std::size_t at = 0; at < rests.size(); ++at) {
        const std::string_view part = take_line(rests[at], terminal_width_ > 0 ? widths_[at] : std::string::npos);
        line.append(part).append(widths_[at] - std::min(widths_[at], width_of(part)) + gap, ' ');
      }
      out_ << line.erase(line.find_last_not_of(' ') + 1) << '\n';
    } while (!std::ranges::all_of(rests, &std::string_view::empty));
  }

  std::vector<std::pair<std::string, std::string>> prefixes_;
  std::ostream& out_;
  std::size_t terminal_width_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::vector<std::vector<std::string>> held_;
  std::vector<std::size_t> widths_;
  bool has_header_ = false;
  std::size_t rows_ = 0;
};

}  // namespace

std::unique_ptr<ResultSink> make_table_writer(const Query& query, std::ostream& out, std::size_t width) {
  return std::make_unique<TableWriter>(query, out, width);
}

}  // namespace situate::sparql
