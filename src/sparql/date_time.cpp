#include "sparql/date_time.hpp"

#include <algorithm>
#include <chrono>

namespace situate::sparql {
namespace {

constexpr int widest_zone = 14 * 60;

std::chrono::year_month_day date_of(const DateTime& time) {
  return std::chrono::year(time.year) / time.month / time.day;
}

}  // namespace

std::optional<DateTime> DateTime::parse(std::string_view text, bool has_time) {
  bool valid = true;
  const auto accept = [&](char mark) {
    const bool found = text.starts_with(mark);
    text.remove_prefix(found ? 1 : 0);
    return found;
  };
  const auto number = [&](char mark, std::size_t digits, int most) {
    valid = valid && (mark == '\0' || accept(mark)) && text.find_first_not_of("0123456789") >= digits &&
            text.size() >= digits;
    int value = 0;
    for (; valid && digits > 0; --digits, text.remove_prefix(1)) value = value * 10 + (text[0] - '0');
    valid = valid && value <= most;
    return value;
  };
  DateTime time;
  const int era = accept('-') ? -1 : 1;
  time.year = era * number('\0', text.find('-') == 5 ? 5 : 4, 32000);
  time.month = number('-', 2, 12);
  time.day = number('-', 2, 31);
  if (has_time) {
    time.hours = number('T', 2, 24);
    time.minutes = number(':', 2, 59);
    const std::string_view rest = text;
    number(':', 2, 59);
    if (accept('.')) text.remove_prefix(std::min(text.find_first_not_of("0123456789"), text.size()));
    if (valid) time.seconds = Decimal::parse(rest.substr(1, rest.size() - text.size() - 1), true).value_or(Decimal());
    valid = valid && (time.hours < 24 || (time.minutes == 0 && time.seconds == Decimal()));
  }
  time.zone = text;
  if (text.starts_with('+') || text.starts_with('-')) {
    const int hours = number(text[0], 2, 14);
    time.zone_minutes = (time.zone[0] == '-' ? -1 : 1) * (hours * 60 + number(':', 2, 59));
  } else {
    accept('Z');
  }
  if (!valid || !text.empty() || !date_of(time).ok()) return std::nullopt;
  if (time.hours < 24) return time;
  const std::chrono::year_month_day next = std::chrono::sys_days(date_of(time)) + std::chrono::days(1);
  time.year = static_cast<int>(next.year());
  time.month = static_cast<int>(static_cast<unsigned>(next.month()));
  time.day = static_cast<int>(static_cast<unsigned>(next.day()));
  time.hours = 0;
  return time;
}

Decimal DateTime::instant() const {
  const std::int64_t days = std::chrono::sys_days(date_of(*this)).time_since_epoch().count();
  return Decimal(((days * 24 + hours) * 60 + minutes - zone_minutes) * 60).plus(seconds).value();
}

std::partial_ordering compare(const DateTime& left, const DateTime& right) {
  const Decimal gap = left.instant().plus(right.instant().negated()).value();
  const Decimal doubt(widest_zone * 60);
  if (left.zone.empty() != right.zone.empty() && gap <= doubt && gap >= doubt.negated())
    return std::partial_ordering::unordered;
  return gap <=> Decimal();
}

}  // namespace situate::sparql
