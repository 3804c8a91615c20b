#pragma once

#include <memory>
#include <optional>
#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "sparql/query.hpp"

namespace situate::sparql {

/// None where the variable is unbound.
using Cell = std::optional<rdf::TermView>;

/// Takes a query's results: `answer` for ASK, and else `begin`, the rows and `end`. A graph comes as rows of three.
class ResultSink {
 public:
  virtual ~ResultSink() = default;

  virtual void answer(bool truth) = 0;
  virtual void begin(const std::vector<std::string>& names) = 0;
  /// The terms are valid only during the call.
  virtual void row(std::span<const Cell> cells) = 0;
  virtual void end() = 0;
  /// For the caller of a query that failed: writes the rows that are held back, and nothing that marks an end.
  virtual void abandon() {}
};

inline std::vector<std::string> triple_columns() { return {"subject", "predicate", "object"}; }

/// `csv` puts an apostrophe before text that a spreadsheet would run as a formula, and `raw_csv` does not. The RDF
/// formats write a table in the result-set vocabulary of the W3C's tests.
enum class ResultFormat : std::uint8_t { table, tsv, csv, raw_csv, json, xml, turtle, ntriples };

/// The query gives the prefixes for tables and Turtle. `width` is the terminal's, or 0 for none.
std::unique_ptr<ResultSink> make_result_writer(ResultFormat format, const Query& query, std::ostream& out,
                                               std::size_t width = 0);

/// Aligned columns for people to read. Their widths are those of the first rows.
std::unique_ptr<ResultSink> make_table_writer(const Query& query, std::ostream& out, std::size_t width);

}  // namespace situate::sparql
