#include "patterns/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/rows.hpp"
#include "base/source.hpp"
#include "base/unicode.hpp"
#include "logic/lexer.hpp"

namespace situate::patterns {
namespace {

constexpr unsigned max_repeats = 64;

void relocate(Expression& expression, const Position& base) {
  if (base.source) expression.position = {base.source, base.offset + expression.position.offset};
  for (Expression& part : expression.parts) relocate(part, base);
}

/// Has the logic read a piece of a file. If it fails, it reads the piece again behind white space that puts it at its
/// own line and column, so that the error names that place.
template <class Read>
auto read_piece(const Position& position, std::string_view text, const Read& read) {
  const std::string name = position.source ? position.source->name : "description";
  try {
    return read(std::make_shared<const Source>(Source{name, std::string(text)}));
  } catch (const Error&) {
    if (!position.source) throw;
  }
  std::string padded;
  for (const char byte : std::string_view(position.source->text).substr(0, position.offset)) {
    if (starts_code_point(byte)) padded += byte == '\n' || byte == '\r' || byte == '\t' ? byte : ' ';
  }
  return read(std::make_shared<const Source>(Source{name, padded.append(text)}));
}

/// Recursive descent. From loosest to tightest: `|`, sequence, `Name=`, repetition, `!`.
class PatternParser {
 public:
  explicit PatternParser(std::shared_ptr<const Source> source) : source_(std::move(source)), text_(source_->text) {}

  bool at_end() {
    skip_space();
    return at_ == text_.size();
  }

  /// None, and nothing is read, unless a pattern comes next.
  std::optional<WrittenPattern> pattern() {
    const Position start = here();
    const std::string_view own_name = name();
    if (own_name.empty() || !accept(":>")) {
      at_ = start.offset;
      return std::nullopt;
    }
    WrittenPattern result{std::string(own_name), start, choice(), {}, {}};
    if (accept("->")) {
      result.output = output();
      if (accept("as")) {
        require("[", "'[' and the description of a lexical entry");
        result.entry = description_up_to(']');
      }
    }
    require(".", result.output ? "the full stop that ends the pattern" : "a word, a type, '|', '->' or a full stop");
    return result;
  }

  /// The text of a statement in the logic's syntax, with its full stop.
  std::string_view statement() {
    const std::size_t start = at_;
    while (at_ < text_.size() && !at_full_stop()) skip_lexeme();
    at_ = std::min(at_ + 1, text_.size());
    return text_.substr(start, at_ - start);
  }

  Position here() {
    skip_space();
    return {source_, at_};
  }

 private:
  [[nodiscard]] bool is_name_byte(std::size_t at) const {
    return at < text_.size() && text_[at] != '+' && text_[at] != '-' && is_plain_name(text_.substr(at, 1)) &&
           !text_.substr(at).starts_with("\u00A0");
  }

  [[nodiscard]] bool at_full_stop() const { return text_[at_] == '.' && !is_name_byte(at_ + 1); }

  void skip_space() {
    while (at_ < text_.size()) {
      std::size_t next = at_;
      if (text_[at_] == '%') {
        next = std::min(text_.find_first_of("\r\n", at_), text_.size());
      } else if (!is_space(next_code_point(text_, next))) {
        return;
      }
      at_ = next;
    }
  }

  /// Moves past a name, a quotation or one other character, and the white space after it.
  void skip_lexeme() {
    if (text_[at_] == '\'' || text_[at_] == '"') {
      quotation();
    } else if (name().empty()) {
      ++at_;
    }
    skip_space();
  }

  std::string_view name() {
    const std::size_t start = at_;
    while (is_name_byte(at_)) ++at_;
    return text_.substr(start, at_ - start);
  }

  std::string quotation() {
    const Position start{source_, at_};
    const char quote = text_[at_++];
    std::string text;
    for (; at_ < text_.size() && text_[at_] != '\n' && text_[at_] != quote; ++at_) {
      if (text_[at_] == '\\' && at_ + 1 < text_.size()) ++at_;
      text += text_[at_];
    }
    if (at_ == text_.size() || text_[at_] != quote) throw Error(start, "this quotation mark is not closed on its line");
    ++at_;
    return text;
  }

  bool next_is(std::string_view mark) {
    skip_space();
    return text_.substr(at_).starts_with(mark);
  }

  bool accept(std::string_view mark) {
    if (!next_is(mark)) return false;
    at_ += mark.size();
    return true;
  }

  void require(std::string_view mark, std::string_view wanted) {
    if (!accept(mark)) throw Error(here(), fmt::format("expected {}", wanted));
  }

  Expression description_up_to(char closing) {
    const Position opening{source_, at_ - 1};
    const Position start = here();
    while (at_ < text_.size() && text_[at_] != closing && !at_full_stop()) skip_lexeme();
    if (at_ == text_.size() || text_[at_] != closing) throw Error(opening, fmt::format("no '{}' closes this", closing));
    const std::string_view text = text_.substr(start.offset, at_++ - start.offset);
    return expression_at(start, text.empty() ? "anything" : text);
  }

  Expression output() {
    const Position start = here();
    const auto at_entry = [&] {
      const std::size_t before = at_;
      const bool found = name() == "as" && next_is("[");
      at_ = before;
      return found;
    };
    while (at_ < text_.size() && !at_full_stop() && !at_entry()) skip_lexeme();
    return expression_at(start, text_.substr(start.offset, at_ - start.offset));
  }

  Regex choice() {
    Regex result{Regex::Kind::choice, here()};
    do {
      Regex& sequence = result.parts.emplace_back(Regex{Regex::Kind::sequence, here()});
      do {
        sequence.parts.push_back(factor());
      } while (!at_end() && std::string_view("|).-").find(text_[at_]) == std::string_view::npos);
    } while (accept("|"));
    return result;
  }

