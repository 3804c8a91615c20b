// CSV and TSV, as spreadsheets and scripts write them.

#include <fmt/core.h>

#include <charconv>
#include <tuple>
#include <utility>

#include "input/cursor.hpp"
#include "input/records.hpp"

namespace situate::input {
namespace {

/// How many lines of titles and remarks may stand above the header.
constexpr std::size_t most_title_lines = 30;

struct TableRow {
  std::vector<std::string> cells;
  std::size_t end = 0;  ///< The distance from the cursor to the next row.

  /// Without the empty cells at the end, which a spreadsheet adds to fill its rectangle.
  [[nodiscard]] std::size_t width() const {
    std::size_t width = cells.size();
    while (width > 0 && trimmed(cells[width - 1]).empty()) --width;
    return width;
  }
};

class TableReader : public FormatReader {
 public:
  explicit TableReader(OpenFile& source) : source_(source), cursor_(source), records_(source) {}

  bool advance() override {
    if (cursor_.at(0) == Cursor::end) return false;
    if (columns_.empty()) {
      read_header();
      return !columns_.empty();
    }
    const std::size_t line = cursor_.line();
    TableRow row = row_at(0, separator_);
    cursor_.skip(row.end);
    // Tables that were concatenated repeat their header.
    if (row.width() == 0 || (header_.size() > 1 && row.cells == header_)) return true;
    if (header_.empty()) name_columns(row.cells.size());
    if (row.width() > columns_.size() || row.cells.size() <= text_column_) {
      records_.skip(line, fmt::format("the row has {} cells, and the table {} columns; is a quotation mark missing?",
                                      row.cells.size(), columns_.size()));
      return true;
    }
    row.cells.resize(columns_.size());
    std::vector<Provenance::Field> fields;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
      const std::string& cell = row.cells[index];
      fields.push_back({columns_[index], index == text_column_ ? cell : std::string(trimmed(cell))});
    }
    records_.add(line, std::move(fields));
    return true;
  }

 private:
  /// The cell in quotation marks that starts here, if it ends as one. Much TSV has no quoting, and then a mark is text.
  std::optional<std::string> quoted_cell(std::size_t& at, char separator) {
    std::size_t next = at;
    while (cursor_.at(next) == ' ' && separator != '\t') ++next;
    if (cursor_.at(next) != '"') return std::nullopt;
    std::string cell;
    do {
      const std::size_t begin = next + 1;
      next = cursor_.find("\"", begin);
      if (cursor_.at(next) == Cursor::end) return std::nullopt;
      cell += cursor_.view(++next).substr(begin);
    } while (cursor_.at(next) == '"');
    cell.pop_back();
    while (cursor_.at(next) == ' ') ++next;
    const int after = cursor_.at(next);
    if (after != separator && after != '\r' && after != '\n' && after != Cursor::end) return std::nullopt;
    const bool spans_rows = cell.find('\t') != std::string::npos && cell.find_first_of("\r\n") != std::string::npos;
    if (separator == '\t' && spans_rows) return std::nullopt;
    at = next;
    return cell;
  }

  TableRow row_at(std::size_t at, char separator) {
    constexpr std::size_t most_columns = 100'000;
    const std::string ends{separator, '\r', '\n'};
    TableRow row;
    for (;; ++at) {
      if (row.cells.size() == most_columns) {
        throw source_.error(cursor_.line(), fmt::format("a row has more cells than the limit of {}", most_columns));
      }
      if (std::optional<std::string> cell = quoted_cell(at, separator)) {
        row.cells.push_back(std::move(*cell));
      } else {
        const std::size_t begin = std::exchange(at, cursor_.find(ends, at));
        row.cells.emplace_back(cursor_.view(at).substr(begin));
      }
      if (cursor_.at(at) != separator || separator == '\n') break;
    }
    row.end = cursor_.next_line(at);
    return row;
  }

  /// The header is the widest of the first rows that has the text's column, under any separator.
  void read_header() {
    std::string separators = source_.options.format == Format::tsv ? "\t,;|" : ",;\t|";
    if (const std::string_view hint = cursor_.view(5); hint.size() == 5 && hint.starts_with("sep=")) {
      separators = hint.substr(4);
      cursor_.skip(cursor_.next_line());
    }
    const std::string wanted = records_.text_field();
    TableRow header;
    TableRow widest;
    char widest_separator = separators[0];
    for (std::size_t at = 0, lines = 0; lines <= most_title_lines; ++lines, at = cursor_.next_line(at)) {
      for (const char separator : separators) {
        const TableRow row = row_at(at, separator);
        const bool has_text = std::ranges::any_of(row.cells, [&](auto& cell) { return is_field(cell, wanted); });
        if (has_text &&
            (row.width() > header.width() || (row.end == header.end && row.cells.size() > header.cells.size()))) {
          header = row;
          separator_ = separator;
        }
        // Further down, the commas of the text would count.
        if (widest.width() < 2 || row.end == widest.end) {
          if (row.width() > widest.width()) std::tie(widest, widest_separator) = std::tie(row, separator);
        }
      }
      if (header.width() > 1) break;
    }
    if (header.cells.empty()) return do_without_header(widest, widest_separator);
    cursor_.skip(header.end);
    header_ = header.cells;
    if (header_.size() == 1) separator_ = '\n';
    for (const std::string& cell : header_) {
      columns_.push_back(trimmed(cell).empty() ? std::to_string(columns_.size() + 1) : std::string(trimmed(cell)));
    }
    text_column_ = column_of(wanted, "text");
    if (!source_.options.id_field.empty()) std::ignore = column_of(source_.options.id_field, "id");
  }

  /// Then the columns go by their numbers.
  void do_without_header(const TableRow& first, char separator) {
    if (first.width() == 0) return;
    const std::string wanted = records_.text_field();
    std::size_t number = 0;
    std::from_chars(wanted.data(), wanted.data() + wanted.size(), number);
    if (number == 0 || number > first.cells.size() || wanted != std::to_string(number)) {
      throw no_column(wanted, "text", first.cells);
    }
    separator_ = source_.options.format == Format::tsv ? '\t' : separator;
    text_column_ = number - 1;
    name_columns(number);
  }

  void name_columns(std::size_t count) {
    while (columns_.size() < count) columns_.push_back(std::to_string(columns_.size() + 1));
  }

  [[nodiscard]] std::size_t column_of(const std::string& name, std::string_view option) const {
    auto found = std::ranges::find(columns_, name);
    if (found == columns_.end()) found = std::ranges::find_if(columns_, [&](auto& one) { return is_field(one, name); });
    if (found == columns_.end()) throw no_column(name, option, columns_);
    return found - columns_.begin();
  }

  [[nodiscard]] Error no_column(const std::string& name, std::string_view option,
                                const std::vector<std::string>& names) const {
    return source_.error(fmt::format(
        "no column is called '{}'; choose one with --{}-field, or its number if there is no header. The columns: {}",
        name, option, list_of_fields(names)));
  }

  OpenFile& source_;
  Cursor cursor_;
  Records records_;
  char separator_ = ',';             ///< A line feed for a single column.
  std::vector<std::string> header_;  ///< Empty if there is none.
  std::vector<std::string> columns_;
  std::size_t text_column_ = 0;
};

}  // namespace

std::unique_ptr<FormatReader> make_table_reader(OpenFile& source) { return std::make_unique<TableReader>(source); }

}  // namespace situate::input
