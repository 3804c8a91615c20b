#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace situate::sparql {

/// An exact number with 20 digits before the point and 18 after it, for xsd:integer and xsd:decimal. An operation
/// that overflows has no result.
class Decimal {
 public:
  Decimal() = default;
  explicit Decimal(std::int64_t whole) : units_(whole * one) {}
  static std::optional<Decimal> parse(std::string_view text, bool allow_point);
  static std::optional<Decimal> from_double(double number);

  [[nodiscard]] std::optional<Decimal> plus(Decimal other) const;
  [[nodiscard]] std::optional<Decimal> times(Decimal other) const;
  [[nodiscard]] std::optional<Decimal> divided_by(Decimal other) const;
  [[nodiscard]] Decimal negated() const { return of_units(-units_); }
  [[nodiscard]] Decimal truncated() const { return of_units(units_ - units_ % one); }
  [[nodiscard]] Decimal floor() const { return of_units(units_ - (units_ % one + one) % one); }
  /// Halves go up.
  [[nodiscard]] Decimal rounded() const { return of_units(units_ + one / 2).floor(); }

  [[nodiscard]] double to_double() const;
  /// "2" and "2.5".
  [[nodiscard]] std::string to_string() const;

  auto operator<=>(const Decimal&) const = default;

 private:
  using Units = __int128;
  static constexpr Units one = 1'000'000'000'000'000'000;
  static constexpr Units bound = one * one * 100;

  static Decimal of_units(Units units) {
    Decimal number;
    number.units_ = units;
    return number;
  }
  static std::optional<Decimal> checked(Units units) {
    return units > -bound && units < bound ? std::optional(of_units(units)) : std::nullopt;
  }

  Units units_ = 0;
};

}  // namespace situate::sparql
