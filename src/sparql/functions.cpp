// Operators, casts, and the functions on terms, numbers and dates.

#include "sparql/functions.hpp"

#include <fmt/core.h>

#include <cmath>
#include <random>

#include "base/unicode.hpp"
#include "rdf/iri.hpp"
#include "sparql/context.hpp"
#include "sparql/date_time.hpp"

namespace situate::sparql {
namespace {

using Type = Value::Type;

Value of_truth(std::optional<bool> truth) { return truth ? Value::of_boolean(*truth) : Value(); }
std::optional<bool> opposite(std::optional<bool> truth) { return truth ? std::optional(!*truth) : std::nullopt; }

template <bool (*test)(std::partial_ordering)>
Value comparison(const Call& call) {
  const auto ordering = compare(call[0], call[1]);
  return ordering ? Value::of_boolean(test(*ordering)) : Value();
}

Value of_number(const Value& number, Decimal exact, double real) {
  if (!number.is_number()) return {};
  return number.is_exact() ? Value::of_exact(number.type, exact) : Value::of_real(number.type, real);
}

Value plus(const Call& call) {
  return call.size() == 2 ? calculate('+', call[0], call[1]) : of_number(call[0], call[0].exact, call[0].real);
}

Value minus(const Call& call) {
  return call.size() == 2 ? calculate('-', call[0], call[1])
                          : of_number(call[0], call[0].exact.negated(), -call[0].real);
}

Value round(const Call& call) {
  const double below = std::floor(call[0].real);
  return of_number(call[0], call[0].exact.rounded(), call[0].real - below < 0.5 ? below : below + 1);
}

Value retyped(const Value& value, Type type, std::string_view tag = {}) {
  Value spelled = value.spelled();
  return {type, 0, spelled.text, tag, {}, 0, std::move(spelled.storage)};
}

Value of_view(Type type, std::string_view text) { return {type, 0, text, {}, {}, 0, {}}; }

Value datatype(const Call& call) {
  if (!call[0].is_literal()) return {};
  return of_view(Type::iri, call[0].is_text() ? datatype_of(call[0].type) : call[0].tag);
}

Value iri(const Call& call) {
  if (call[0].type != Type::string) return call[0].type == Type::iri ? call[0] : Value();
  const std::string text = rdf::resolve_iri(call[0].text, call.context.query.base);
  std::string repaired = text;
  rdf::repair_iri(repaired);
  return rdf::has_scheme(text) && repaired == text ? Value::of_text(Type::iri, text) : Value();
}

Value blank_node(const Call& call) {
  if (call.size() == 0) return Value::of_text(Type::blank, call.context.new_blank_label());
  if (call[0].type != Type::string) return {};
  // The count of steps tells one solution from the next.
  return Value::of_text(Type::blank, fmt::format("q{}_{}", call.context.steps(), call.context.id(call[0])));
}

Value with_datatype(const Call& call) {
  if (call[0].type != Type::string || call[1].type != Type::iri || call[1].text == datatype_of(Type::tagged)) return {};
  return Value::of_typed(std::string(call[0].text), call.context.keep(call[1].text));
}

Value with_language(const Call& call) {
  if (call[0].type != Type::string || call[1].type != Type::string || !rdf::is_language_tag(call[1].text)) return {};
  return retyped(call[0], Type::tagged, call.context.keep(to_lower(call[1].text)));
}

std::uint64_t random_bits() {
  thread_local std::mt19937_64 generator = [] {
    std::random_device device;
    std::seed_seq seed{device(), device(), device(), device()};
    return std::mt19937_64(seed);
  }();
  return generator();
}

std::string uuid() {
  const std::string hex = fmt::format("{:016x}{:016x}", random_bits(), random_bits() >> 2U | 1ULL << 63U);
  return fmt::format("{}-{}-4{}-{}-{}", hex.substr(0, 8), hex.substr(8, 4), hex.substr(13, 3), hex.substr(16, 4),
                     hex.substr(20));
}

template <Value (*part)(const DateTime&)>
Value of_date(const Call& call) {
  if (call[0].type != Type::date_time && call[0].type != Type::date) return {};
  return part(DateTime::parse(call[0].text, call[0].type == Type::date_time).value());
}

template <int DateTime::*field>
Value whole(const DateTime& time) {
  return Value::of_integer(time.*field);
}

Value seconds(const DateTime& time) { return Value::of_exact(Type::decimal, time.seconds); }
Value zone_text(const DateTime& time) { return Value::of_text(Type::string, std::string(time.zone)); }

Value zone_duration(const DateTime& time) {
  if (time.zone.empty()) return {};
  const int minutes = std::abs(time.zone_minutes);
  std::string text = time.zone_minutes < 0 ? "-PT" : "PT";
  if (minutes >= 60) text += fmt::format("{}H", minutes / 60);
  if (minutes % 60 != 0) text += fmt::format("{}M", minutes % 60);
  return Value::of_typed(minutes == 0 ? "PT0S" : text, "http://www.w3.org/2001/XMLSchema#dayTimeDuration");
}

/// By the rules of XPath, which writes numbers of ordinary size without an exponent.
Value cast_to_string(const Call& call) {
  const Value& value = call[0];
  if (value.type == Type::boolean) return of_view(Type::string, value.real != 0 ? "true" : "false");
  if (value.is_exact()) return Value::of_text(Type::string, value.exact.to_string());
  if (!value.is_number()) return value.type == Type::blank ? Value() : retyped(value, Type::string);
  const double size = std::abs(value.real);
  if (size != 0 && !(size >= 1e-6 && size < 1e6)) return retyped(Value::of_real(value.type, value.real), Type::string);
  // A float has fewer digits than the double that holds it.
  const Value shortest =
      Value::of_typed(std::string(Value::of_real(value.type, value.real).spelled().text), datatype_of(Type::float64));
  return Value::of_text(Type::string, Decimal::from_double(shortest.real).value().to_string());
}

Value convert(Type target, const Value& value) {
  if (value.type == Type::string) {
    std::string text(value.text);
    text.erase(text.find_last_not_of(" \t\r\n") + 1).erase(0, text.find_first_not_of(" \t\r\n"));
    const Value parsed = Value::of_typed(std::move(text), datatype_of(target));
    return parsed.type == target ? convert(target, parsed) : Value();
  }
  if (target == Type::date_time || target == Type::date) {
    if (value.type == target) return value;
    if (value.type != Type::date_time && value.type != Type::date) return {};
    const std::string_view zone = DateTime::parse(value.text, value.type == Type::date_time).value().zone;
    const std::string_view day = value.text.substr(0, std::min(value.text.find('T'), value.text.size() - zone.size()));
    return Value::of_typed(fmt::format("{}{}{}", day, target == Type::date ? "" : "T00:00:00", zone),
                           datatype_of(target));
  }
  if (!value.is_number() && value.type != Type::boolean) return {};
  if (target == Type::boolean) return of_truth(value.truth());
  if (target == Type::float32 || target == Type::float64) return Value::of_real(target, value.to_double());
  const std::optional<Decimal> number = value.is_exact() ? value.exact : Decimal::from_double(value.real);
  return Value::of_exact(target, number && target == Type::integer ? number->truncated() : number);
}

template <Type target>
Function cast() {
  return {datatype_of(target), 1, 1, [](const Call& call) { return convert(target, call[0]); }};
}

std::span<const Function> other_functions() {
  using C = const Call&;
  static const std::vector<Function> functions{
      {"=", 2, 2, [](C c) { return of_truth(equals(c[0], c[1])); }},
      {"!=", 2, 2, [](C c) { return of_truth(opposite(equals(c[0], c[1]))); }},
      {"<", 2, 2, comparison<std::is_lt>},
      {">", 2, 2, comparison<std::is_gt>},
      {"<=", 2, 2, comparison<std::is_lteq>},
      {">=", 2, 2, comparison<std::is_gteq>},
      {"!", 1, 1, [](C c) { return of_truth(opposite(c[0].truth())); }},
      {"+", 1, 2, plus},
      {"-", 1, 2, minus},
      {"*", 2, 2, [](C c) { return calculate('*', c[0], c[1]); }},
      {"/", 2, 2, [](C c) { return calculate('/', c[0], c[1]); }},
      {"SAMETERM", 2, 2, [](C c) { return Value::of_boolean(same_term(c[0], c[1])); }},
      {"ISIRI", 1, 1, [](C c) { return Value::of_boolean(c[0].type == Type::iri); }},
      {"ISURI", 1, 1, [](C c) { return Value::of_boolean(c[0].type == Type::iri); }},
      {"ISBLANK", 1, 1, [](C c) { return Value::of_boolean(c[0].type == Type::blank); }},
      {"ISLITERAL", 1, 1, [](C c) { return Value::of_boolean(c[0].is_literal()); }},
      {"ISNUMERIC", 1, 1, [](C c) { return Value::of_boolean(c[0].is_number()); }},
      {"STR", 1, 1, [](C c) { return c[0].type == Type::blank ? Value() : retyped(c[0], Type::string); }},
      {"LANG", 1, 1, [](C c) { return c[0].is_literal() ? of_view(Type::string, c[0].term().language) : Value(); }},
      {"DATATYPE", 1, 1, datatype},
      {"IRI", 1, 1, iri},
      {"URI", 1, 1, iri},
      {"BNODE", 0, 1, blank_node, true},
      {"STRDT", 2, 2, with_datatype},
      {"STRLANG", 2, 2, with_language},
      {"UUID", 0, 0, [](C) { return Value::of_text(Type::iri, "urn:uuid:" + uuid()); }, true},
      {"STRUUID", 0, 0, [](C) { return Value::of_text(Type::string, uuid()); }, true},
      {"RAND", 0, 0,
       [](C) { return Value::of_real(Type::float64, static_cast<double>(random_bits() >> 11U) * 0x1p-53); }, true},
      {"ABS", 1, 1,
       [](C c) { return of_number(c[0], std::max(c[0].exact, c[0].exact.negated()), std::abs(c[0].real)); }},
      {"FLOOR", 1, 1, [](C c) { return of_number(c[0], c[0].exact.floor(), std::floor(c[0].real)); }},
      {"CEIL", 1, 1, [](C c) { return of_number(c[0], c[0].exact.negated().floor().negated(), std::ceil(c[0].real)); }},
      {"ROUND", 1, 1, round},
      {"NOW", 0, 0, [](C c) { return c.context.now(); }},
      {"YEAR", 1, 1, of_date<whole<&DateTime::year>>},
      {"MONTH", 1, 1, of_date<whole<&DateTime::month>>},
      {"DAY", 1, 1, of_date<whole<&DateTime::day>>},
      {"HOURS", 1, 1, of_date<whole<&DateTime::hours>>},
      {"MINUTES", 1, 1, of_date<whole<&DateTime::minutes>>},
      {"SECONDS", 1, 1, of_date<seconds>},
      {"TIMEZONE", 1, 1, of_date<zone_duration>},
      {"TZ", 1, 1, of_date<zone_text>},
      {datatype_of(Type::string), 1, 1, cast_to_string},
      cast<Type::boolean>(),
      cast<Type::integer>(),
      cast<Type::decimal>(),
      cast<Type::float32>(),
      cast<Type::float64>(),
      cast<Type::date_time>(),
      cast<Type::date>(),
  };
  return functions;
}

}  // namespace

const Function* find_function(std::string_view name) {
  for (const auto functions : {other_functions(), string_functions()}) {
    for (const Function& function : functions) {
      if (function.name == name) return &function;
    }
  }
  return nullptr;
}

}  // namespace situate::sparql
