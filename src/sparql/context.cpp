#include "sparql/context.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <utility>

namespace situate::sparql {

Context::Context(const Query& parsed, const store::Dataset& dataset, const EvaluationOptions& given)
    : query(parsed), data(dataset), options(given) {
  if (query.from.empty() && query.from_named.empty()) {
    if (!options.union_default_graph) default_graphs_ = std::vector<Id>{0};
    named_graphs_.assign(data.graphs().begin(), data.graphs().end());
  } else {
    default_graphs_ = graphs_named(query.from);
    named_graphs_ = graphs_named(query.from_named);
  }
}

std::vector<Id> Context::graphs_named(const std::vector<rdf::Term>& names) const {
  std::vector<Id> graphs;
  for (const rdf::Term& name : names) {
    const Id graph = data.find(name);
    if (!std::ranges::binary_search(data.graphs(), graph)) {
      warn(fmt::format("the data has no graph <{}>, and FROM loads nothing", name.text()));
    } else if (std::ranges::count(graphs, graph) == 0) {
      graphs.push_back(graph);
    }
  }
  std::ranges::sort(graphs);
  return graphs;
}

Id Context::id(const rdf::TermView& term) {
  store::assign_key(key_, term);
  const Id own = computed_.add(key_);
  if (own == ids_of_computed_.size()) {
    if (own > std::numeric_limits<Id>::max() - data.term_count()) throw Error("the query computes too many terms");
    hold(key_.size() + 48);
    const Id known = data.find(key_);
    ids_of_computed_.push_back(known != 0 ? known : data.term_count() + own);
  }
  return ids_of_computed_[own];
}

Id Context::id(const Value& value) { return value.id != 0 || value.is_error() ? value.id : id(value.spelled().term()); }

rdf::TermView Context::term(Id id) const {
  const bool is_computed = id > data.term_count() && id - data.term_count() <= computed_.size();
  return is_computed ? store::term_of(computed_.key(id - data.term_count())) : data.term(id);
}

Value Context::value(Id id) const {
  Value value = id == 0 ? Value() : Value::of(term(id));
  value.id = id;
  return value;
}

store::Scope Context::default_graph() const {
  return default_graphs_ ? store::Scope{std::span<const Id>(*default_graphs_), true} : store::Scope{};
}

bool Context::must_stop() const {
  return (options.cancel != nullptr && *options.cancel) ||
         (options.deadline && std::chrono::steady_clock::now() >= *options.deadline);
}

void Context::check_limits() const {
  if (!must_stop()) return;
  if (options.cancel && *options.cancel) throw Stopped(Stopped::Reason::cancelled, "the query was stopped");
  throw Stopped(Stopped::Reason::timeout, "the query ran out of time");
}

void Context::check_room(std::size_t bytes) const {
  if (bytes > options.memory_limit - held_) {
    throw Stopped(Stopped::Reason::memory,
                  fmt::format("the query needs more than {} MB of memory", options.memory_limit >> 20U));
  }
}

const Value& Context::now() {
  if (now_.is_error()) {
    const std::time_t seconds = std::time(nullptr);
    std::tm parts{};
    std::array<char, 32> text{};
    std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&seconds, &parts));
    now_ = Value::of_typed(text.data(), datatype_of(Value::Type::date_time));
  }
  return now_;
}

Regex* Context::regex(std::string_view pattern, std::string_view flags) {
  key_.assign(flags).append(1, '\0').append(pattern);
  if (const auto known = regexes_.find(key_); known != regexes_.end()) return known->second.get();
  if (regexes_.size() >= 1000) regexes_.clear();  // Patterns can come from the data.
  Regex* regex = (regexes_[key_] = Regex::compile(pattern, flags, *this)).get();
  if (regex == nullptr && !std::exchange(has_wrong_regex_, true)) {
    warn(fmt::format("'{}' with the flags '{}' is no regular expression, so it has no value", pattern, flags));
  }
  return regex;
}

void Context::warn(const std::string& message) const {
  if (options.warn) options.warn(message);
}

}  // namespace situate::sparql
