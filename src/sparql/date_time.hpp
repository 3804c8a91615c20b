#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string_view>

#include "sparql/decimal.hpp"

namespace situate::sparql {

/// An xsd:dateTime, or an xsd:date at its midnight.
struct DateTime {
  int year = 0;
  int month = 0;
  int day = 0;
  int hours = 0;
  int minutes = 0;
  Decimal seconds;
  std::string_view zone;  ///< As it was written: "Z", "-05:00", or nothing.
  int zone_minutes = 0;

  static std::optional<DateTime> parse(std::string_view text, bool has_time);

  /// Seconds since 1970. A time without a zone counts as UTC.
  [[nodiscard]] Decimal instant() const;
};

/// Unordered where only one has a zone, and the other's could change the answer.
std::partial_ordering compare(const DateTime& left, const DateTime& right);

}  // namespace situate::sparql
