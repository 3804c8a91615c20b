#include "server/endpoint.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "server/rdf_xml_writer.hpp"
#include "sparql/parser.hpp"

namespace situate::server {
namespace {

using sparql::ResultFormat;

struct ResultType {
  std::string_view name;
  std::optional<ResultFormat> format;  ///< None for RDF/XML.
};

const std::vector<ResultType> table_types{{"application/sparql-results+json", ResultFormat::json},
                                          {"application/sparql-results+xml", ResultFormat::xml},
                                          {"text/csv", ResultFormat::raw_csv},
                                          {"text/tab-separated-values", ResultFormat::tsv},
                                          {"application/json", ResultFormat::json},
                                          {"application/xml", ResultFormat::xml},
                                          {"text/turtle", ResultFormat::turtle}};
const std::vector<ResultType> graph_types{{"text/turtle", ResultFormat::turtle},
                                          {"application/n-triples", ResultFormat::ntriples},
                                          {"application/rdf+xml", std::nullopt},
                                          {"text/n3", ResultFormat::turtle},
                                          {"text/plain", ResultFormat::ntriples}};

std::string own_address(const Request& request) { return "http://" + request.header("host") + "/sparql"; }

Response service_description(const Request& request) {
  return {Status::ok, "text/turtle; charset=utf-8",
          fmt::format(R"(@prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
@prefix format: <http://www.w3.org/ns/formats/> .

<{0}> a sd:Service ;
    sd:endpoint <{0}> ;
    sd:supportedLanguage sd:SPARQL11Query ;
    sd:feature sd:UnionDefaultGraph ;
    sd:resultFormat format:SPARQL_Results_JSON, format:SPARQL_Results_XML, format:SPARQL_Results_CSV,
        format:SPARQL_Results_TSV, format:Turtle, format:N-Triples, format:RDF_XML .
)",
                      own_address(request))};
}

std::string query_text(Request& request) {
  const std::string type = request.media_type();
  if (request.method == "POST" && type == form_type) {
    for (auto& field : read_form(request.body)) request.parameters.push_back(std::move(field));
  } else if (request.method == "POST" && type == "application/sparql-query") {
    request.parameters.emplace_back("query", request.body);
  } else if (request.method == "POST" && type != "application/sparql-update") {
    throw Refusal(Status::unsupported_type, fmt::format("send application/sparql-query or {}", form_type));
  }
  if (type == "application/sparql-update" || !request.all_parameters("update").empty())
    throw Refusal(Status::forbidden, "the endpoint is read-only");
  const std::vector<std::string> texts = request.all_parameters("query");
  if (texts.size() != 1) throw Error("the request must have exactly one query");
  if (const std::size_t valid = valid_utf8_length(texts.front()); valid < texts.front().size())
    throw Error(fmt::format("query: not UTF-8 at byte {}", valid + 1));
  return texts.front();
}

std::vector<rdf::Term> graphs_in(const Request& request, std::string_view parameter) {
  std::vector<rdf::Term> graphs;
  for (const std::string& iri : request.all_parameters(parameter)) {
    if (!iri.empty()) graphs.push_back(rdf::Term::iri(iri));
  }
  return graphs;
}

}  // namespace

Endpoint::Endpoint(Data data, const Limits& limits)
    : data_(std::move(data)),
      inference_(data_.with_vocabulary),
      limits_(limits),
      gate_(limits.queries, limits.waiting) {}

sparql::Query Endpoint::read_query(Request& request) const {
  const auto source = std::make_shared<const Source>(Source{"query", query_text(request)});
  sparql::Query query = sparql::parse_query(source, own_address(request), data_.prefixes);
  std::vector<rdf::Term> from = graphs_in(request, "default-graph-uri");
  std::vector<rdf::Term> from_named = graphs_in(request, "named-graph-uri");
  if (!from.empty() || !from_named.empty()) {
    query.from = std::move(from);
    query.from_named = std::move(from_named);
  }
  return query;
}

void Endpoint::evaluate(const sparql::Query& query, const Request& request, sparql::ResultSink& sink) const {
  const bool infer = request.flag("infer", data_.infer);
  const Gate::Seat seat(gate_);
  sparql::EvaluationOptions options;
  options.inference = infer ? &inference_ : nullptr;
  options.cancel = request.abandoned;
  options.deadline = limits_.deadline();
  options.memory_limit = limits_.query_memory;
  options.service = [](const std::string& address, const std::string& /*query*/, sparql::ResultSink& /*sink*/) {
    throw Refusal(Status::forbidden, fmt::format("SERVICE <{}>: this endpoint asks no other", address));
  };
  sparql::evaluate(query, infer ? data_.with_vocabulary : data_.stated, sink, options);
}

Response Endpoint::answer(Request& request) const {
  if (request.method != "POST" && request.parameters.empty()) return service_description(request);
  const sparql::Query query = read_query(request);
  const std::vector<ResultType>& types = query.gives_graph() ? graph_types : table_types;
  std::vector<std::string_view> names(types.size());
  std::ranges::transform(types, names.begin(), &ResultType::name);
  auto [name, format] = types[negotiate(request.header("accept"), names)];
  if (format == ResultFormat::raw_csv && request.flag("spreadsheet", false)) format = ResultFormat::csv;

  AnswerBuffer answer(limits_.answer_bytes);
  evaluate(
      query, request,
      format ? *sparql::make_result_writer(*format, query, answer.stream()) : *make_rdf_xml_writer(answer.stream()));
  return {Status::ok, fmt::format("{}; charset=utf-8", name), answer.take()};
}

}  // namespace situate::server
