#include "sparql/decimal.hpp"

#include <array>
#include <charconv>

namespace situate::sparql {

std::optional<Decimal> Decimal::parse(std::string_view text, bool allow_point) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || text == ".") return std::nullopt;
  Units whole = 0;
  Units fraction = 0;
  std::int64_t place = -1;  // Of the last digit after the point.
  for (const char digit : text) {
    if (digit == '.' && allow_point && place < 0) {
      place = static_cast<std::int64_t>(one);
    } else if (digit < '0' || digit > '9') {
      return std::nullopt;
    } else if (place >= 0) {
      fraction += (digit - '0') * (place /= 10);
    } else {
      whole = whole * 10 + (digit - '0');
      if (whole >= bound / one) return std::nullopt;
    }
  }
  return of_units(negative ? -(whole * one + fraction) : whole * one + fraction);
}

std::optional<Decimal> Decimal::from_double(double number) {
  std::array<char, 400> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed).ptr;
  return parse({digits.data(), end}, true);
}

std::optional<Decimal> Decimal::plus(Decimal other) const {
  Units sum = 0;
  return __builtin_add_overflow(units_, other.units_, &sum) ? std::nullopt : checked(sum);
}

std::optional<Decimal> Decimal::times(Decimal other) const {
  // Whole parts and fractions apart, since the product of the units would need 256 bits.
  const Units fraction = units_ % one;
  Units product = 0;
  if (__builtin_mul_overflow(units_ / one, other.units_, &product)) return std::nullopt;
  return of_units(product).plus(of_units(fraction * (other.units_ / one) + fraction * (other.units_ % one) / one));
}

std::optional<Decimal> Decimal::divided_by(Decimal other) const {
  if (other.units_ == 0) return std::nullopt;
  Units quotient = units_ / other.units_;
  Units rest = units_ % other.units_;
  for (Units place = one; place > 1; place /= 10) {
    if (__builtin_mul_overflow(rest, 10, &rest) || quotient >= bound / 10 || quotient <= -bound / 10)
      return std::nullopt;
    quotient = quotient * 10 + rest / other.units_;
    rest %= other.units_;
  }
  return checked(quotient);
}

double Decimal::to_double() const {
  const Units whole = units_ / one;
  if (whole * one == units_) return static_cast<double>(whole);
  // By way of the digits, so that 0.1 is the same double as 1e-1.
  const std::string digits = to_string();
  double number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
}

std::string Decimal::to_string() const {
  const Units size = units_ < 0 ? -units_ : units_;
  const Units whole = size / one;
  std::string text = units_ < 0 ? "-" : "";
  if (whole >= 10) text += std::to_string(static_cast<std::uint64_t>(whole / 10));
  text += static_cast<char>('0' + whole % 10);
  if (size == whole * one) return text;
  std::string fraction = std::to_string(static_cast<std::uint64_t>(size - whole * one + one));
  fraction[0] = '.';
  return text + fraction.substr(0, fraction.find_last_not_of('0') + 1);
}

}  // namespace situate::sparql
