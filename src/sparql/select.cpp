// The solution modifiers: ORDER BY, projection, DISTINCT, OFFSET and LIMIT.

#include <numeric>

#include "sparql/planner.hpp"

namespace situate::sparql {
namespace {

class Modifiers : public Operator {
 public:
  Modifiers(Context& context, const Select& select, Plan source, const Surroundings& inside)
      : context_(context), select_(select), source_(std::move(source)) {
    for (const OrderKey& key : select.order_by) keys_.push_back(plan_id(context, key.expression, inside));
  }

  bool run(Row& row, Next next) override {
    if (select_.limit == 0) return true;
    const std::vector<Variable>& projection = select_.projection;
    Row inner = row;
    RowSet seen(projection.size());
    std::size_t count = 0;
    bool more = true;
    const auto pass_on = [&](std::span<const Id> cells) {
      if (select_.distinct) {
        if (!seen.insert(cells).second) return true;
        context_.hold(RowSet::bytes_for(cells.size()));
      }
      if (++count <= select_.offset) return true;
      for (std::size_t at = 0; at < cells.size(); ++at) row[projection[at]] = cells[at];
      more = next();
      return more && count - select_.offset < select_.limit;
    };

    // The sort keys come first in a row, and then what is projected.
    std::vector<Id> cells(keys_.size() + projection.size());
    Rows rows(cells.size());
    source_->run(inner, [&] {
      for (std::size_t at = 0; at < keys_.size(); ++at) cells[at] = keys_[at](inner);
      for (std::size_t at = 0; at < projection.size(); ++at) cells[keys_.size() + at] = inner[projection[at]];
      if (keys_.empty()) return pass_on(cells);
      context_.hold(RowSet::bytes_for(cells.size()));
      rows.add(cells);
      return true;
    });
    for (const std::size_t number : sorted(rows)) {
      context_.step();
      if (!pass_on(rows[number].subspan(keys_.size()))) break;
    }
    for (const Variable variable : projection) row[variable] = 0;
    return more;
  }

 private:
  /// Replaces a column's terms by their ranks, so that each is interpreted once and rows compare as numbers.
  void rank(Rows& rows, std::size_t column) {
    RowSet terms(1);
    for (std::size_t number = 0; number < rows.size(); ++number) {
      rows[number][column] = static_cast<Id>(terms.insert(rows[number].subspan(column, 1)).first);
    }
    context_.check_room(terms.size() * sizeof(Value));
    std::vector<Value> values(terms.size());
    for (std::size_t term = 0; term < terms.size(); ++term) values[term] = context_.value(terms[term][0]);
    const std::vector<std::size_t> ascending = sorted_numbers(
        values.size(), [&](std::size_t left, std::size_t right) { return order(values[left], values[right]) < 0; });
    std::vector<Id> ranks(values.size());
    for (std::size_t at = 1; at < ascending.size(); ++at) {
      ranks[ascending[at]] =
          ranks[ascending[at - 1]] + (order(values[ascending[at - 1]], values[ascending[at]]) < 0 ? 1 : 0);
    }
    const Id flip = select_.order_by[column].descending ? ~Id{0} : 0;
    for (std::size_t number = 0; number < rows.size(); ++number)
      rows[number][column] = ranks[rows[number][column]] ^ flip;
  }

  std::vector<std::size_t> sorted(Rows& rows) {
    for (std::size_t column = 0; column < keys_.size(); ++column) rank(rows, column);
    return sorted_numbers(rows.size(), [&](std::size_t left, std::size_t right) {
      return std::ranges::lexicographical_compare(rows[left].first(keys_.size()), rows[right].first(keys_.size()));
    });
  }

  std::vector<std::size_t> sorted_numbers(std::size_t count, FunctionRef<bool(std::size_t, std::size_t)> precedes) {
    std::vector<std::size_t> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    std::stable_sort(numbers.begin(), numbers.end(), [&](std::size_t left, std::size_t right) {
      context_.step();
      return precedes(left, right);
    });
    return numbers;
  }

  Context& context_;
  const Select& select_;
  Plan source_;
  std::vector<std::function<Id(Row&)>> keys_;
};

}  // namespace

Plan plan_select(Context& context, const Select& select, ActiveGraph graph) {
  Surroundings inside{{}, {}, {}, graph, true};
  Plan source = plan_pattern(context, select.where, inside);
  inside.certain = certain_variables(select.where);
  inside.possible = possible_variables(select.where);
  if (select.is_grouped()) {
    source = plan_grouping(context, select, std::move(source), inside);
    inside = inside.isolated();
    for (const GroupKey& key : select.group_by) inside.possible.insert(key.variable);
  }
  std::vector<Plan> steps;
  steps.push_back(std::move(source));
  for (const Pattern& step : select.steps) {
    steps.push_back(plan_pattern(context, step, inside));
    inside.possible += possible_variables(step);
  }
  return std::make_unique<Modifiers>(context, select, make_sequence(std::move(steps)), inside);
}

}  // namespace situate::sparql
