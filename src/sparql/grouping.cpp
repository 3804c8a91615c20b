// GROUP BY and the aggregates.

#include "sparql/planner.hpp"

namespace situate::sparql {
namespace {

using AggregateKind = Aggregate::Kind;

/// One aggregate, over all groups.
class Accumulator {
 public:
  Accumulator(Context& context, const Aggregate& aggregate, const Surroundings& inside)
      : context_(context), aggregate_(aggregate), seen_(0) {
    if (aggregate.argument) argument_ = plan_id(context, *aggregate.argument, inside);
    for (const Variable variable : inside.possible) {
      if (!aggregate.argument && !context.query.variables[variable].empty()) solution_.push_back(variable);
    }
    key_.resize(1 + (argument_ ? 1 : solution_.size()));
    seen_ = RowSet(key_.size());
  }

  void add_group() {
    context_.hold(sizeof(State));
    states_.emplace_back();
  }

  void add(std::size_t group, Row& row) {
    const Id id = argument_ ? argument_(row) : 0;
    if (aggregate_.distinct && !is_new(group, id, row)) return;
    State& state = states_[group];
    if (argument_ && id == 0) {
      state.has_error = true;
      return;
    }
    ++state.count;
    if (aggregate_.kind == AggregateKind::count) return;
    Value value = context_.value(id);
    if (aggregate_.kind == AggregateKind::sum || aggregate_.kind == AggregateKind::avg) {
      state.value = calculate('+', state.value, value);
    } else if (aggregate_.kind == AggregateKind::group_concat) {
      state.has_error = state.has_error || value.type == Value::Type::blank;
      context_.hold(value.text.size() + aggregate_.separator.size());
      if (state.count > 1) state.text += aggregate_.separator;
      state.text += value.text;
    } else if (state.count == 1 || (aggregate_.kind == AggregateKind::min && order(value, state.value) < 0) ||
               (aggregate_.kind == AggregateKind::max && order(value, state.value) > 0)) {
      state.value = std::move(value);
    }
  }

  [[nodiscard]] Value result(std::size_t group) const {
    const State& state = states_[group];
    switch (aggregate_.kind) {
      case AggregateKind::count:
        return Value::of_integer(state.count);
      case AggregateKind::sum:
      case AggregateKind::avg:
        if (state.has_error) return {};
        return aggregate_.kind == AggregateKind::sum || state.count == 0
                   ? state.value
                   : calculate('/', state.value, Value::of_integer(state.count));
      case AggregateKind::group_concat:
        return state.has_error ? Value() : Value::of_text(Value::Type::string, state.text);
      default:
        return state.count == 0 ? Value() : state.value;
    }
  }

  void clear() {
    states_.clear();
    seen_ = RowSet(key_.size());
  }

 private:
  struct State {
    std::int64_t count = 0;
    bool has_error = false;
    Value value = Value::of_integer(0);
    std::string text;
  };

  bool is_new(std::size_t group, Id id, const Row& row) {
    key_[0] = static_cast<Id>(group);
    if (argument_) key_[1] = id;
    for (std::size_t at = 0; at < solution_.size(); ++at) key_[at + 1] = row[solution_[at]];
    if (!seen_.insert(key_).second) return false;
    context_.hold(RowSet::bytes_for(key_.size()));
    return true;
  }

  Context& context_;
  const Aggregate& aggregate_;
  std::function<Id(Row&)> argument_;
  std::vector<Variable> solution_;  ///< What COUNT(DISTINCT *) compares.
  std::vector<Id> key_;
  RowSet seen_;
  std::vector<State> states_;
};

class Grouping : public Operator {
 public:
  Grouping(Context& context, const Select& select, Plan source, const Surroundings& inside)
      : context_(context), select_(select), source_(std::move(source)) {
    for (const GroupKey& key : select.group_by) keys_.push_back(plan_id(context, key.expression, inside));
    for (const Aggregate& aggregate : select.aggregates) accumulators_.emplace_back(context, aggregate, inside);
  }

  bool run(Row& row, Next next) override {
    const RowSet groups = collect(row);
    const Row empty = row;
    bool more = true;
    for (std::size_t group = 0; more && group < groups.size(); ++group) {
      context_.step();
      for (std::size_t at = 0; at < keys_.size(); ++at) row[select_.group_by[at].variable] = groups[group][at];
      for (std::size_t at = 0; at < accumulators_.size(); ++at) {
        row[select_.aggregates[at].variable] = context_.id(accumulators_[at].result(group));
      }
      more = next();
    }
    row = empty;
    return more;
  }

 private:
  RowSet collect(Row& row) {
    RowSet groups(keys_.size());
    std::vector<Id> key(keys_.size());
    std::vector<Id> before(keys_.size());
    const auto group_of_key = [&] {
      const auto [group, is_new] = groups.insert(key);
      if (is_new) {
        context_.hold(RowSet::bytes_for(key.size()));
        std::ranges::for_each(accumulators_, &Accumulator::add_group);
      }
      return group;
    };
    std::ranges::for_each(accumulators_, &Accumulator::clear);
    if (keys_.empty()) group_of_key();  // Even without solutions.
    source_->run(row, [&] {
      // The aggregates see the variables of GROUP BY (... AS ?x).
      for (std::size_t at = 0; at < key.size(); ++at) {
        key[at] = keys_[at](row);
        before[at] = std::exchange(row[select_.group_by[at].variable], key[at]);
      }
      const std::size_t group = keys_.empty() ? 0 : group_of_key();
      for (Accumulator& accumulator : accumulators_) accumulator.add(group, row);
      for (std::size_t at = key.size(); at-- > 0;) row[select_.group_by[at].variable] = before[at];
      return true;
    });
    return groups;
  }

  Context& context_;
  const Select& select_;
  Plan source_;
  std::vector<std::function<Id(Row&)>> keys_;
  std::vector<Accumulator> accumulators_;
};

}  // namespace

Plan plan_grouping(Context& context, const Select& select, Plan source, const Surroundings& inside) {
  return std::make_unique<Grouping>(context, select, std::move(source), inside);
}

}  // namespace situate::sparql
