#pragma once

#include <array>
#include <vector>

#include "base/rows.hpp"
#include "sparql/engine.hpp"
#include "sparql/regex.hpp"
#include "sparql/value.hpp"

namespace situate::sparql {

/// The state of one evaluation. It numbers the terms that the data lacks after the data's own, so that two terms are
/// the same exactly if their ids are.
class Context {
 public:
  Context(const Query& parsed, const store::Dataset& dataset, const EvaluationOptions& given);

  const Query& query;
  const store::Dataset& data;
  const EvaluationOptions& options;

  Id id(const rdf::TermView& term);
  /// 0 for an error.
  Id id(const Value& value);
  [[nodiscard]] rdf::TermView term(Id id) const;
  /// An error for 0.
  [[nodiscard]] Value value(Id id) const;
  /// A copy that lives as long as the context.
  std::string_view keep(std::string_view text) { return term(id({rdf::Term::Kind::literal, text, {}, {}})).text; }
  std::string new_blank_label() { return "q" + std::to_string(++blanks_); }

  [[nodiscard]] store::Scope default_graph() const;
  [[nodiscard]] const std::vector<Id>& named_graphs() const { return named_graphs_; }
  bool match(const store::Triple& pattern, const store::Scope& scope,
             store::Visitor visit) const {  // NOLINT(modernize-use-nodiscard)
    return options.inference ? options.inference->match(pattern, scope, visit) : data.match(pattern, scope, visit);
  }
  [[nodiscard]] std::size_t count(const store::Triple& pattern) const {
    return options.inference ? options.inference->count(pattern) : data.count(pattern);
  }

  /// Every loop that can run long calls this. Now and then it throws Stopped, if it must.
  void step() {
    if (++steps_ % 256 == 0) check_limits();
  }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] bool must_stop() const;
  void check_limits() const;
  /// Throws Stopped if so many more bytes would pass the limit.
  void check_room(std::size_t bytes) const;
  void hold(std::size_t bytes) {
    check_room(bytes);
    held_ += bytes;
  }

  const Value& now();
  /// Null for a wrong pattern. Valid until the next call.
  Regex* regex(std::string_view pattern, std::string_view flags);
  void warn(const std::string& message) const;

 private:
  std::vector<Id> graphs_named(const std::vector<rdf::Term>& names) const;

  std::optional<std::vector<Id>> default_graphs_;
  std::vector<Id> named_graphs_;
  store::Dictionary computed_;
  std::vector<Id> ids_of_computed_{0};  ///< The data's id, where it has the term.
  std::string key_;
  std::uint64_t steps_ = 0;
  std::uint64_t blanks_ = 0;
  std::size_t held_ = 0;
  Value now_;
  StringMap<std::unique_ptr<Regex>> regexes_;
  bool has_wrong_regex_ = false;
};

}  // namespace situate::sparql
