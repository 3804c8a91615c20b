#include "server/workbench.hpp"

#include <fmt/core.h>

#include <map>

#include "base/rows.hpp"
#include "base/unicode.hpp"
#include "pipeline/analyser.hpp"
#include "server/page.hpp"

namespace situate::server {
namespace {

constexpr std::size_t most_questions = 50;

/// Even if markup got into the page, it could neither run nor load anything.
constexpr std::string_view content_policy =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'";

std::optional<Response> page_file(std::string_view path) {
  static const std::map<std::string_view, std::string> types{
      {"html", "text/html"}, {"css", "text/css"}, {"js", "text/javascript"}, {"svg", "image/svg+xml"}};
  for (const auto& [name, text] : page_files()) {
    if (path != (name == "index.html" ? "/" : '/' + std::string(name))) continue;
    return Response{Status::ok, types.at(name.substr(name.rfind('.') + 1)) + "; charset=utf-8", std::string(text)};
  }
  return std::nullopt;
}

std::string_view methods_of(std::string_view path) {
  if (path == "/sparql") return "GET, HEAD, POST, OPTIONS";
  const bool takes_text = path == "/annotate" || path == "/api/parse" || path == "/api/query" || path == "/api/ask";
  return takes_text ? "POST, OPTIONS" : "GET, HEAD, OPTIONS";
}

Refusal refusal_for(const sparql::Stopped& stopped) {
  if (stopped.reason == sparql::Stopped::Reason::memory) return {Status::out_of_room, stopped.what()};
  return {stopped.reason == sparql::Stopped::Reason::timeout ? Status::timeout : Status::busy, stopped.what()};
}

}  // namespace

Workbench::Workbench(const Annotator& annotator, Endpoint::Data data, const std::filesystem::path& cookbook,
                     Access access, const Limits& limits)
    : annotator_(annotator),
      access_(std::move(access)),
      limits_(limits),
      endpoint_(std::move(data), limits),
      corpus_(endpoint_, html::Glossary(annotator.analysers().domain_files().ontologies), cookbook),
      texts_(annotator, corpus_.glossary(), limits),
      browsing_(limits.queries, limits.waiting),
      asking_(limits.parsers, limits.waiting) {}

/// The body has the questions of one topic, one a line. The last is answered.
Response Workbench::ask(const Request& request) {
  const std::vector<std::string_view> questions = split_at(request.body, "\n");
  if (questions.empty() || questions.size() > most_questions || valid_utf8_length(request.body) < request.body.size())
    throw Error(fmt::format("send 1 to {} questions in UTF-8, one a line", most_questions));
  const Gate::Seat seat(asking_);
  std::unique_lock lock(first_question_);
  if (!knowledge_) knowledge_.emplace(endpoint_.data().with_vocabulary, annotator_.analysers().languages());
  dialogue::Dialogue talk(*knowledge_);
  lock.unlock();
  const dialogue::Limits limits{.deadline = limits_.deadline(), .cancel = request.abandoned};
  dialogue::Answer last;
  for (const std::string_view question : questions) last = talk.ask(question, limits);
  return {Status::ok, "application/json", as_json(last)};
}

Response Workbench::route(Request& request) {
  const std::string& path = request.path;
  const std::string methods(methods_of(path));
  if (request.method == "OPTIONS") return {Status::no_content, "", "", {{"Allow", methods}}};
  if (std::ranges::count(split_at(methods, ", "), request.method) == 0) {
    Response refused = Response::of(Refusal(Status::method_not_allowed, "this address takes " + methods));
    refused.headers.emplace_back("Allow", methods);
    return refused;
  }
  if (path == "/sparql") return endpoint_.answer(request);
  if (path == "/annotate") return texts_.annotate(request);
  if (path == "/api/parse") return texts_.parse(request);
  if (path == "/api/query") return corpus_.query(request);
  if (path == "/api/ask") return ask(request);
  if (std::optional<Response> file = page_file(path)) return std::move(*file);

  const Gate::Seat seat(browsing_);
  if (path == "/api/about") return corpus_.overview(texts_.languages());
  if (path == "/api/documents") return corpus_.documents(request);
  if (path == "/api/passage") return corpus_.passage(request);
  if (path == "/api/terms") return corpus_.terms(request);
  if (path == "/api/term") return corpus_.term(request);
  throw Refusal(Status::not_found, "there is nothing here; try /, /sparql or /annotate");
}

Response Workbench::answer(Request& request) {
  Response response;
  try {
    access_.check(request);
    response = route(request);
  } catch (const Refusal& refusal) {
    response = Response::of(refusal);
  } catch (const sparql::Stopped& stopped) {
    response = Response::of(refusal_for(stopped));
  } catch (const Error& error) {
    response = Response::of(Refusal(Status::bad_request, error.what()));
  } catch (const std::exception& error) {
    response = Response::of(Refusal(Status::internal_error, error.what()));
  }
  Fields& headers = response.headers;
  headers.emplace_back("Content-Security-Policy", content_policy);
  headers.emplace_back("Cache-Control", "no-cache");
  headers.emplace_back("Vary", "Accept, Origin");
  if (access_.is_invited(request)) {
    headers.emplace_back("Access-Control-Allow-Origin", request.header("origin"));
    headers.emplace_back("Access-Control-Allow-Headers", "Accept, Content-Type");
  }
  return response;
}

}  // namespace situate::server
