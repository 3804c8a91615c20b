#include "pipeline/pipeline_syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/unicode.hpp"

namespace situate {
namespace {

constexpr std::size_t syntax_version = 1;
constexpr std::size_t usual_rounds = 10;
constexpr std::size_t most_rounds = 1000;

struct PipelineToken {
  enum class Kind : std::uint8_t { word, string, mark, end };

  Kind kind = Kind::end;
  std::string text;
  std::size_t offset = 0;
  bool opens_line = false;
};

bool continues_word(char32_t c) { return is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '.'; }

class PipelineLexer {
 public:
  explicit PipelineLexer(std::shared_ptr<const Source> source) : source_(std::move(source)), text_(source_->text) {}

  PipelineToken next() {
    PipelineToken token;
    token.opens_line = skip_space();
    token.offset = at_;
    if (at_ == text_.size()) return token;
    const char32_t first = next_code_point(text_, at_);
    if (first == '"' || first == '\'') {
      token.kind = PipelineToken::Kind::string;
      token.text = rest_of_string(static_cast<char>(first), token.offset);
      return token;
    }
    if (continues_word(first)) {
      token.kind = PipelineToken::Kind::word;
      for (std::size_t after = at_; at_ < text_.size() && continues_word(next_code_point(text_, after));) at_ = after;
    } else if (std::u32string_view(U"+|*()[]=,").find(first) != std::u32string_view::npos) {
      token.kind = PipelineToken::Kind::mark;
    } else {
      throw Error({source_, token.offset}, "this character cannot stand here; put a path or text in straight quotes");
    }
    token.text = text_.substr(token.offset, at_ - token.offset);
    return token;
  }

 private:
  /// Says whether a line has ended.
  bool skip_space() {
    bool ended = false;
    while (at_ < text_.size()) {
      std::size_t after = at_;
      const char32_t c = next_code_point(text_, after);
      if (c == '#' || c == '%') {
        after = std::min(text_.find_first_of("\r\n", at_), text_.size());
      } else if (!is_space(c) && !is_invisible(c)) {
        break;
      }
      ended = ended || c == '\n' || c == '\r';
      at_ = after;
    }
    return ended;
  }

  /// A backslash is itself, but before the quote or another backslash.
  std::string rest_of_string(char quote, std::size_t start) {
    std::string text;
    for (; at_ < text_.size() && text_[at_] != '\n' && text_[at_] != '\r' && text_[at_] != '\0'; ++at_) {
      if (text_[at_] == quote) {
        ++at_;
        return text;
      }
      const std::string_view rest = text_.substr(at_ + 1);
      if (text_[at_] == '\\' && (rest.starts_with(quote) || rest.starts_with('\\'))) ++at_;
      text += text_[at_];
    }
    throw Error({source_, start}, "this string does not end on its line");
  }

  std::shared_ptr<const Source> source_;
  std::string_view text_;
  std::size_t at_ = 0;
};

class PipelineParser {
 public:
  explicit PipelineParser(const std::shared_ptr<const Source>& source)
      : source_(source), lexer_(source), token_(lexer_.next()) {}

  PipelineText read() && {
    bool has_expression = false;
    while (token_.kind != TokenKind::end) {
      if (!read_declaration()) {
        if (has_expression) throw error("the file has its pipeline already; is a '+' missing before this?");
        file_.expression = alternatives(0);
        has_expression = true;
      }
      if (token_.kind != TokenKind::end && !token_.opens_line) throw error("expected '+', '|', '*' or a new line");
    }
    if (!has_expression) throw error("the file has no pipeline; add a line such as: tokens + lexicon + parse");
    return std::move(file_);
  }

 private:
  using TokenKind = PipelineToken::Kind;
  using Kind = PipelineExpression::Kind;

  [[nodiscard]] Position here() const { return {source_, token_.offset}; }
  [[nodiscard]] Error error(std::string_view cause) const { return {here(), cause}; }
  [[nodiscard]] bool at_mark(std::string_view mark) const {
    return token_.kind == TokenKind::mark && token_.text == mark;
  }
  [[nodiscard]] bool at_word(std::string_view word) const {
    return token_.kind == TokenKind::word && token_.text == word;
  }

  std::string take() {
    std::string text = std::move(token_.text);
    token_ = lexer_.next();
    return text;
  }

  bool accept(std::string_view mark) {
    if (!at_mark(mark)) return false;
    take();
    return true;
  }

  void expect(std::string_view mark) {
    if (!accept(mark)) throw error(fmt::format("expected '{}'", mark));
  }

