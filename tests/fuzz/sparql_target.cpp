#include <sstream>

#include "sparql/engine.hpp"
#include "sparql/parser.hpp"
#include "store/builder.hpp"
#include "target.hpp"

namespace situate::fuzz {
namespace {

void parse_and_ask(std::string_view bytes) {
  static const store::Dataset data = [] {
    rdf::InputFile file("data", "PREFIX : <x:> :a :p :b, 1, 2.5, 'ü'@de . :b :p :a . :g { :a :q [] }");
    store::Builder builder;
    builder.add_rdf(file);
    return store::Dataset(std::move(builder).build());
  }();
  constexpr std::array prefixes{rdf::Namespace{"", "x:"}, rdf::xsd};
  const sparql::Query query =
      sparql::parse_query(std::make_shared<const Source>(Source{"query", std::string(bytes)}), "x:/", prefixes);
  sparql::EvaluationOptions options;
  options.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
  options.memory_limit = std::size_t{1} << 24U;
  std::ostringstream out;
  const auto format = static_cast<sparql::ResultFormat>(bytes.size() % 8);
  sparql::evaluate(query, data, *sparql::make_result_writer(format, query, out), options);
}

const bool has_sparql = add_target(
    "sparql",
    {parse_and_ask,
     {"SELECT DISTINCT ?s (GROUP_CONCAT(?o; SEPARATOR='|') AS ?n) { ?s (:p|^:q)+/!:r ?o OPTIONAL { ?o :p [ :p (1) ] } "
      "} "
      "GROUP BY ?s HAVING (COUNT(*) > 0) ORDER BY DESC(?n) LIMIT 5 OFFSET 0",
      R"(BASE <x:/> PREFIX a: <b> CONSTRUCT { ?s a _:b } { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p """\u00FC"""@de } } MINUS { ?s :q 1e3 } })",
      "ASK { VALUES (?a ?b) { (1 UNDEF) } BIND(REPLACE(SUBSTR(STR(?a / 3), 1, 2), '(.)', '$1', 'i') AS ?c) "
      "FILTER (NOT EXISTS { SELECT * { ?a :p ?c } } && YEAR('2000-01-01T00:00:00Z'^^xsd:dateTime) IN (xsd:integer(?c), "
      "-2.5)) }",
      "DESCRIBE :a FROM :g"}});

}  // namespace
}  // namespace situate::fuzz
