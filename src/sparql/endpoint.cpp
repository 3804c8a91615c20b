#include "sparql/endpoint.hpp"

#include <fmt/core.h>

#include <map>
#include <nlohmann/json.hpp>

#include "base/unicode.hpp"
#include "rdf/iri.hpp"
#include "rdf/reader.hpp"

namespace situate::sparql {
namespace {

using Json = nlohmann::json;

rdf::Term iri_of(std::string text) {
  rdf::repair_iri(text);
  return rdf::Term::iri(std::move(text));
}

rdf::Term term_of(const Json& term, std::map<std::string, std::size_t>& blanks) {
  std::string text = term.at("value");
  if (term.at("type") == "uri") return iri_of(std::move(text));
  if (term.at("type") == "bnode")
    return rdf::Term::blank(fmt::format("r{}", blanks.emplace(text, blanks.size()).first->second));
  if (const std::string language = term.value("xml:lang", ""); !language.empty()) {
    return rdf::Term::tagged(std::move(text), to_lower(language));
  }
  const rdf::Term datatype = term.contains("datatype") ? iri_of(term.at("datatype")) : rdf::xsd("string");
  return datatype == rdf::xsd("string") ? rdf::Term::string(std::move(text))
                                        : rdf::Term::typed(std::move(text), datatype);
}

bool answer_of(const Json& results) {
  if (results.contains("boolean")) return results.at("boolean");
  // Virtuoso 7.2.5 answers ASK with a table that has one row or none.
  return !results.at("results").at("bindings").empty();
}

void read_rows(const Json& results, ResultSink& sink) {
  const std::vector<std::string> names = results.at("head").at("vars");
  for (const std::string& name : names) {
    if (name.find_first_of("<>&\",\t\r\n\x1B") != std::string::npos)
      throw Error("the store's answer has an illegal variable");
  }
  sink.begin(names);
  std::map<std::string, std::size_t> blanks;
  std::vector<std::optional<rdf::Term>> terms(names.size());
  for (const Json& binding : results.at("results").at("bindings")) {
    std::vector<Cell> cells(names.size());
    for (std::size_t at = 0; at < names.size(); ++at) {
      if (binding.contains(names[at])) cells[at] = terms[at].emplace(term_of(binding.at(names[at]), blanks)).view();
    }
    sink.row(cells);
  }
}

}  // namespace

void ask_endpoint(store::HttpClient& client, const std::string& url, const std::string& query, Query::Form form,
                  ResultSink& sink) {
  const bool gives_graph = form == Query::Form::construct || form == Query::Form::describe;
  // As a form, which is the one kind of POST that every store takes.
  store::Response response = client.send({"POST", url, "application/x-www-form-urlencoded",
                                          gives_graph ? "text/turtle, application/n-triples, application/rdf+xml;q=0.5"
                                                      : "application/sparql-results+json",
                                          "query=" + rdf::percent_encode(query)});
  if (gives_graph) {
    rdf::InputFile body(url, response.body);
    sink.begin(triple_columns());
    const auto pass = [&](const rdf::QuadView& quad) {
      sink.row(std::array<Cell, 3>{quad.subject, quad.predicate, quad.object});
    };
    rdf::read_quad_views(body, pass, {.base = url, .blank_prefix = "r", .lines = false, .on_prefix = {}});
  } else {
    try {
      const Json results = Json::parse(response.body);
      if (form == Query::Form::ask) return sink.answer(answer_of(results));
      read_rows(results, sink);
    } catch (const Json::exception&) {
      throw Error(fmt::format("{}: the answer is not SPARQL results in JSON, but {}. Is this the query endpoint?", url,
                              rdf::percent_encode(response.content_type, "/+-.;= ")));
    }
  }
  if (response.cut_short)
    throw Error(fmt::format("{}: the store reached its limit on rows or time, so results may be missing", url));
  sink.end();
}

}  // namespace situate::sparql
