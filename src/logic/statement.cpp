#include "logic/statement.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>
#include <set>
#include <utility>

#include "base/source.hpp"
#include "logic/lexer.hpp"

namespace situate {
namespace {

constexpr int max_nesting = 200;
constexpr double max_weight = 10000;
constexpr std::string_view syntax_version = "1";

constexpr std::array<std::pair<std::string_view, Statement::Kind>, 8> connectives{{
    {":<", Statement::Kind::primitive},
    {":=", Statement::Kind::definition},
    {"=>", Statement::Kind::rule},
    {":=>", Statement::Kind::rule},
    {"~>", Statement::Kind::weighted_default},
    {"::", Statement::Kind::tell},
    {"?:", Statement::Kind::query},
    {"?<", Statement::Kind::subsumption},
}};

/// Recursive descent. From loosest to tightest: `&`, then `:` and `=`, then the dot of a chain.
class StatementReader {
 public:
  explicit StatementReader(const std::shared_ptr<const Source>& source)
      : source_(source), lexer_(source), current_(lexer_.next()) {}

  [[nodiscard]] bool at_end() const { return current_.kind == LogicToken::Kind::end; }

  Expression whole_expression() {
    Expression result = expression();
    if (!at_end()) throw expected("'&' or the end");
    return result;
  }

  Statement statement() {
    Statement result;
    result.comment = current_.comment;
    if (accept_word("expect")) result.expected = !accept_word("not");
    spelling_.clear();
    result.left = expression();
    for (const auto& [mark, kind] : connectives) {
      if (!accept(mark)) continue;
      result.kind = kind;
      if (kind == Statement::Kind::weighted_default) result.weight = weight();
      result.right = expression();
      break;
    }
    const bool situated = result.kind == Statement::Kind::tell || result.kind == Statement::Kind::query;
    if (situated && accept_word("in")) result.situation = name();
    if (result.expected && !situated && result.kind != Statement::Kind::subsumption) {
      throw Error(result.left.position, "only a tell or a query can be expected");
    }
    const bool directive = result.kind == Statement::Kind::directive;
    if (current_.kind != LogicToken::Kind::full_stop || (directive && result.left.kind > Expression::Kind::call)) {
      throw expected(directive && result.left.kind != Expression::Kind::call
                         ? "one of :<  :=  =>  ~>  ::  ?:  ?<"
                         : "'&' or the full stop that ends the statement");
    }
    result.text = spelling_;
    advance();
    return result;
  }

 private:
  [[nodiscard]] Error expected(std::string_view what) const {
    return {lexer_.position(current_.offset),
            fmt::format("expected {}, found {}", what, at_end() ? "the end" : "'" + current_.text + "'")};
  }

  void advance() {
    const bool spaced = current_.offset > 0 && static_cast<unsigned char>(source_->text[current_.offset - 1]) <= ' ';
    if (spaced && !spelling_.empty()) spelling_ += ' ';
    spelling_ += current_.kind == LogicToken::Kind::quoted_name ? "'" + current_.text + "'" : current_.text;
    current_ = lexer_.next();
  }

  bool accept(std::string_view text, LogicToken::Kind kind = LogicToken::Kind::mark) {
    if (current_.kind != kind || current_.text != text) return false;
    advance();
    return true;
  }

  bool accept_word(std::string_view word) { return accept(word, LogicToken::Kind::name); }

  void require(std::string_view mark) {
    if (!accept(mark)) throw expected(fmt::format("'{}'", mark));
  }

  Cost weight() {
    double value = 0;
    const char* const end = current_.text.data() + current_.text.size();
    const auto [stop, fault] = std::from_chars(current_.text.data(), end, value);
    if (fault != std::errc() || stop != end || !std::isfinite(value) || value < 0 || value > max_weight) {
      throw expected(fmt::format("the default's weight, a number from 0 to {}", max_weight));
    }
    advance();
    return static_cast<Cost>(std::lround(value * cost_unit));
  }

  Expression name() {
    if (current_.kind != LogicToken::Kind::name && current_.kind != LogicToken::Kind::quoted_name)
      throw expected("a name");
    Expression result{Expression::Kind::name,
                      current_.text,
                      current_.kind == LogicToken::Kind::quoted_name,
                      {},
                      lexer_.position(current_.offset)};
    advance();
    return result;
  }

