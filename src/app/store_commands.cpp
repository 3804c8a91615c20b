// situate index and situate push.

#include <fmt/core.h>

#include "app/data_options.hpp"
#include "app/environment.hpp"
#include "store/graph_store.hpp"
#include "store/redland.hpp"

namespace situate {
namespace {

struct IndexCall {
  store::Sources sources;
  std::filesystem::path output;
  store::IndexOptions index;

  void declare(Options& options) {
    declare_data(options, sources).required = true;
    options.value("-o,--output", "STORE", output, "The index to write").required = true;
    options.flag("--add", index.add, "Add to the index; a document's graph replaces the one that it has");
    options.count(
        "--memory", [this](std::size_t megabytes) { index.memory = megabytes << 20U; }, 1U << 20U,
        "Megabytes to sort in, before temporary files are used (default: 1024)");
  }

  [[nodiscard]] ExitCode run() const {
    if (output == "-") throw UsageError("--output: an index is a file, and cannot go to standard output");
    const store::Trailer written = store::write_index(sources, output, index);
    report(fmt::format("{}: {}, {}, {}", output.string(), counted(written.quads, "triple"),
                       counted(written.graphs, "named graph"), counted(std::filesystem::file_size(output), "byte")));
    return ExitCode::success;
  }
};

struct PushCall {
  store::Sources sources;
  std::string target;
  std::optional<rdf::Term> graph;
  store::HttpOptions http;

  void declare(Options& options) {
    declare_data(options, sources).required = true;
    options.value("--to", "URL|redland:TYPE:NAME", target, "A Graph Store endpoint, or a Redland store").required =
        true;
    const auto set_graph = [this](const std::string& iri) {
      try {
        graph = rdf::Term::iri(iri);
      } catch (const Error& error) {
        throw UsageError(std::string("--graph: ") + error.what());
      }
    };
    options.list.push_back({"--graph", Option::Takes::one, "IRI",
                            "The graph for triples of no document (default: the grammar's)", set_graph});
    declare_retries(options, http);
    declare_timeout(options, http.timeout, "The longest that one request may take (default: 300)");
    http.timeout = std::chrono::minutes(5);
    http.credentials = sources.credentials;
  }

  [[nodiscard]] std::unique_ptr<store::ExternalStore> connect() const {
    if (!store::is_redland_address(target)) return std::make_unique<store::GraphStore>(target, http);
    return std::make_unique<store::RedlandStore>(target, store::RedlandStore::Access::write, sources.credentials);
  }

  [[nodiscard]] ExitCode run() const {
    if (!store::is_redland_address(target)) check_url_option("--to", target);
    const store::Dataset data = store::open_dataset(sources);
    const std::vector<store::Parcel> parcels = store::make_parcels(data, graph);
    const auto documents = std::ranges::count_if(parcels, &store::Parcel::is_document);
    std::size_t sent = 0;
    std::size_t arrived = 0;
    ExitCode outcome = ExitCode::success;
    try {
      const std::unique_ptr<store::ExternalStore> destination = connect();
      for (; sent < parcels.size(); ++sent) {
        const store::Parcel& parcel = parcels[sent];
        destination->send(data, parcel);
        if (parcel.is_document) ++arrived;
        report(fmt::format("arrived: {} ({})", parcel.graph, counted(parcel.triples.size(), "triple")));
      }
    } catch (const Error& error) {
      for (std::size_t rest = sent; rest < parcels.size(); ++rest) {
        report(fmt::format("{}: {}", rest == sent ? "failed, and may be incomplete" : "not sent", parcels[rest].graph));
      }
      report(error.what());
      outcome = ExitCode::bad_input;
    }
    report(fmt::format("{} of {} arrived{}", arrived, counted(documents, "document"),
                       outcome == ExitCode::success ? "" : ". It is safe to push all of them again"));
    return outcome;
  }
};

const bool index_offered = offer<IndexCall>(61, "index", "Build an index of RDF files, for quick queries");
const bool push_offered =
    offer<PushCall>(62, "push", "Send annotations to a triple store, one graph for each document");

}  // namespace
}  // namespace situate
