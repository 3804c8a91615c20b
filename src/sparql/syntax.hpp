#pragma once

// The recursive-descent parser behind parse_query. Its functions follow the productions of the SPARQL 1.1 grammar, and
// lie in three files: parser.cpp (tokens, terms, query forms), parse_patterns.cpp and parse_expressions.cpp.

#include <map>
#include <set>
#include <span>

#include "sparql/lexer.hpp"
#include "sparql/query.hpp"

namespace situate::sparql {

class Parser {
 public:
  Parser(const std::shared_ptr<const Source>& source, const std::string& base,
         std::span<const rdf::Namespace> predeclared);
  Query parse() &&;

 private:
  /// Counts levels of the tree for as long as it lives.
  class Nesting {
   public:
    explicit Nesting(Parser& parser) : parser_(parser), outer_(parser.depth_) { deepen(); }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { parser_.depth_ = outer_; }
    void deepen();

   private:
    Parser& parser_;
    std::size_t outer_;
  };
  /// What a SELECT clause lists: a variable, perhaps with the expression that gives it.
  struct Selected {
    Variable variable;
    std::optional<Expression> expression;
    std::size_t offset;
  };
  /// A template holds no paths, and its blank nodes are terms.
  enum class Block : std::uint8_t { pattern, construct_template, construct_where };
  using Elements = std::vector<Pattern>;

  [[nodiscard]] const Token& peek() const { return tokens_[at_]; }
  [[nodiscard]] bool at(Token::Kind kind) const { return peek().kind == kind; }
  [[nodiscard]] bool at(std::string_view symbol) const { return at(Token::Kind::symbol) && peek().text == symbol; }
  [[nodiscard]] bool at_iri() const { return at(Token::Kind::iri) || at(Token::Kind::prefixed_name); }
  [[nodiscard]] bool at_number() const { return peek().kind >= Token::Kind::integer; }
  [[nodiscard]] bool at_literal() const { return at(Token::Kind::string) || at_number() || at("TRUE") || at("FALSE"); }
  const Token& take() { return tokens_[at(Token::Kind::end) ? at_ : at_++]; }
  bool accept(std::string_view symbol);
  void expect(std::string_view symbol);
  [[noreturn]] void expected(std::string_view what) const;
  [[noreturn]] void fail(std::size_t offset, std::string_view cause) const;

  rdf::Term iri();
  rdf::Term literal();
  Variable variable();
  Variable unnamed_variable();
  Node variable_or_iri();

  void prologue();
  [[nodiscard]] std::string declarations() const;
  void construct_query();
  void describe_query();
  void dataset_clauses();
  Select select(bool is_subquery);
  void project(Select& select, std::span<Selected> selected);
  void project_all(Select& select) const;
  void where_and_modifiers(Select& select);
  void modifiers(Select& select);
  GroupKey group_key();
  std::size_t count();

  Pattern group();
  Pattern element(const Pattern& preceding);
  Pattern service();
  Pattern values();
  void triples_template(Block block, Elements& out);
  void triples(Block block, Elements& out);
  [[nodiscard]] bool at_verb() const;
  void property_list(const Node& subject, Block block, Elements& out);
  Node graph_node(Block block, Elements& out);
  Node new_blank(Block block);
  void add_triple(Node subject, Node predicate, Node object, Elements& out);
  void add_path(const Node& subject, const Path& path, const Node& object, Elements& out);
  void count_element();
  Path path();
  Path path_sequence();
  Path path_element();
  Path negated_set();
  rdf::Term predicate();

  Expression expression();
  Expression conjunction();
  Expression comparison();
  Expression sum();
  Expression product();
  Expression unary();
  Expression primary();
  Expression bracketed();
  [[nodiscard]] bool at_constraint() const;
  Expression constraint();
  Expression built_in();
  Expression aggregate(Aggregate::Kind kind);
  Expression call(const Function& function, std::size_t offset);
  std::vector<Expression> arguments();

  std::shared_ptr<const Source> source_;
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  std::size_t elements_ = 0;
  Query query_;
  std::span<const rdf::Namespace> predeclared_;
  std::map<std::string, std::string> prefixes_;  ///< Those declared, and the predeclared ones that were used.
  std::map<std::string, Variable> variables_;
  /// For each label, its variable and the basic graph pattern that it belongs to.
  std::map<std::string, std::pair<Variable, std::size_t>> blanks_;
  std::size_t basic_pattern_ = 0;
  std::size_t basic_patterns_ = 0;
  std::size_t template_blanks_ = 0;
  Select* aggregating_ = nullptr;  ///< Null where no aggregate may stand.
};

}  // namespace situate::sparql
