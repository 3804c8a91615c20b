#include "sparql/value.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "sparql/date_time.hpp"

namespace situate::sparql {
namespace {

using Type = Value::Type;

constexpr std::array<std::string_view, 13> integer_types{
    "integer",           "nonNegativeInteger", "int",           "long",         "short",           "byte",
    "unsignedLong",      "unsignedInt",        "unsignedShort", "unsignedByte", "positiveInteger", "negativeInteger",
    "nonPositiveInteger"};

/// The type that a datatype promises.
Type type_of(std::string_view datatype) {
  if (!datatype.starts_with(rdf::xsd.iri)) return Type::other;
  const std::string_view name = datatype.substr(rdf::xsd.iri.size());
  if (std::ranges::find(integer_types, name) != integer_types.end()) return Type::integer;
  for (const Type type : {Type::decimal, Type::boolean, Type::float64, Type::float32, Type::date_time, Type::date}) {
    if (datatype == datatype_of(type)) return type;
  }
  return Type::other;
}

std::optional<double> parse_real(std::string_view text) {
  if (text == "NaN") return std::nan("");
  const double sign = text.starts_with('-') ? -1 : 1;
  if (text.starts_with('+') || text.starts_with('-')) text.remove_prefix(1);
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (text == "INF") return sign * infinity;
  if (text.find_first_of(".0123456789") != 0) return std::nullopt;
  double number = text.find('-') == std::string_view::npos ? infinity : 0;  // Stays, if it is out of range.
  const char* end = text.data() + text.size();
  return std::from_chars(text.data(), end, number).ptr == end ? std::optional(sign * number) : std::nullopt;
}

/// Gives a typed literal its meaning, and says whether it has one.
bool interpret(Value& value) {
  const std::string_view text = value.text;
  if (value.is_exact()) {
    const std::optional<Decimal> number = Decimal::parse(text, value.type == Type::decimal);
    value.exact = number.value_or(Decimal());
    if (number) return true;
    // Beyond the exact range, a number still compares and sorts.
    if (text.find_first_not_of(value.type == Type::decimal ? "+-.0123456789" : "+-0123456789") != std::string::npos)
      return false;
    value.type = Type::float64;
  }
  if (value.is_number()) {
    const std::optional<double> number = parse_real(text);
    value.real = value.type == Type::float32 ? static_cast<float>(number.value_or(0)) : number.value_or(0);
    return number.has_value();
  }
  if (value.type == Type::boolean) {
    value.real = text == "true" || text == "1" ? 1 : 0;
    return value.real != 0 || text == "false" || text == "0";
  }
  if (value.type == Type::other) return false;
  const std::optional<DateTime> time = DateTime::parse(text, value.type == Type::date_time);
  if (time) value.exact = time->instant();
  return time.has_value();
}

/// "1.5E0", the canonical form of XML Schema.
std::string spell_real(double number, bool is_float) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number > 0 ? "INF" : "-INF";
  std::array<char, 40> digits{};
  constexpr auto format = std::chars_format::scientific;
  const std::string text(digits.data(),
                         is_float ? std::to_chars(digits.begin(), digits.end(), static_cast<float>(number), format).ptr
                                  : std::to_chars(digits.begin(), digits.end(), number, format).ptr);
  const std::size_t exponent = text.find('e');
  return text.substr(0, exponent) + (text.find('.') == std::string::npos ? ".0E" : "E") +
         std::to_string(std::stoi(text.substr(exponent + 1)));
}

std::partial_ordering compare_numbers(const Value& left, const Value& right) {
  const Type type = std::max(left.type, right.type);
  if (type == Type::float32) return static_cast<float>(left.to_double()) <=> static_cast<float>(right.to_double());
  if (type == Type::float64) return left.to_double() <=> right.to_double();
  return left.exact <=> right.exact;
}

}  // namespace

std::string_view datatype_of(Type type) {
  switch (type) {
    case Type::integer:
      return "http://www.w3.org/2001/XMLSchema#integer";
    case Type::decimal:
      return "http://www.w3.org/2001/XMLSchema#decimal";
    case Type::float32:
      return "http://www.w3.org/2001/XMLSchema#float";
    case Type::float64:
      return "http://www.w3.org/2001/XMLSchema#double";
    case Type::boolean:
      return "http://www.w3.org/2001/XMLSchema#boolean";
    case Type::date_time:
      return "http://www.w3.org/2001/XMLSchema#dateTime";
    case Type::date:
      return "http://www.w3.org/2001/XMLSchema#date";
    case Type::string:
      return "http://www.w3.org/2001/XMLSchema#string";
    case Type::tagged:
      return "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";
    default:
      return {};
  }
}

Value Value::of(const rdf::TermView& term) {
  Value value;
  value.text = term.text;
  if (term.kind != rdf::Term::Kind::literal) {
    value.type = term.kind == rdf::Term::Kind::iri ? Type::iri : Type::blank;
  } else if (term.datatype.empty() || term.datatype == datatype_of(Type::string)) {
    value.type = term.language.empty() ? Type::string : Type::tagged;
    value.tag = term.language;
  } else {
    value.tag = term.datatype;
    value.type = type_of(term.datatype);
    if (!interpret(value)) value.type = Type::other;
  }
  return value;
}

