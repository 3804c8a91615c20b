// The result formats of the W3C.

#include "sparql/results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/unicode.hpp"
#include "rdf/iri.hpp"
#include "rdf/writer.hpp"
#include "sparql/value.hpp"

namespace situate::sparql {
namespace {

using TermKind = rdf::Term::Kind;

bool is_control(char byte) { return byte >= '\0' && byte < ' '; }

/// As in JSON and Turtle.
void append_quoted(std::string& line, std::string_view text) {
  line += '"';
  for (const char byte : text) {
    if (!is_control(byte) && byte != '"' && byte != '\\') {
      line += byte;
    } else if (const std::size_t which = std::string_view("\"\\\n\r\t").find(byte); which != std::string_view::npos) {
      line.append(1, '\\').append(1, "\"\\nrt"[which]);
    } else {
      line += fmt::format("\\u{:04X}", static_cast<int>(byte));
    }
  }
  line += '"';
}

/// Builds each piece of output in a string, which is quicker than the stream.
class TextWriter : public ResultSink {
 public:
  explicit TextWriter(std::ostream& out) : out_(out) {}

  void answer(bool truth) override { write(truth ? "true\n" : "false\n"); }
  void end() override {}

 protected:
  void write(std::string_view last) {
    line += last;
    out_.write(line.data(), static_cast<std::streamsize>(line.size()));
    line.clear();
  }

  std::string line;

 private:
  std::ostream& out_;
};

class TsvWriter : public TextWriter {
 public:
  using TextWriter::TextWriter;

  void begin(const std::vector<std::string>& names) override {
    for (const std::string& name : names) line.append(line.empty() ? "?" : "\t?").append(name);
    write("\n");
  }

  void row(std::span<const Cell> cells) override {
    for (const Cell& cell : cells) {
      if (&cell != cells.data()) line += '\t';
      if (cell) append(*cell);
    }
    write("\n");
  }

 private:
  /// Whether Turtle reads the bare text as this very literal.
  static bool can_stand_bare(const rdf::TermView& term) {
    using Type = Value::Type;
    if (term.datatype == datatype_of(Type::boolean)) return term.text == "true" || term.text == "false";
    if (term.datatype == datatype_of(Type::integer)) return Decimal::parse(term.text, false).has_value();
    return term.datatype == datatype_of(Type::decimal) && term.text.find('.') < term.text.size() - 1 &&
           Decimal::parse(term.text, true).has_value();
  }

  void append(const rdf::TermView& term) {
    if (term.kind == TermKind::iri) {
      line.append(1, '<').append(term.text).append(1, '>');
    } else if (term.kind == TermKind::blank) {
      line.append("_:").append(term.text);
    } else if (can_stand_bare(term)) {
      line += term.text;
    } else {
      append_quoted(line, term.text);
      if (!term.language.empty()) line.append(1, '@').append(term.language);
      if (!term.datatype.empty()) line.append("^^<").append(term.datatype).append(1, '>');
    }
  }
};

class CsvWriter : public TextWriter {
 public:
  CsvWriter(std::ostream& out, bool guards) : TextWriter(out), guards_(guards) {}

  void begin(const std::vector<std::string>& names) override {
    for (const std::string& name : names) line.append(line.empty() ? "" : ",").append(name);
    write("\r\n");
  }

  void row(std::span<const Cell> cells) override {
    for (const Cell& cell : cells) {
      if (&cell != cells.data()) line += ',';
      if (!cell) continue;
      // In many locales a spreadsheet splits at semicolons, and what follows one must not become a cell.
      const bool needs_quotes = cell->text.find_first_of(guards_ ? "\",\r\n;\t" : "\",\r\n") != std::string_view::npos;
      if (needs_quotes) line += '"';
      if (cell->kind == TermKind::blank) line += "_:";
      if (guards_ && cell->text.size() > 1 && cell->text.substr(0, 1).find_first_of("=+-@\t\r") == 0 &&
          !Value::of(*cell).is_number()) {
        line += '\'';
      }
      for (const char byte : cell->text) line.append(byte == '"' ? 2 : 1, byte);
      if (needs_quotes) line += '"';
    }
    write("\r\n");
  }

 private:
  bool guards_;
};

/// The names of JSON's types and XML's elements.
std::string_view kind_name(TermKind kind) {
  return std::array{"uri", "bnode", "literal"}.at(static_cast<std::size_t>(kind));
}

class JsonWriter : public TextWriter {
 public:
  using TextWriter::TextWriter;

  void answer(bool truth) override { write(fmt::format("{{\"head\":{{}},\"boolean\":{}}}\n", truth)); }

  void begin(const std::vector<std::string>& names) override {
    names_ = names;
    line = R"({"head":{"vars":[)";
    for (const std::string& name : names) append_quoted(separated(), name);
    write(R"(]},"results":{"bindings":[)");
  }

  void row(std::span<const Cell> cells) override {
    line = rows_++ == 0 ? "\n{" : ",\n{";
    for (std::size_t at = 0; at < cells.size(); ++at) {
      const Cell& cell = cells[at];
      if (!cell) continue;
      append_quoted(separated(), names_[at]);
      append_quoted(line.append(R"(:{"type":")").append(kind_name(cell->kind)).append(R"(","value":)"), cell->text);
      if (!cell->language.empty()) append_quoted(line.append(R"(,"xml:lang":)"), cell->language);
      if (!cell->datatype.empty()) append_quoted(line.append(R"(,"datatype":)"), cell->datatype);
      line += '}';
    }
    write("}");
  }

