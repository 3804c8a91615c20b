// The operators that join the row with solutions that they keep: subqueries, VALUES, MINUS and SERVICE.

#include <fmt/core.h>

#include <map>

#include "sparql/operators.hpp"

namespace situate::sparql {
namespace {

class Table {
 public:
  Table(Context& context, std::vector<Variable> columns)
      : context_(context), columns_(std::move(columns)), rows_(columns_.size()), is_full_(columns_.size(), 1) {}

  void add(std::span<const Id> cells) {
    context_.hold(RowSet::bytes_for(cells.size()));
    rows_.add(cells);
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (cells[column] == 0) is_full_[column] = 0;
    }
  }

  /// Visits the rows that agree with `row`, and tells for each whether it shares a bound column with it.
  bool match(const Row& row, FunctionRef<bool(std::span<const Id>, bool)> visit) {
    key_columns_.clear();
    key_.clear();
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (is_full_[column] == 0 || row[columns_[column]] == 0) continue;
      key_columns_.push_back(column);
      key_.push_back(row[columns_[column]]);
    }
    const Hash& hash = hash_on_key_columns();
    for (std::size_t number = hash.first[hash.keys.find(key_)]; number != rows_.size(); number = hash.next[number]) {
      context_.step();
      const std::span<const Id> cells = rows_[number];
      bool agrees = true;
      bool overlaps = false;
      for (std::size_t column = 0; column < cells.size(); ++column) {
        if (cells[column] == 0 || row[columns_[column]] == 0) continue;
        overlaps = true;
        agrees = agrees && cells[column] == row[columns_[column]];
      }
      if (agrees && !visit(cells, overlaps)) return false;
    }
    return true;
  }

  bool join(Row& row, Next next) {
    unbound_.clear();
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (row[columns_[column]] == 0) unbound_.push_back(column);
    }
    return match(row, [&](std::span<const Id> cells, bool) {
      for (const std::size_t column : unbound_) row[columns_[column]] = cells[column];
      const bool more = next();
      for (const std::size_t column : unbound_) row[columns_[column]] = 0;
      return more;
    });
  }

 private:
  /// Chains of the rows with the same key, in their order. The number of rows ends a chain.
  struct Hash {
    RowSet keys;
    std::vector<std::size_t> first;  ///< By key, and then an empty chain for unknown keys.
    std::vector<std::size_t> next;
  };

  const Hash& hash_on_key_columns() {
    if (const auto known = hashes_.find(key_columns_); known != hashes_.end()) return known->second;
    Hash hash{RowSet(key_.size()), {rows_.size()}, std::vector<std::size_t>(rows_.size())};
    std::vector<Id> key(key_.size());
    for (std::size_t number = rows_.size(); number-- > 0;) {
      for (std::size_t at = 0; at < key.size(); ++at) key[at] = rows_[number][key_columns_[at]];
      const auto [which, is_new] = hash.keys.insert(key);
      if (is_new) hash.first.push_back(rows_.size());
      hash.next[number] = std::exchange(hash.first[which], number);
    }
    return hashes_.emplace(key_columns_, std::move(hash)).first->second;
  }

  Context& context_;
  std::vector<Variable> columns_;
  Rows rows_;
  std::vector<char> is_full_;  ///< Whether every row binds the column.
  std::map<std::vector<std::size_t>, Hash> hashes_;
  std::vector<std::size_t> key_columns_;
  std::vector<Id> key_;
  std::vector<std::size_t> unbound_;
};

class Materialized : public Operator {
 public:
  Materialized(Context& context, const Variables& columns, ActiveGraph graph, Plan source)
      : context_(context), columns_(columns.begin(), columns.end()), graph_(graph), source_(std::move(source)) {}

  bool run(Row& row, Next next) override { return table_for(row).join(row, next); }

 protected:
  Table& table_for(const Row& outer) {
    const Id graph = graph_ ? outer[*graph_] : 0;
    if (const auto known = tables_.find(graph); known != tables_.end()) return known->second;
    Table& table = tables_.try_emplace(graph, context_, columns_).first->second;
    Row row(outer.size());
    if (graph_) row[*graph_] = graph;
    std::vector<Id> cells(columns_.size());
    source_->run(row, [&] {
      for (std::size_t column = 0; column < cells.size(); ++column) cells[column] = row[columns_[column]];
      table.add(cells);
      return true;
    });
    return table;
  }

