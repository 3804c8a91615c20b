// JSON Lines, an array of objects, or objects one after another.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/unicode.hpp"
#include "input/cursor.hpp"
#include "input/records.hpp"

namespace situate::input {
namespace {

constexpr std::size_t max_json_depth = 200;

/// Gives each value of an object the path to it as its name: "user.name". The items of an array share a name.
class FieldCollector : public nlohmann::json_sax<nlohmann::json> {
 public:
  using Type = Provenance::Field::Type;

  bool null() override { return add({}, Type::string); }
  bool boolean(bool value) override { return add(value ? "true" : "false", Type::boolean); }
  bool number_integer(number_integer_t value) override { return add(std::to_string(value), Type::integer); }
  bool number_unsigned(number_unsigned_t value) override { return add(std::to_string(value), Type::integer); }
  bool number_float(number_float_t, const string_t& text) override {
    return add(text, text.find_first_of(".eE") == std::string::npos ? Type::integer : Type::number);
  }
  bool string(string_t& value) override { return add(std::move(value), Type::string); }
  bool binary(binary_t&) override { return true; }

  bool start_object(std::size_t) override { return descend(); }
  bool start_array(std::size_t) override { return descend(); }
  bool end_object() override { return ascend(); }
  bool end_array() override { return ascend(); }
  bool key(string_t& name) override {
    path_.resize(lengths_.back());
    path_.append(path_.empty() ? "" : ".").append(name);
    return true;
  }

  bool parse_error(std::size_t, const std::string&, const nlohmann::json::exception& error) override {
    // Without the library's own idea of the place, and without the text that it quotes.
    std::string_view cause = error.what();
    if (const std::size_t dash = cause.find(" - "); dash != std::string_view::npos) cause.remove_prefix(dash + 3);
    fault = "bad JSON: " + std::string(first_code_points(cause.substr(0, cause.find("; last read")), 200));
    return false;
  }

  std::vector<Provenance::Field> fields;
  std::string fault;

 private:
  bool add(std::string value, Type type) {
    bytes_ += sizeof(Provenance::Field) + path_.size();
    if (bytes_ > max_record_bytes)
      fault = fmt::format("the fields take more than the limit of {} MiB", max_record_bytes >> 20U);
    fields.push_back({path_, std::move(value), type});
    return fault.empty();
  }

  bool descend() {
    lengths_.push_back(path_.size());
    if (lengths_.size() > max_json_depth) fault = fmt::format("nested deeper than the limit of {}", max_json_depth);
    return fault.empty();
  }

  bool ascend() {
    path_.resize(lengths_.back());
    lengths_.pop_back();
    return true;
  }

  std::string path_;
  std::vector<std::size_t> lengths_;  ///< Of the path to each open object or array.
  std::size_t bytes_ = 0;
};

/// 1 for the escape of a high surrogate at the start of the text, 2 for that of a low one, else 0.
int surrogate_half(std::string_view text) {
  if (text.size() < 6 || !(text.starts_with("\\ud") || text.starts_with("\\uD"))) return 0;
  if (std::string_view("89abAB").find(text[3]) != std::string_view::npos) return 1;
  return std::string_view("cdefCDEF").find(text[3]) != std::string_view::npos ? 2 : 0;
}

/// Mends what scripts write though JSON forbids it: NaN, a bare tab, and the half of an emoji that was cut off.
std::string mended(std::string_view json) {
  std::string result;
  for (bool in_string = false; !json.empty();) {
    std::size_t length = json[0] == '\\' ? 2 : 1;
    if (const int half = surrogate_half(json); half == 1 && surrogate_half(json.substr(6)) == 2) {
      result += json.substr(0, length = 12);
    } else if (half != 0) {
      result += "\\uFFFD";
      length = 6;
    } else if (!in_string && json.starts_with("NaN")) {
      result += "null";
      length = 3;
    } else if (in_string && static_cast<unsigned char>(json[0]) < ' ') {
      result += fmt::format("\\u{:04X}", static_cast<int>(json[0]));
    } else {
      in_string = in_string != (json[0] == '"');
      result += json.substr(0, length);
    }
    json.remove_prefix(std::min(length, json.size()));
  }
  return result;
}

class JsonReader : public FormatReader {
 public:
  explicit JsonReader(OpenFile& source) : cursor_(source), records_(source) {}

  bool advance() override {
    while (is_between_records()) cursor_.skip(cursor_.at(0) == 0xEF ? 3 : 1);
    if (cursor_.at(0) == Cursor::end) return false;
    const std::size_t line = cursor_.line();
    if (cursor_.at(0) != '{') {
      cursor_.skip(cursor_.next_line());
      records_.skip(line, "expected a JSON object");
      return true;
    }
    const std::string_view record = cursor_.view(record_size());
    FieldCollector collector;
    if (!nlohmann::json::sax_parse(record, &collector)) {
      collector = {};
      nlohmann::json::sax_parse(std::string_view(mended(record)), &collector);
    }
    cursor_.skip(record.size());
    if (collector.fault.empty()) {
      records_.add(line, std::move(collector.fields));
    } else {
      records_.skip(line, collector.fault);
    }
    return true;
  }

 private:
  bool is_between_records() {
    const int byte = cursor_.at(0);
    return (byte > 0 && byte <= ' ') || byte == ',' || byte == '[' || byte == ']' || cursor_.view(3) == "\uFEFF";
  }

  /// Up to the closing brace. A record that is cut short ends with its line, so that it does not swallow the next.
  std::size_t record_size() {
    std::size_t depth = 0;
    bool in_string = false;
    bool is_one_line = true;
    for (std::size_t at = 0;; ++at) {
      const int byte = cursor_.at(at);
      if (byte == Cursor::end) return at;
      if (byte == '\n' || byte == '\r') {
        const std::size_t next = cursor_.next_line(at);
        if (is_one_line && (in_string || cursor_.at(next) == '{')) return at;
        is_one_line = is_one_line && (cursor_.at(next) == '\n' || cursor_.at(next) == '\r' || next == at + 2);
      } else if (byte == '"') {
        in_string = !in_string;
      } else if (in_string) {
        if (byte == '\\' && cursor_.at(at + 1) >= ' ') ++at;
      } else if (byte == '{') {
        ++depth;
      } else if (byte == '}' && --depth == 0) {
        return at + 1;
      }
    }
  }

  Cursor cursor_;
  Records records_;
};

}  // namespace

std::unique_ptr<FormatReader> make_json_reader(OpenFile& source) { return std::make_unique<JsonReader>(source); }

}  // namespace situate::input
