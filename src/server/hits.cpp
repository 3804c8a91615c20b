#include "server/hits.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

namespace situate::server {
namespace {

constexpr std::size_t most_hidden_variables = 48;
constexpr std::size_t most_lines_of_a_row = 3;
constexpr std::size_t all_rows = std::numeric_limits<std::size_t>::max();

void select_all_variables(sparql::Query& query) {
  sparql::Select& select = query.select;
  const auto count = static_cast<sparql::Variable>(std::min(query.variables.size(), most_hidden_variables));
  for (sparql::Variable variable = 0; variable < count; ++variable) {
    if (std::ranges::count(select.projection, variable) > 0) continue;
    if (!select.is_grouped()) {
      select.projection.push_back(variable);
    } else if (!select.group_by.empty()) {
      sparql::Aggregate& sample = select.aggregates.emplace_back();
      sample.kind = sparql::Aggregate::Kind::sample;
      sample.argument.emplace().node.variable = variable;
      sample.variable = static_cast<sparql::Variable>(query.variables.size());
      query.variables.emplace_back();
      select.projection.push_back(sample.variable);
    }
  }
}

class HitCollector : public sparql::ResultSink {
 public:
  /// Thrown to end the query.
  struct Enough {};

  HitCollector(const Corpus& corpus, std::size_t skipped, std::size_t most)
      : corpus_(corpus), skipped_(skipped), most_(most) {}

  /// The hidden columns would defeat DISTINCT, so it is done here, and with it OFFSET and LIMIT.
  void take_over(sparql::Select& select) {
    shown_columns_ = select.projection.size();
    hits.are_examples = select.distinct || select.is_grouped();
    distinct_ = std::exchange(select.distinct, false);
    offset_ = std::exchange(select.offset, 0);
    limit_ = std::exchange(select.limit, all_rows);
  }

  void answer(bool truth) override { hits.truth = truth; }
  void begin(const std::vector<std::string>& names) override {
    hits.columns = names;
    hits.columns.resize(std::min(shown_columns_, names.size()));
    if (limit_ == 0) throw Enough();
  }
  void row(std::span<const sparql::Cell> cells) override {
    if (distinct_ && !is_new(cells.first(hits.columns.size()))) return;
    if (++count_ <= offset_) return;
    hits.has_more = hits.rows.size() == most_;
    if (!hits.has_more && count_ - offset_ > skipped_) keep(cells);
    if (hits.has_more || count_ - offset_ == limit_) throw Enough();
  }
  void end() override {}

  QueryHits hits;

 private:
  bool is_new(std::span<const sparql::Cell> cells) {
    std::vector<std::string> keys;
    for (const sparql::Cell& cell : cells) keys.push_back(cell ? store::key_of(*cell) : "");
    return seen_.insert(std::move(keys)).second;
  }

  void keep(std::span<const sparql::Cell> cells) {
    QueryHits::Row& row = hits.rows.emplace_back();
    std::vector<Id> resources;
    for (const sparql::Cell& cell : cells) {
      if (cell && cell->kind == rdf::Term::Kind::iri) resources.push_back(corpus_.find(cell->text));
      if (row.cells.size() == hits.columns.size()) continue;
      row.cells.push_back(cell ? std::optional(QueryHits::Value{cell->kind, std::string(cell->text)}) : std::nullopt);
    }
    row.lines = corpus_.lines_of(resources);
    row.lines.resize(std::min(row.lines.size(), most_lines_of_a_row));
  }

  const Corpus& corpus_;
  std::size_t skipped_;
  std::size_t most_;
  std::size_t shown_columns_ = all_rows;
  bool distinct_ = false;
  std::size_t offset_ = 0;
  std::size_t limit_ = all_rows;
  std::size_t count_ = 0;
  std::set<std::vector<std::string>> seen_;
};

}  // namespace

QueryHits find_hits(sparql::Query query, const Corpus& corpus, std::size_t skipped, std::size_t most,
                    Evaluate evaluate) {
  // The collector remembers the distinct rows that it skips, outside the engine's limit on memory.
  constexpr std::size_t largest_offset = 100'000;
  HitCollector collector(corpus, skipped, most);
  if (query.form == sparql::Query::Form::select && query.select.offset <= largest_offset) {
    collector.take_over(query.select);
    select_all_variables(query);
  }
  try {
    evaluate(query, collector);
  } catch (const HitCollector::Enough&) {
    return std::move(collector.hits);
  }
  return std::move(collector.hits);
}

}  // namespace situate::server