Value Value::of_boolean(bool truth) {
  return {Type::boolean, 0, truth ? "true" : "false", datatype_of(Type::boolean), {}, truth ? 1.0 : 0.0, {}};
}

Value Value::of_exact(Type type, std::optional<Decimal> number) {
  return number ? Value{type, 0, {}, datatype_of(type), *number, 0, {}} : Value();
}

Value Value::of_real(Type type, double number) {
  return {type, 0, {}, datatype_of(type), {}, type == Type::float32 ? static_cast<float>(number) : number, {}};
}

Value Value::of_text(Type type, std::string text, std::string_view tag) {
  auto storage = std::make_shared<const std::string>(std::move(text));
  const std::string_view view = *storage;
  return {type, 0, view, tag, {}, 0, std::move(storage)};
}

Value Value::of_typed(std::string text, std::string_view datatype) {
  auto storage = std::make_shared<const std::string>(std::move(text));
  Value value = of({rdf::Term::Kind::literal, *storage, datatype, {}});
  value.storage = std::move(storage);
  return value;
}

Value Value::spelled() const {
  if (!is_number() || !text.empty()) return *this;
  std::string digits = is_exact() ? exact.to_string() : spell_real(real, type == Type::float32);
  if (type == Type::decimal && digits.find('.') == std::string::npos) digits += ".0";
  Value value = *this;
  value.storage = std::make_shared<const std::string>(std::move(digits));
  value.text = *value.storage;
  return value;
}

rdf::TermView Value::term() const {
  if (!is_literal()) return {type == Type::iri ? rdf::Term::Kind::iri : rdf::Term::Kind::blank, text, {}, {}};
  return {rdf::Term::Kind::literal, text, type == Type::tagged ? "" : tag, type == Type::tagged ? tag : ""};
}

std::optional<bool> Value::truth() const {
  if (type == Type::boolean) return real != 0;
  if (is_number()) return is_exact() ? exact != Decimal() : real != 0 && !std::isnan(real);
  if (is_text()) return !text.empty();
  if (type == Type::other && type_of(tag) <= Type::boolean) return false;
  return std::nullopt;
}

bool same_term(const Value& left, const Value& right) {
  if (left.id != 0 && right.id != 0) return left.id == right.id;
  return left.spelled().term() == right.spelled().term();
}

std::optional<bool> equals(const Value& left, const Value& right) {
  if (left.is_error() || right.is_error()) return std::nullopt;
  if (const auto ordering = compare(left, right)) return *ordering == 0;
  if (same_term(left, right)) return true;
  if (!left.is_literal() || !right.is_literal() || left.type == Type::tagged || right.type == Type::tagged)
    return false;
  // A literal that we do not understand might have the other's value, and so might a date without its zone.
  if (left.type == Type::other || right.type == Type::other || left.type == right.type) return std::nullopt;
  return false;
}

std::optional<std::partial_ordering> compare(const Value& left, const Value& right) {
  if (left.is_number() && right.is_number()) return compare_numbers(left, right);
  if (left.type != right.type) return std::nullopt;
  if (left.is_text() && left.tag == right.tag) return left.text <=> right.text;
  if (left.type == Type::boolean) return left.real <=> right.real;
  if (left.type != Type::date_time && left.type != Type::date) return std::nullopt;
  const bool has_time = left.type == Type::date_time;
  const auto ordering =
      compare(DateTime::parse(left.text, has_time).value(), DateTime::parse(right.text, has_time).value());
  return ordering == std::partial_ordering::unordered ? std::nullopt : std::optional(ordering);
}

std::weak_ordering order(const Value& left, const Value& right) {
  const auto rank = [](const Value& value) {
    if (value.is_number()) return Type::integer;
    return value.is_text() ? Type::string : value.type;
  };
  if (rank(left) != rank(right)) return rank(left) <=> rank(right);
  if (left.type == Type::date_time || left.type == Type::date || (left.is_exact() && right.is_exact()))
    return left.exact <=> right.exact;
  if (left.is_number() || left.type == Type::boolean) return std::weak_order(left.to_double(), right.to_double());
  return std::pair(left.text, left.tag) <=> std::pair(right.text, right.tag);
}

Value calculate(char operation, const Value& left, const Value& right) {
  if (!left.is_number() || !right.is_number()) return {};
  const Type type = std::max(left.type, right.type);
  if (type <= Type::decimal) {
    if (operation == '/') return Value::of_exact(Type::decimal, left.exact.divided_by(right.exact));
    if (operation == '*') return Value::of_exact(type, left.exact.times(right.exact));
    return Value::of_exact(type, left.exact.plus(operation == '+' ? right.exact : right.exact.negated()));
  }
  const double a = Value::of_real(type, left.to_double()).real;
  const double b = Value::of_real(type, right.to_double()).real;
  if (operation == '*' || operation == '/') return Value::of_real(type, operation == '*' ? a * b : a / b);
  return Value::of_real(type, operation == '+' ? a + b : a - b);
}

}  // namespace situate::sparql