  std::size_t number(std::size_t least, std::size_t most) {
    std::size_t value = 0;
    const char* end = token_.text.data() + token_.text.size();
    if (std::from_chars(token_.text.data(), end, value).ptr != end || value < least || value > most) {
      throw error(fmt::format("expected a number from {} to {}", least, most));
    }
    take();
    return value;
  }

  bool read_declaration() {
    if (token_.kind != TokenKind::word) return false;
    const PipelineToken following = PipelineLexer(lexer_).next();
    if (following.kind == TokenKind::mark && following.text == "=") {
      if (std::ranges::count(file_.definitions, token_.text, &PipelineText::Definition::name) > 0) {
        throw error(fmt::format("'{}' is defined twice", token_.text));
      }
      std::string name = take();
      take();
      file_.definitions.push_back({std::move(name), alternatives(0)});
    } else if (at_word("ontology") || at_word("mapping")) {
      std::vector<PipelineText::File>& files = take() == "ontology" ? file_.ontologies : file_.mappings;
      if (token_.kind != TokenKind::string) throw error("expected a path in quotes");
      const Position position = here();
      files.push_back({take(), position});
    } else if (at_word("section")) {
      take();
      file_.section_bytes = number(100, 1'000'000'000);
    } else if (at_word("stretch")) {
      take();
      file_.stretch_words = number(1, 100'000);
    } else if (at_word("version")) {
      take();
      if (!at_word(std::to_string(syntax_version))) {
        throw error(fmt::format("this Situate reads version {} of the pipeline language", syntax_version));
      }
      take();
    } else {
      return false;
    }
    return true;
  }

  /// One part stands for itself.
  template <class ReadPart>
  PipelineExpression joined(Kind kind, std::string_view mark, const ReadPart& read_part) {
    PipelineExpression first = read_part();
    if (!at_mark(mark)) return first;
    PipelineExpression whole{kind, here()};
    whole.parts.push_back(std::move(first));
    while (accept(mark)) whole.parts.push_back(read_part());
    return whole;
  }

  PipelineExpression alternatives(std::size_t depth) {
    if (depth > PipelineText::most_depth) {
      throw error(fmt::format("parentheses nest deeper than the limit of {}", PipelineText::most_depth));
    }
    return joined(Kind::parallel, "|", [&] { return joined(Kind::sequence, "+", [&] { return factor(depth); }); });
  }

  PipelineExpression factor(std::size_t depth) {
    PipelineExpression inner;
    if (accept("(")) {
      inner = alternatives(depth + 1);
      expect(")");
    } else {
      inner = call();
    }
    if (at_word("merge")) {
      if (inner.kind != Kind::parallel) throw error("'merge' follows branches in parentheses: (a | b) merge first");
      take();
      if (!at_word("all") && !at_word("first") && !at_word("cheapest")) throw error("expected all, first or cheapest");
      inner.merge = at_word("all") ? Merge::all : at_word("first") ? Merge::first : Merge::cheapest;
      take();
    }
    if (!at_mark("*")) return inner;
    PipelineExpression iteration{Kind::iteration, here()};
    take();
    iteration.rounds = token_.kind == TokenKind::word && !token_.opens_line ? number(1, most_rounds) : usual_rounds;
    iteration.parts.push_back(std::move(inner));
    return iteration;
  }

  PipelineExpression call() {
    if (token_.kind != TokenKind::word) throw error("expected a module's name or '('");
    PipelineExpression named{Kind::name, here()};
    named.name = take();
    if (token_.opens_line || !accept("(")) return named;
    while (!at_mark(")")) {
      if (std::ranges::count(named.settings, token_.text, &Setting::key) > 0) throw error("this is set twice");
      named.settings.push_back(setting());
      if (!accept(",")) break;
    }
    expect(")");
    return named;
  }

  Setting setting() {
    if (token_.kind != TokenKind::word) throw error("expected a setting: NAME = VALUE");
    Setting read;
    read.position = here();
    read.key = take();
    expect("=");
    read.is_list = accept("[");
    while (!read.is_list || !at_mark("]")) {
      if (token_.kind != TokenKind::word && token_.kind != TokenKind::string) throw error("expected a value");
      read.values.push_back(take());
      if (!read.is_list || !accept(",")) break;
    }
    if (read.is_list) expect("]");
    return read;
  }

  std::shared_ptr<const Source> source_;
  PipelineLexer lexer_;
  PipelineToken token_;
  PipelineText file_;
};

}  // namespace

PipelineText parse_pipeline(const std::shared_ptr<const Source>& source) {
  if (source->text.size() > PipelineText::most_bytes) {
    throw Error(
        fmt::format("{}: larger than the limit of {} bytes for a pipeline", source->name, PipelineText::most_bytes));
  }
  return PipelineParser(source).read();
}

}  // namespace situate
