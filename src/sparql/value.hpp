#pragma once

#include <compare>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "sparql/decimal.hpp"
#include "store/dictionary.hpp"

namespace situate::sparql {

using store::Id;

/// What an expression gives: a term with its meaning, or an error.
struct Value {
  /// The numbers stand in the order of their promotion. `other` is any literal that is ill-formed or of unknown type.
  enum class Type : std::uint8_t {
    error,
    blank,
    iri,
    integer,
    decimal,
    float32,
    float64,
    boolean,
    date_time,
    date,
    string,
    tagged,
    other
  };

  Type type = Type::error;
  Id id = 0;                                   ///< 0 for a computed value.
  std::string_view text;                       ///< Empty for a computed number: see `spelled`.
  std::string_view tag;                        ///< The language of a tagged string, or the datatype of a typed literal.
  Decimal exact;                               ///< An integer, a decimal, or the instant of a date.
  double real = 0;                             ///< A float or a double; 1 or 0 for a boolean.
  std::shared_ptr<const std::string> storage;  ///< Owns a computed text. All else lives as long as the query runs.

  /// The views must outlive the value.
  static Value of(const rdf::TermView& term);
  static Value of_boolean(bool truth);
  static Value of_integer(std::int64_t number) { return of_exact(Type::integer, Decimal(number)); }
  /// An error where there is no number.
  static Value of_exact(Type type, std::optional<Decimal> number);
  static Value of_real(Type type, double number);
  static Value of_text(Type type, std::string text, std::string_view tag = {});
  static Value of_typed(std::string text, std::string_view datatype);

  [[nodiscard]] bool is_error() const { return type == Type::error; }
  [[nodiscard]] bool is_literal() const { return type > Type::iri; }
  [[nodiscard]] bool is_number() const { return type >= Type::integer && type <= Type::float64; }
  [[nodiscard]] bool is_exact() const { return type == Type::integer || type == Type::decimal; }
  [[nodiscard]] bool is_text() const { return type == Type::string || type == Type::tagged; }
  [[nodiscard]] double to_double() const { return is_exact() ? exact.to_double() : real; }

  /// The same, with a computed number's canonical form in `text`.
  [[nodiscard]] Value spelled() const;
  /// Of a spelled value.
  [[nodiscard]] rdf::TermView term() const;
  /// The effective boolean value. None where that is an error.
  [[nodiscard]] std::optional<bool> truth() const;
};

/// The IRI of the datatype that computed values of a type have.
std::string_view datatype_of(Value::Type type);

bool same_term(const Value& left, const Value& right);
/// The operator =. None where it is an error.
std::optional<bool> equals(const Value& left, const Value& right);
/// The operator <. None where it is an error, and unordered for NaN.
std::optional<std::partial_ordering> compare(const Value& left, const Value& right);
/// The order of ORDER BY, in which all values have a place.
std::weak_ordering order(const Value& left, const Value& right);

/// `operation` is one of + - * /.
Value calculate(char operation, const Value& left, const Value& right);

}  // namespace situate::sparql
