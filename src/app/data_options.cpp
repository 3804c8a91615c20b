#include "app/data_options.hpp"

#include <charconv>
#include <cstdlib>

#include "app/environment.hpp"
#include "owl/query_prefixes.hpp"

namespace situate {
namespace {

template <class Number>
std::optional<Number> number_in(const std::string& text, Number least, Number most) {
  Number number{};
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, number);
  return result.ec == std::errc() && result.ptr == end && number >= least && number <= most ? std::optional(number)
                                                                                            : std::nullopt;
}

}  // namespace

std::span<const rdf::Namespace> predeclared_prefixes() { return query_prefixes; }

std::optional<store::Credentials> credentials_from_environment() {
  const char* user = std::getenv("SITUATE_USER");
  const char* password = std::getenv("SITUATE_PASSWORD");
  if (!user || *user == '\0') return std::nullopt;
  return store::Credentials{user, password ? password : ""};
}

Option& declare_data(Options& options, store::Sources& sources) {
  sources.credentials = credentials_from_environment();
  return options.paths("data", sources.data,
                       "RDF files or folders, indexes, redland:TYPE:NAME, or - for standard input");
}

void declare_timeout(Options& options, std::optional<std::chrono::milliseconds>& timeout, std::string help) {
  const auto set = [&timeout](const std::string& given) {
    const std::optional<double> seconds = number_in(given, 0.001, 1e8);
    if (!seconds) throw UsageError("--timeout: '" + given + "' is not a number of seconds, such as 30 or 0.5");
    timeout = std::chrono::round<std::chrono::milliseconds>(std::chrono::duration<double>(*seconds));
  };
  options.list.push_back({"--timeout", Option::Takes::one, "SECONDS", std::move(help), set});
}

void declare_retries(Options& options, store::HttpOptions& http) {
  http.on_retry = report;
  const auto set = [&http](const std::string& given) {
    const std::optional<int> count = number_in(given, 0, 100);
    if (!count) throw UsageError("--retries: '" + given + "' is not a number from 0 to 100");
    http.retries = *count;
  };
  options.list.push_back(
      {"--retries", Option::Takes::one, "N", "Further tries if the store is down or busy (default: 3)", set});
}

void check_url_option(std::string_view flag, const std::string& url) {
  try {
    store::check_url(url);
  } catch (const Error& error) {
    throw UsageError(std::string(flag) + ": " + error.what());
  }
}

}  // namespace situate
