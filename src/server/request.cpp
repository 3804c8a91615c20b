#include "server/request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/rows.hpp"
#include "base/unicode.hpp"
#include "owl/iris.hpp"

namespace situate::server {
namespace {

std::string value_in(const Fields& fields, std::string_view name) {
  const auto found = std::ranges::find(fields, name, &Fields::value_type::first);
  return found == fields.end() ? "" : found->second;
}

/// "Text/HTML; q=0.5" as its type and its parameters.
struct MediaRange {
  explicit MediaRange(std::string_view text) {
    std::string plain = to_lower(text);
    std::erase_if(plain, [](char c) { return c == ' ' || c == '\t' || c == '"'; });
    for (const std::string_view part : split_at(plain, ";")) {
      const std::size_t sign = part.find('=');
      if (sign != std::string_view::npos) parameters.emplace_back(part.substr(0, sign), part.substr(sign + 1));
    }
    type = plain.substr(0, plain.find(';'));
  }

  [[nodiscard]] double quality() const {
    const std::string given = value_in(parameters, "q");
    double value = 1;
    std::from_chars(given.data(), given.data() + given.size(), value);
    return value;
  }

  /// 0 if it does not cover the offer, and more the more exactly it does.
  [[nodiscard]] int fit(std::string_view offer) const {
    if (type == offer) return 3;
    if (type == "*/*" || type == "*") return 1;
    return type.ends_with("/*") && offer.starts_with(type.substr(0, type.size() - 1)) ? 2 : 0;
  }

  std::string type;
  Fields parameters;
};

}  // namespace

std::string Request::header(std::string_view name) const { return value_in(headers, name); }

std::string Request::parameter(std::string_view name) const { return value_in(parameters, name); }

std::vector<std::string> Request::all_parameters(std::string_view name) const {
  std::vector<std::string> values;
  for (const auto& [key, value] : parameters) {
    if (key == name) values.push_back(value);
  }
  return values;
}

std::size_t Request::number(std::string_view name, std::size_t usual, std::size_t most) const {
  const std::string given = parameter(name);
  if (given.empty()) return usual;
  std::size_t value = 0;
  const char* const end = given.data() + given.size();
  if (const auto read = std::from_chars(given.data(), end, value);
      read.ec != std::errc() || read.ptr != end || value > most) {
    throw Error(fmt::format("{}: '{}' is not a number up to {}", name, given, most));
  }
  return value;
}

bool Request::flag(std::string_view name, bool usual) const {
  const std::string given = parameter(name);
  if (given.empty()) return usual;
  if (given != "true" && given != "false") throw Error(fmt::format("{}: '{}' is not true or false", name, given));
  return given == "true";
}

std::string Request::media_type() const { return MediaRange(header("content-type")).type; }

std::string Request::charset() const { return value_in(MediaRange(header("content-type")).parameters, "charset"); }

Response Response::of(const Refusal& refusal) {
  Response response{refusal.status, "text/plain; charset=utf-8", std::string(refusal.what()) + '\n'};
  if (refusal.status == Status::busy) response.headers.emplace_back("Retry-After", "2");
  return response;
}

Fields read_form(std::string_view body) {
  constexpr std::ptrdiff_t most_fields = 1000;
  if (std::ranges::count(body, '&') >= most_fields)
    throw Error(fmt::format("the form has more than {} fields", most_fields));
  const auto decoded = [](std::string_view part) {
    std::string text(part);
    std::ranges::replace(text, '+', ' ');
    return percent_decode(text);
  };
  Fields fields;
  for (const std::string_view field : split_at(body, "&")) {
    const std::size_t sign = std::min(field.find('='), field.size());
    fields.emplace_back(decoded(field.substr(0, sign)), decoded(field.substr(std::min(sign + 1, field.size()))));
  }
  return fields;
}

std::size_t negotiate(std::string_view accept, std::span<const std::string_view> offers) {
  std::vector<MediaRange> ranges;
  for (const std::string_view part : split_at(accept, ",")) ranges.emplace_back(part);
  if (ranges.empty()) return 0;
  std::size_t best = 0;
  std::pair<double, int> best_liking;
  std::string names;
  for (std::size_t at = 0; at < offers.size(); ++at) {
    const auto range = std::ranges::max_element(ranges, {}, [&](const MediaRange& one) { return one.fit(offers[at]); });
    const std::pair liking(range->quality(), range->fit(offers[at]));
    if (liking.first > 0 && liking.second > 0 && liking > best_liking) {
      best = at;
      best_liking = liking;
    }
    names.append(at == 0 ? "" : ", ").append(offers[at]);
  }
  if (best_liking.second == 0) throw Refusal(Status::not_acceptable, "Accept must allow one of " + names);
  return best;
}

}  // namespace situate::server
