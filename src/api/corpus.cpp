#include "base/unicode.hpp"
#include "owl/query_prefixes.hpp"
#include "rdf/iri.hpp"
#include "situate/situate.hpp"
#include "sparql/engine.hpp"
#include "sparql/parser.hpp"
#include "store/sources.hpp"

namespace situate::api {
namespace {

struct RowCollector final : sparql::ResultSink {
  void answer(bool truth) override { results.truth = truth; }
  void begin(const std::vector<std::string>& names) override { results.columns = names; }
  void row(std::span<const sparql::Cell> cells) override {
    auto& values = results.rows.emplace_back();
    for (const sparql::Cell& cell : cells) {
      auto& value = values.emplace_back();
      if (!cell) continue;
      value = {static_cast<Value::Kind>(cell->kind), std::string(cell->text), std::string(cell->datatype),
               std::string(cell->language)};
    }
  }
  void end() override {}

  Results results;
};

store::Sources and_vocabulary(store::Sources sources) {
  sources.vocabulary = true;
  return sources;
}

}  // namespace

struct Corpus::State {
  State(const store::Index& index, const store::Sources& sources)
      : stated(store::with_ontologies(index, sources)),
        with_vocabulary(store::with_ontologies(index, and_vocabulary(sources))) {}

  store::Dataset stated;
  store::Dataset with_vocabulary;
  store::Inference inference{with_vocabulary};
};

Corpus Corpus::open(const std::vector<std::filesystem::path>& data,
                    const std::vector<std::filesystem::path>& ontologies) {
  store::Sources sources;
  sources.data = data;
  sources.ontologies = ontologies;
  return Corpus(std::make_shared<const State>(store::open_index(sources), sources));
}

Corpus Corpus::of_rdf(std::string_view rdf) {
  store::Builder builder;
  situate::rdf::InputFile file("the RDF", rdf);
  builder.add_rdf(file);
  return Corpus(std::make_shared<const State>(std::move(builder).build(), store::Sources()));
}

Results Corpus::query(std::string_view sparql, bool infer) const {
  if (valid_utf8_length(sparql) < sparql.size()) throw Error("query: not UTF-8");
  const auto source = std::make_shared<const Source>(Source{"query", std::string(sparql)});
  situate::sparql::EvaluationOptions options;
  options.inference = infer ? &state_->inference : nullptr;
  RowCollector collector;
  evaluate(situate::sparql::parse_query(source, rdf::file_iri("./"), query_prefixes),
           infer ? state_->with_vocabulary : state_->stated, collector, options);
  return std::move(collector.results);
}

}  // namespace situate::api