 private:
  Context& context_;
  std::vector<Variable> columns_;
  ActiveGraph graph_;
  Plan source_;
  std::map<Id, Table> tables_;
};

class Minus : public Materialized {
 public:
  using Materialized::Materialized;

  bool run(Row& row, Next next) override {
    return !table_for(row).match(row, [](std::span<const Id>, bool overlaps) { return !overlaps; }) || next();
  }
};

std::vector<Variable> variables_of(const std::vector<Node>& nodes) {
  std::vector<Variable> variables(nodes.size());
  std::ranges::transform(nodes, variables.begin(), &Node::variable);
  return variables;
}

class Values : public Operator {
 public:
  Values(Context& context, const Pattern& values) : table_(context, variables_of(values.nodes)) {
    std::vector<Id> cells(values.nodes.size());
    for (const auto& row : values.rows) {
      std::ranges::transform(row, cells.begin(), [&](const auto& term) { return term ? context.id(term->view()) : 0; });
      table_.add(cells);
    }
  }

  bool run(Row& row, Next next) override { return table_.join(row, next); }

 private:
  Table table_;
};

/// Puts another store's answer into a table.
class TableSink : public ResultSink {
 public:
  TableSink(Context& context, const std::vector<Variable>& columns, Table& table)
      : context_(context), columns_(columns), table_(table), blank_prefix_(context.new_blank_label() + 'r') {}

  void begin(const std::vector<std::string>& names) override { names_ = names; }
  void answer(bool) override {}
  void end() override {}

  void row(std::span<const Cell> cells) override {
    std::vector<Id> ids(columns_.size());
    for (std::size_t column = 0; column < ids.size(); ++column) {
      const std::size_t at = std::ranges::find(names_, context_.query.variables[columns_[column]]) - names_.begin();
      if (at >= cells.size() || !cells[at]) continue;
      const bool is_blank = cells[at]->kind == rdf::Term::Kind::blank;
      ids[column] =
          context_.id(is_blank ? rdf::Term::blank(blank_prefix_ + std::string(cells[at]->text)).view() : *cells[at]);
    }
    table_.add(ids);
  }

 private:
  Context& context_;
  const std::vector<Variable>& columns_;
  Table& table_;
  std::string blank_prefix_;
  std::vector<std::string> names_;
};

class Service : public Operator {
 public:
  Service(Context& context, const Pattern& service)
      : context_(context), service_(service), address_(service.nodes[0], context) {
    const Variables columns = possible_variables(service.parts[0]);
    columns_.assign(columns.begin(), columns.end());
  }

  bool run(Row& row, Next next) override {
    const Id address = address_.in(row);
    const auto [entry, is_new] = answers_.try_emplace(address);
    if (is_new) entry->second = ask(address);
    return entry->second ? entry->second->join(row, next) : next();
  }

 private:
  /// Null after a silent failure.
  std::unique_ptr<Table> ask(Id address) {
    auto table = std::make_unique<Table>(context_, columns_);
    try {
      if (address == 0) throw Error("the variable after SERVICE is not bound");
      const std::string url(context_.term(address).text);
      if (!context_.options.service) throw Error(fmt::format("SERVICE <{}> is not allowed", url));
      TableSink sink(context_, columns_, *table);
      context_.options.service(url, service_.remote_query, sink);
    } catch (const Stopped&) {
      throw;
    } catch (const Error& error) {
      if (!service_.silent) throw;
      context_.warn(error.what());
      table.reset();
    }
    return table;
  }

  Context& context_;
  const Pattern& service_;
  Slot address_;
  std::vector<Variable> columns_;
  std::map<Id, std::unique_ptr<Table>> answers_;
};

}  // namespace

Plan make_table(Context& context, const Variables& columns, ActiveGraph graph, Plan source) {
  return std::make_unique<Materialized>(context, columns, graph, std::move(source));
}

Plan make_minus(Context& context, const Variables& columns, ActiveGraph graph, Plan source) {
  return std::make_unique<Minus>(context, columns, graph, std::move(source));
}

Plan make_values(Context& context, const Pattern& values) { return std::make_unique<Values>(context, values); }

Plan make_service(Context& context, const Pattern& service) { return std::make_unique<Service>(context, service); }

}  // namespace situate::sparql