  void end() override { write("\n]}}\n"); }

 private:
  std::string& separated() { return line.ends_with('[') || line.ends_with('{') ? line : line += ','; }

  std::vector<std::string> names_;
  std::size_t rows_ = 0;
};

class XmlWriter : public TextWriter {
 public:
  using TextWriter::TextWriter;

  void answer(bool truth) override {
    write(fmt::format("{}</head>\n<boolean>{}</boolean>\n</sparql>\n", opening, truth));
  }

  void begin(const std::vector<std::string>& names) override {
    names_ = names;
    line = opening;
    for (const std::string& name : names) line += fmt::format("<variable name=\"{}\"/>", name);
    write("</head>\n<results>\n");
  }

  void row(std::span<const Cell> cells) override {
    line = "<result>";
    for (std::size_t at = 0; at < cells.size(); ++at) {
      const Cell& cell = cells[at];
      if (!cell) continue;
      line += fmt::format("<binding name=\"{}\"><{}", names_[at], kind_name(cell->kind));
      if (!cell->language.empty()) line += fmt::format(" xml:lang=\"{}\"", cell->language);
      if (!cell->datatype.empty()) line += fmt::format(" datatype=\"{}\"", escaped(cell->datatype));
      line += fmt::format(">{}</{}></binding>", escaped(cell->text), kind_name(cell->kind));
    }
    write("</result>\n");
  }

  void end() override { write("</results>\n</sparql>\n"); }

 private:
  static constexpr std::string_view opening =
      "<?xml version=\"1.0\"?>\n<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n<head>";

  static std::string escaped(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
      const char32_t character = next_code_point(text, at);
      if (character == '<' || character == '>' || character == '&' || character == '\r') {
        result += fmt::format("&#{};", static_cast<int>(character));
      } else if ((character < ' ' && character != '\n' && character != '\t') || character == 0xFFFE ||
                 character == 0xFFFF) {
        // XML 1.0 has no way to write these. A control character is shown by its picture, such as U+2400 for NUL.
        append_code_point(result, character < ' ' ? 0x2400 + character : 0xFFFD);
      } else {
        append_code_point(result, character);
      }
    }
    return result;
  }

  std::vector<std::string> names_;
};

class RdfWriter : public ResultSink {
 public:
  RdfWriter(const Query& query, std::ostream& out, rdf::Syntax syntax)
      : writer_(out, syntax), is_graph_(query.gives_graph()) {
    for (const auto& [prefix, iri] : query.prefixes) {
      std::string repaired = iri;
      rdf::repair_iri(repaired);
      const bool is_plain = rdf::is_plain_name(prefix) && prefix != rdf::xsd.prefix;
      if (is_plain && rdf::has_scheme(iri) && repaired == iri) writer_.declare({prefix, iri});
    }
    if (!is_graph_) writer_.declare(rs);
  }

  void answer(bool truth) override {
    begin({});
    writer_.write(set_, rs("boolean"), rdf::Term::boolean(truth));
    end();
  }

  void begin(const std::vector<std::string>& names) override {
    if (is_graph_) return;
    names_ = names;
    writer_.write(set_, rdf::rdf("type"), rs("ResultSet"));
    for (const std::string& name : names) writer_.write(set_, rs("resultVariable"), rdf::Term::string(name));
  }

  void row(std::span<const Cell> cells) override {
    const auto term = [&](std::size_t at) { return rdf::Term::from(cells[at].value()); };
    if (is_graph_) return writer_.write(term(0), term(1), term(2));
    const rdf::Term solution = rdf::Term::blank(fmt::format("solution{}", ++rows_));
    writer_.write(set_, rs("solution"), solution);
    writer_.write(solution, rs("index"), rdf::Term::integer(rows_));
    for (std::size_t at = 0; at < cells.size(); ++at) {
      if (!cells[at]) continue;
      const rdf::Term binding = rdf::Term::blank(fmt::format("binding{}_{}", rows_, at));
      writer_.write(solution, rs("binding"), binding);
      writer_.write(binding, rs("variable"), rdf::Term::string(names_[at]));
      writer_.write(binding, rs("value"), term(at));
    }
  }

  void end() override { writer_.finish(); }
  void abandon() override { writer_.finish(); }

 private:
  static constexpr rdf::Namespace rs{"rs", "http://www.w3.org/2001/sw/DataAccess/tests/result-set#"};

  rdf::Writer writer_;
  bool is_graph_;
  rdf::Term set_ = rdf::Term::blank("results");
  std::vector<std::string> names_;
  std::int64_t rows_ = 0;
};

}  // namespace

std::unique_ptr<ResultSink> make_result_writer(ResultFormat format, const Query& query, std::ostream& out,
                                               std::size_t width) {
  switch (format) {
    case ResultFormat::table:
      return make_table_writer(query, out, width);
    case ResultFormat::tsv:
      return std::make_unique<TsvWriter>(out);
    case ResultFormat::csv:
    case ResultFormat::raw_csv:
      return std::make_unique<CsvWriter>(out, format == ResultFormat::csv);
    case ResultFormat::json:
      return std::make_unique<JsonWriter>(out);
    case ResultFormat::xml:
      return std::make_unique<XmlWriter>(out);
    default:
      return std::make_unique<RdfWriter>(query, out,
                                         format == ResultFormat::turtle ? rdf::Syntax::turtle : rdf::Syntax::ntriples);
  }
}

}  // namespace situate::sparql
