// Any query on a sound index, and sound queries on any index.

#include <cstring>
#include <nlohmann/json.hpp>
#include <sstream>

#include "base/hash.hpp"
#include "fuzz/target.hpp"
#include "sparql/engine.hpp"
#include "sparql/parser.hpp"
#include "store/builder.hpp"

namespace situate::fuzz {
namespace {

using sparql::ResultFormat;

store::Builder small_data() {
  rdf::InputFile file("data",
                      "PREFIX : <x:> :a :p :b, 1, 2.5, 'ü'@de . :b :p :a ; a :c . :g { :a :q [] } "
                      ":c <http://www.w3.org/2000/01/rdf-schema#subClassOf> :d .");
  store::Builder builder;
  builder.add_rdf(file);
  return builder;
}

std::string results_of(std::string_view text, const store::Dataset& data, ResultFormat format) {
  constexpr std::array prefixes{rdf::Namespace{"", "x:"}, rdf::xsd};
  const sparql::Query query = sparql::parse_query(as_source(text), "x:/", prefixes);
  const store::Inference inference(data);
  sparql::EvaluationOptions options;
  options.inference = &inference;
  options.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
  options.memory_limit = std::size_t{1} << 24U;
  std::ostringstream out;
  sparql::evaluate(query, data, *sparql::make_result_writer(format, query, out), options);
  return out.str();
}

void ask_any_query(std::string_view bytes) {
  static const store::Dataset data(small_data().build());
  const auto format = static_cast<ResultFormat>(bytes.size() % 8);
  const std::string results = results_of(bytes, data, format);
  if (format == ResultFormat::json) require(nlohmann::json::accept(results), "results are JSON");
  if (format != ResultFormat::turtle && format != ResultFormat::ntriples) return;
  require_no_error([&] {
    rdf::InputFile file("results", results);
    rdf::read_quad_views(file, [](const rdf::QuadView&) {});
  });
}

/// On the heap, where AddressSanitizer sees its ends, and with the trailer's checksum made right.
store::Index as_index(std::string_view bytes) {
  const auto copy = std::make_shared<std::vector<char>>(bytes.begin(), bytes.end());
  if (bytes.size() >= sizeof(store::Trailer)) {
    const std::uint64_t check =
        hash_text(bytes.substr(bytes.size() - sizeof(store::Trailer), offsetof(store::Trailer, check)));
    std::memcpy(copy->data() + bytes.size() - sizeof check, &check, sizeof check);
  }
  return {{{copy, copy->data()}, bytes.size()}, "index"};
}

void use_any_index(std::string_view bytes) {
  static const store::Index sound = small_data().build();
  const store::Index index = as_index(bytes);
  const auto format = static_cast<ResultFormat>(hash_text(bytes) % 8);
  const std::array<std::function<void()>, 5> uses{
      [&] { results_of("SELECT * { GRAPH ?g { ?s ?p ?o } ?s :p+ ?a } ORDER BY ?a", store::Dataset(index), format); },
      [&] { results_of("SELECT * { ?s ?p ?o OPTIONAL { ?o a :d } FILTER(?o != 1) }", store::Dataset(index), format); },
      [&] { results_of("DESCRIBE ?s { ?s ?p ?o }", store::Dataset(index, sound), format); },
      [&] { results_of("DESCRIBE ?s { ?s ?p ?o }", store::Dataset(sound, index), format); },
      [&] {
        store::Builder builder;
        builder.extend(index);
        builder.add({rdf::xsd("a").view(), rdf::xsd("b").view(), rdf::xsd("c").view(), rdf::xsd("d").view()});
        std::move(builder).write([](std::string_view) {});
      }};
  uses.at(hash_text(bytes) / 8 % uses.size())();
}

Target index_target() {
  std::string bytes;
  small_data().write([&](std::string_view more) { bytes += more; });
  return {{}, {{use_any_index, {bytes}}}};
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma)
const bool has_sparql = add_target(
    "sparql",
    {{"sparql"},
     {{ask_any_query,
       {"SELECT DISTINCT ?s (GROUP_CONCAT(?o; SEPARATOR='|') AS ?n) { ?s (:p|^:q)+/!:r ?o "
        "OPTIONAL { ?o :p [ :p (1) ] } } GROUP BY ?s HAVING (COUNT(*) > 0) ORDER BY DESC(?n) LIMIT 5 OFFSET 0",
        "BASE <x:/> PREFIX a: <b> CONSTRUCT { ?s a _:b } { { ?s ?p ?o } UNION "
        "{ GRAPH ?g { ?s ?p '''\\u00FC'''@de } } MINUS { ?s :q 1e3 } }",
        "ASK { VALUES (?a ?b) { (1 UNDEF) } BIND(REPLACE(SUBSTR(STR(?a / 3), 1, 2), '(.)', '$1', 'i') AS ?c) "
        "FILTER (NOT EXISTS { SELECT * { ?a :p ?c } } && ?a IN (xsd:integer(?c), -2.5)) }",
        "SELECT (YEAR('2000-01-01T00:00:00.5+01:00'^^xsd:dateTime) AS ?a) (ROUND(2.5 * 7 - 1e0) AS ?b) {}",
        "SELECT (STRLANG(UCASE('aü'), 'de') AS ?a) (REGEX('ab', '^[a-c-[b]]\\\\p{L}{1,2}$', 'x') AS ?b) {}",
        "SELECT (IRI(STR(?o)) AS ?a) (xsd:decimal(?o) AS ?b) (SUM(?o) AS ?c) { ?s ?p ?o } GROUP BY ?o",
        "DESCRIBE :a FROM :g"}}}});
// NOLINTEND(bugprone-suspicious-missing-comma)

const bool has_index = add_target("index", index_target);

}  // namespace
}  // namespace situate::fuzz
