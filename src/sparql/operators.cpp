#include "sparql/operators.hpp"

#include <algorithm>

namespace situate::sparql {
namespace {

class Scan : public Operator {
 public:
  Scan(Context& context, const Pattern& triple, ActiveGraph graph)
      : context_(context),
        subject_(triple.nodes[0], context),
        predicate_(triple.nodes[1], context),
        object_(triple.nodes[2], context),
        graph_(graph) {}

  bool run(Row& row, Next next) override {
    const store::Triple pattern{subject_.in(row), predicate_.in(row), object_.in(row)};
    const bool binds_graph = graph_ && row[*graph_] == 0;
    // One variable can stand in two places, so each binding checks.
    const auto take = [&](const store::Triple& found, Id graph) {
      context_.step();
      if (binds_graph) row[*graph_] = graph;
      return with_binding(row, subject_, found.subject, [&] {
        return with_binding(row, predicate_, found.predicate,
                            [&] { return with_binding(row, object_, found.object, next); });
      });
    };
    const bool more = context_.match(pattern, scope_of(context_, graph_, row), take);
    if (binds_graph) row[*graph_] = 0;
    return more;
  }

 private:
  Context& context_;
  Slot subject_, predicate_, object_;
  ActiveGraph graph_;
};

class Sequence : public Operator {
 public:
  explicit Sequence(std::vector<Plan> steps) : steps_(std::move(steps)) {}

  bool run(Row& row, Next next) override { return steps_.empty() ? next() : run_from(0, row, next); }

 private:
  bool run_from(std::size_t step, Row& row, Next next) {
    if (step + 1 == steps_.size()) return steps_[step]->run(row, next);
    return steps_[step]->run(row, [&] { return run_from(step + 1, row, next); });
  }

  std::vector<Plan> steps_;
};

class Union : public Operator {
 public:
  Union(Context& context, std::vector<Plan> branches) : context_(context), branches_(std::move(branches)) {}

  bool run(Row& row, Next next) override {
    return std::ranges::all_of(branches_, [&](const Plan& branch) {
      context_.step();
      return branch->run(row, next);
    });
  }

 private:
  Context& context_;
  std::vector<Plan> branches_;
};

class Optional : public Operator {
 public:
  explicit Optional(Plan inner) : inner_(std::move(inner)) {}

  bool run(Row& row, Next next) override {
    bool found = false;
    const bool more = inner_->run(row, [&] {
      found = true;
      return next();
    });
    return found ? more : next();
  }

 private:
  Plan inner_;
};

class Absence : public Operator {
 public:
  explicit Absence(Plan inner) : inner_(std::move(inner)) {}

  bool run(Row& row, Next next) override {
    return !inner_->run(row, [] { return false; }) || next();
  }

 private:
  Plan inner_;
};

class Filter : public Operator {
 public:
  explicit Filter(Evaluator condition) : condition_(std::move(condition)) {}

  bool run(Row& row, Next next) override { return !condition_(row).truth().value_or(false) || next(); }

 private:
  Evaluator condition_;
};

class Bind : public Operator {
 public:
  Bind(Context& context, Variable variable, Evaluator value)
      : context_(context), target_({{}, variable}, context), value_(std::move(value)) {}

  bool run(Row& row, Next next) override {
    const Id id = context_.id(value_(row));
    return id == 0 ? next() : with_binding(row, target_, id, next);
  }

 private:
  Context& context_;
  Slot target_;
  Evaluator value_;
};

class Hiding : public Operator {
 public:
  Hiding(const Variables& hidden, Plan inner)
      : hidden_(hidden.begin(), hidden.end()), outer_(hidden.size()), own_(hidden.size()), inner_(std::move(inner)) {}

  bool run(Row& row, Next next) override {
    const std::size_t count = hidden_.size();
    for (std::size_t at = 0; at < count; ++at) outer_[at] = std::exchange(row[hidden_[at]], 0);
    const bool more = inner_->run(row, [&] {
      for (std::size_t at = 0; at < count; ++at) {
        own_[at] = row[hidden_[at]];
        if (own_[at] != 0 && outer_[at] != 0 && own_[at] != outer_[at]) return true;
      }
      for (std::size_t at = 0; at < count; ++at) row[hidden_[at]] = std::max(own_[at], outer_[at]);
      const bool go_on = next();
      for (std::size_t at = 0; at < count; ++at) row[hidden_[at]] = own_[at];
      return go_on;
    });
    for (std::size_t at = 0; at < count; ++at) row[hidden_[at]] = outer_[at];
    return more;
  }

 private:
  std::vector<Variable> hidden_;
  std::vector<Id> outer_;
  std::vector<Id> own_;
  Plan inner_;
};

class Graph : public Operator {
 public:
  Graph(Context& context, const Pattern& graph, Plan inner)
      : context_(context), name_(graph.nodes[0], context), active_(graph.nodes[1].variable), inner_(std::move(inner)) {}

  bool run(Row& row, Next next) override {
    const Id name = name_.in(row);
    if (name != 0 && !std::ranges::binary_search(context_.named_graphs(), name)) return true;
    row[active_] = name;
    const bool more = inner_->run(row, [&] { return with_binding(row, name_, row[active_], next); });
    row[active_] = 0;
    return more;
  }

 private:
  Context& context_;
  Slot name_;
  Variable active_;
  Plan inner_;
};

class EachGraph : public Operator {
 public:
  EachGraph(Context& context, Variable graph) : context_(context), active_({{}, graph}, context) {}

  bool run(Row& row, Next next) override {
    if (active_.in(row) != 0) return next();
    return std::ranges::all_of(context_.named_graphs(), [&](Id graph) {
      context_.step();
      return with_binding(row, active_, graph, next);
    });
  }

 private:
  Context& context_;
  Slot active_;
};

}  // namespace

store::Scope scope_of(const Context& context, ActiveGraph graph, const Row& row) {
  if (!graph) return context.default_graph();
  return {row[*graph] != 0 ? std::span(&row[*graph], 1) : std::span(context.named_graphs()), false};
}

Plan make_scan(Context& context, const Pattern& triple, ActiveGraph graph) {
  return std::make_unique<Scan>(context, triple, graph);
}

Plan make_sequence(std::vector<Plan> steps) {
  return steps.size() == 1 ? std::move(steps[0]) : std::make_unique<Sequence>(std::move(steps));
}

Plan make_union(Context& context, std::vector<Plan> branches) {
  return std::make_unique<Union>(context, std::move(branches));
}

Plan make_optional(Plan inner) { return std::make_unique<Optional>(std::move(inner)); }

Plan make_absence(Plan inner) { return std::make_unique<Absence>(std::move(inner)); }

Plan make_filter(Evaluator condition) { return std::make_unique<Filter>(std::move(condition)); }

Plan make_bind(Context& context, Variable variable, Evaluator value) {
  return std::make_unique<Bind>(context, variable, std::move(value));
}

Plan make_hiding(const Variables& hidden, Plan inner) {
  return hidden.empty() ? std::move(inner) : std::make_unique<Hiding>(hidden, std::move(inner));
}

Plan make_graph(Context& context, const Pattern& graph, Plan inner) {
  return std::make_unique<Graph>(context, graph, std::move(inner));
}

Plan make_each_graph(Context& context, Variable graph) { return std::make_unique<EachGraph>(context, graph); }

}  // namespace situate::sparql