  Regex factor() {
    const Position start = here();
    if (++nesting_ > PatternReader::max_nesting) {
      throw Error(start, fmt::format("nested deeper than the limit of {}", PatternReader::max_nesting));
    }
    const std::string_view capture = name();
    Regex result{Regex::Kind::capture, start, std::string(capture)};
    if (!capture.empty() && accept("=")) {
      if (!is_capitalized(capture)) throw Error(start, "a variable starts with a capital");
      result.parts.push_back(factor());
    } else {
      at_ = start.offset;
      result = repeated(atom());
    }
    --nesting_;
    return result;
  }

  Regex repeated(Regex part) {
    Regex result{Regex::Kind::repeat, here()};
    if (accept("?")) {
      result.most = 1;
    } else if (next_is("*") || next_is("+")) {
      result.least = text_[at_++] == '+' ? 1 : 0;
      result.most = Regex::unbounded;
    } else if (accept("{")) {
      result.least = result.most = count();
      if (accept(",")) result.most = next_is("}") ? Regex::unbounded : count();
      require("}", "'}'");
      if (result.most < result.least) throw Error(result.position, "the second number is less than the first");
    } else {
      return part;
    }
    result.parts.push_back(std::move(part));
    return result;
  }

  unsigned count() {
    const Position start = here();
    const std::string_view digits = name();
    unsigned number = 0;
    const auto [stop, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (fault != std::errc() || stop != digits.data() + digits.size() || number > max_repeats) {
      throw Error(start, fmt::format("expected a number from 0 to {}", max_repeats));
    }
    return number;
  }

  Regex atom() {
    const Position start = here();
    if (accept("!")) {
      if (!next_is("[") && !next_is("<") && !next_is("'") && !next_is("\"")) {
        throw Error(start, "'!' stands before one word or type");
      }
      Regex negation{Regex::Kind::negation, start};
      if (negation.parts.emplace_back(atom()).kind == Regex::Kind::sequence) {
        throw Error(start, "'!' stands before one word or type");
      }
      return negation;
    }
    if (accept("(")) {
      Regex inner = choice();
      require(")", "')'");
      return inner;
    }
    if (accept("[")) {
      Expression description = description_up_to(']');
      return {Regex::Kind::word, start, std::string(text_.substr(start.offset, at_ - start.offset)),
              std::move(description)};
    }
    if (accept("<")) return {Regex::Kind::span, start, {}, description_up_to('>')};
    if (accept("^")) return {Regex::Kind::start, start};
    if (accept("$")) return {Regex::Kind::end, start};
    if (next_is("'") || next_is("\"")) return literal(start, quotation());
    const std::string_view reference = name();
    if (reference.empty()) throw Error(start, "expected a [description], a <type>, a 'word', a pattern's name or '('");
    return {Regex::Kind::reference, start, std::string(reference)};
  }

  /// 'zu dem' is short for [form:zu] [form:dem].
  static Regex literal(const Position& position, const std::string& text) {
    Regex sequence{Regex::Kind::sequence, position};
    for (const std::string_view word : split_at(text, " ")) {
      const Expression form{Expression::Kind::name, "form", false, {}, position};
      const Expression value{Expression::Kind::name, std::string(word), true, {}, position};
      sequence.parts.push_back({Regex::Kind::word, position, "'" + value.text,
                                Expression{Expression::Kind::filler, {}, false, {form, value}, position}});
    }
    if (sequence.parts.empty()) throw Error(position, "a word cannot be empty");
    return sequence.parts.size() == 1 ? sequence.parts.front() : sequence;
  }

  std::shared_ptr<const Source> source_;
  std::string_view text_;
  std::size_t at_ = 0;
  int nesting_ = 0;
};

}  // namespace

std::vector<PatternStatement> PatternReader::read(const std::filesystem::path& file, const Position& named_at) {
  std::error_code ignored;  // A path that cannot be resolved is reported when it is read.
  const std::filesystem::path identity = std::filesystem::canonical(file, ignored);
  if (!identity.empty() && !seen_.insert(identity).second) return {};
  std::shared_ptr<const Source> source;
  try {
    source = read_source(file);
  } catch (const Error& error) {
    if (!named_at.source) throw;
    throw Error(named_at, error.what());
  }
  return read(source);
}

std::vector<PatternStatement> PatternReader::read(const std::shared_ptr<const Source>& source) {
  std::vector<PatternStatement> statements;
  for (PatternParser parser(source); !parser.at_end();) {
    if (std::optional<WrittenPattern> pattern = parser.pattern()) {
      statements.push_back({std::move(pattern), {}});
      continue;
    }
    const Position start = parser.here();
    const std::string_view text = parser.statement();
    if (text.substr(0, text.find_first_of("( ")) == "include" && text.ends_with('.')) {
      for (const Expression& file : expression_at(start, text.substr(0, text.size() - 1)).parts) {
        std::ranges::move(read(path_in(file), file.position), std::back_inserter(statements));
      }
      continue;
    }
    for (Statement& statement : read_piece(start, text, [](const auto& piece) { return read_statements(piece); })) {
      relocate(statement.left, start);
      relocate(statement.right, start);
      statements.push_back({std::nullopt, std::move(statement)});
    }
  }
  return statements;
}

Expression expression_at(const Position& position, std::string_view text) {
  Expression expression = read_piece(position, text, [](const auto& piece) { return read_expression(piece); });
  relocate(expression, position);
  return expression;
}

std::filesystem::path path_in(const Expression& argument) {
  return (std::filesystem::path(argument.position.source->name).parent_path() / argument.name()).lexically_normal();
}

}  // namespace situate::patterns