  Expression joined(Expression::Kind kind, std::string_view mark, Expression (StatementReader::*part)()) {
    Expression first = (this->*part)();
    if (!accept(mark)) return first;
    Expression result{kind, {}, false, {}, first.position};
    result.parts.push_back(std::move(first));
    do {
      result.parts.push_back((this->*part)());
      if (kind == Expression::Kind::chain && result.parts.size() > max_nesting) throw too_deep();
    } while (accept(mark));
    return result;
  }

  [[nodiscard]] Error too_deep() const {
    return {lexer_.position(current_.offset), fmt::format("nested deeper than the limit of {}", max_nesting)};
  }

  Expression expression() {
    if (++nesting_ > max_nesting) throw too_deep();
    Expression result = joined(Expression::Kind::conjunction, "&", &StatementReader::comparison);
    --nesting_;
    return result;
  }

  Expression chain() { return joined(Expression::Kind::chain, ".", &StatementReader::primary); }

  Expression comparison() {
    Expression left = chain();
    const bool filler = accept(":");
    if (!filler && !accept("=")) return left;
    Expression result{filler ? Expression::Kind::filler : Expression::Kind::equation, {}, false, {}, left.position};
    result.parts.push_back(std::move(left));
    result.parts.push_back(filler ? primary() : chain());
    return result;
  }

  void read_list(Expression& list, std::string_view close) {
    do {
      list.parts.push_back(expression());
    } while (accept(","));
    require(close);
  }

  Expression primary() {
    const Position position = lexer_.position(current_.offset);
    if (accept("(")) {
      Expression inner = expression();
      require(")");
      return inner;
    }
    if (accept("{")) {
      Expression set{Expression::Kind::set, {}, false, {}, position};
      read_list(set, "}");
      return set;
    }
    Expression result = name();
    if (!result.quoted && accept("(")) {
      result.kind = Expression::Kind::call;
      read_list(result, ")");
    }
    return result;
  }

  std::shared_ptr<const Source> source_;
  Lexer lexer_;
  LogicToken current_;
  std::string spelling_;
  int nesting_ = 0;
};

class Includer {
 public:
  void add_file(const std::filesystem::path& file, const Position& included_at) {
    std::error_code ignored;  // A path that cannot be resolved, such as a pipe's, is simply read.
    const std::filesystem::path identity = std::filesystem::canonical(file, ignored);
    if (!identity.empty() && !seen_.insert(identity).second) return;
    std::shared_ptr<const Source> source;
    try {
      source = read_source(file);
    } catch (const Error& error) {
      throw Error(included_at, error.what());
    }
    add_source(source);
  }

  void add_source(const std::shared_ptr<const Source>& source) {
    StatementReader reader(source);
    while (!reader.at_end()) {
      Statement statement = reader.statement();
      const Expression& call = statement.left;
      if (statement.kind == Statement::Kind::directive && call.is_call("include")) {
        const std::filesystem::path folder = std::filesystem::path(source->name).parent_path();
        for (const Expression& file : call.parts) add_file((folder / file.name()).lexically_normal(), file.position);
      } else if (statement.kind == Statement::Kind::directive && call.is_call("syntax_version")) {
        if (call.parts.front().name() != syntax_version) {
          throw Error(call.position, fmt::format("this release reads syntax version {} only", syntax_version));
        }
      } else {
        statements.push_back(std::move(statement));
      }
    }
  }

  std::vector<Statement> statements;

 private:
  std::set<std::filesystem::path> seen_;
};

}  // namespace

const std::string& Expression::name() const {
  if (kind != Kind::name) throw Error(position, "expected a name");
  return text;
}

void Expression::require_arguments(std::size_t least, std::size_t most) const {
  if (parts.size() >= least && parts.size() <= most) return;
  const std::size_t bound = parts.size() < least ? least : most;
  const std::string_view side = parts.size() < least ? "at least " : "at most ";
  throw Error(position,
              fmt::format("{} takes {}{} argument{}", text, least == most ? "" : side, bound, bound == 1 ? "" : "s"));
}

std::vector<Statement> read_statements(std::span<const std::filesystem::path> files) {
  Includer includer;
  for (const auto& file : files) includer.add_file(file, {});
  return std::move(includer.statements);
}

std::vector<Statement> read_statements(const std::shared_ptr<const Source>& source) {
  Includer includer;
  includer.add_source(source);
  return std::move(includer.statements);
}

Expression read_expression(const std::shared_ptr<const Source>& source) {
  return StatementReader(source).whole_expression();
}

}  // namespace situate
