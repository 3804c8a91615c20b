#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>
#include <ctime>

#include "app/data_options.hpp"
#include "app/environment.hpp"
#include "base/output_file.hpp"
#include "base/source.hpp"
#include "rdf/iri.hpp"
#include "sparql/endpoint.hpp"
#include "sparql/engine.hpp"
#include "sparql/parser.hpp"

namespace situate {
namespace {

using sparql::ResultFormat;

std::atomic<bool> interrupted;

/// While it lives, the first Ctrl-C stops the query, so that the rows found so far are written.
class Interruptible {
 public:
  Interruptible() {
    sigaction(SIGINT, nullptr, &earlier_);
    struct sigaction action {};
    action.sa_handler = [](int) { interrupted = true; };
    action.sa_flags = SA_RESETHAND | SA_RESTART;
    if (earlier_.sa_handler != SIG_IGN) sigaction(SIGINT, &action, nullptr);
  }
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
  ~Interruptible() { sigaction(SIGINT, &earlier_, nullptr); }

 private:
  struct sigaction earlier_ {};
};

double cpu_milliseconds() { return 1000.0 * static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

struct QueryCall {
  store::Sources sources;
  std::optional<std::string> text;
  std::filesystem::path file;
  std::optional<ResultFormat> format;
  std::filesystem::path output = "-";
  bool infer = false;
  bool union_default_graph = true;
  bool shows_time = false;
  std::size_t repeats = 0;
  std::string endpoint;
  std::vector<std::string> services;
  store::HttpOptions http;

  void declare(Options& options) {
    declare_data(options, sources);
    options.value("-e,--query", "QUERY", text, "The query");
    options.value("-f,--file", "FILE", file, "A file with the query, or - for standard input");
    options.choice<ResultFormat>(
        "--format", format,
        {{"table", ResultFormat::table},
         {"tsv", ResultFormat::tsv},
         {"csv", ResultFormat::csv},
         {"raw-csv", ResultFormat::raw_csv},
         {"json", ResultFormat::json},
         {"xml", ResultFormat::xml},
         {"turtle", ResultFormat::turtle},
         {"ntriples", ResultFormat::ntriples}},
        "Default: by the output's extension; turtle for a graph; table in a terminal; else tsv");
    options.value("-o,--output", "PATH", output, "The file to write (default: standard output)");
    options.flag("--infer", infer, "Apply the class and property hierarchies of the data and the ontologies");
    options.paths("--ontology", sources.ontologies, "An ontology to query with the data");
    options.paths("--graph", sources.graphs, "A file to read as a named graph, which the file's IRI names");
    options.choice<bool>("--default-graph", union_default_graph, {{"union", true}, {"unnamed", false}},
                         "All graphs (the default), or only the triples outside named graphs");
    declare_timeout(options, http.timeout, "Stop the query after so long");
    options.flag("--time", shows_time, "Report the CPU time that the data and the query took");
    options.count(
        "--repeat", [this](std::size_t count) { repeats = count; }, 1000,
        "With --time: run the query N more times, and report the quickest");
    options.value("--endpoint", "URL", endpoint, "Ask this SPARQL endpoint, in place of DATA");
    options.list.push_back({"--service", Option::Takes::several, "URL", "Allow SERVICE to ask this endpoint",
                            [this](const std::string& url) { services.push_back(url); }});
    declare_retries(options, http);
  }

  void check() const {
    if (text.has_value() == !file.empty()) throw UsageError("give the query with either -e QUERY or -f FILE");
    if (file == "-" && std::ranges::count(sources.data, "-") > 0)
      throw UsageError("standard input cannot be both the query and the data");
    for (const std::string& url : services) check_url_option("--service", url);
    const bool has_data = !sources.data.empty() || !sources.graphs.empty() || !sources.ontologies.empty();
    if (endpoint.empty()) {
      if (!has_data && services.empty()) throw UsageError("name the data to query, or an --endpoint");
      return;
    }
    check_url_option("--endpoint", endpoint);
    if (has_data || infer || !services.empty() || !union_default_graph) {
      throw UsageError("--endpoint excludes DATA, --graph, --ontology, --infer, --service and --default-graph");
    }
  }

  [[nodiscard]] sparql::Query read_query() const {
    const auto source =
        text ? std::make_shared<const Source>(Source{"query", *text}) : read_source(file == "-" ? "/dev/stdin" : file);
    sparql::Query query =
        sparql::parse_query(source, rdf::file_iri(text || file == "-" ? "./" : file), predeclared_prefixes());
    std::ranges::for_each(query.warnings, report);
    return query;
  }

  [[nodiscard]] std::unique_ptr<sparql::ResultSink> make_writer(const sparql::Query& query, std::ostream& out) const {
    const bool is_terminal = output == "-" && isatty(STDOUT_FILENO) != 0;
    ResultFormat usual = is_terminal ? ResultFormat::table : ResultFormat::tsv;
    if (query.gives_graph()) usual = ResultFormat::turtle;
    constexpr std::array<std::pair<const char*, ResultFormat>, 8> extensions{{{".tsv", ResultFormat::tsv},
                                                                              {".csv", ResultFormat::csv},
                                                                              {".json", ResultFormat::json},
                                                                              {".srj", ResultFormat::json},
                                                                              {".xml", ResultFormat::xml},
                                                                              {".srx", ResultFormat::xml},
                                                                              {".ttl", ResultFormat::turtle},
                                                                              {".nt", ResultFormat::ntriples}}};
    for (const auto& [extension, its_format] : extensions) {
      if (output.extension() == extension) usual = its_format;
    }
    winsize size{};
    if (is_terminal && (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)) size.ws_col = 80;
    return sparql::make_result_writer(format.value_or(usual), query, out, size.ws_col);
  }

  /// The first run also pays for mapping the pages of the index that it reads.
  [[nodiscard]] double quickest_repeat(const sparql::Query& query, const store::Dataset& data,
                                       const sparql::EvaluationOptions& options) const {
    const auto source = std::make_shared<const Source>(Source{"query", query.portable_text});
    double quickest = std::numeric_limits<double>::max();
    for (std::size_t round = 0; round < repeats; ++round) {
      const double start = cpu_milliseconds();
      OutputFile nowhere("/dev/null");
      sparql::evaluate(sparql::parse_query(source, query.base), data, *make_writer(query, nowhere.stream()), options);
      quickest = std::min(quickest, cpu_milliseconds() - start);
    }
    return quickest;
  }

  void ask_locally(const sparql::Query& query, sparql::ResultSink& sink) const {
    const double start = cpu_milliseconds();
    store::Sources all = sources;
    all.vocabulary = infer;
    const store::Dataset data = store::open_dataset(all);
    const std::optional<store::Inference> inference = infer ? std::make_optional<store::Inference>(data) : std::nullopt;
    const double opened = cpu_milliseconds();

    sparql::EvaluationOptions options;
    options.union_default_graph = union_default_graph;
    options.inference = inference ? &*inference : nullptr;
    options.cancel = &interrupted;
    if (http.timeout) options.deadline = std::chrono::steady_clock::now() + *http.timeout;
    options.memory_limit = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE) / 2;
    options.warn = report;
    options.service = [this](const std::string& url, const std::string& remote_query, sparql::ResultSink& rows) {
      if (std::ranges::count(services, url) == 0)
        throw Error(fmt::format("SERVICE <{}> is not allowed. Allow it with --service", url));
      store::HttpClient client(http);
      sparql::ask_endpoint(client, url, remote_query, sparql::Query::Form::select, rows);
    };
    const Interruptible interruptible;
    sparql::evaluate(query, data, sink, options);
    if (!shows_time) return;
    report(fmt::format("CPU time: {:.2f} ms for the data, {:.2f} ms for the query", opened - start,
                       cpu_milliseconds() - opened));
    if (repeats > 0)
      report(fmt::format("CPU time: {:.3f} ms for the quickest repeat", quickest_repeat(query, data, options)));
  }

  [[nodiscard]] ExitCode run() const {
    check();
    const sparql::Query query = read_query();
    OutputFile out(output);
    const auto writer = make_writer(query, out.stream());
    try {
      if (endpoint.empty()) {
        ask_locally(query, *writer);
      } else {
        store::HttpOptions with_credentials = http;
        with_credentials.credentials = sources.credentials;
        store::HttpClient client(with_credentials);
        sparql::ask_endpoint(client, endpoint, query.portable_text, query.form, *writer);
      }
    } catch (const Error& error) {
      if (out.stream().good()) {
        writer->abandon();
        out.stream().flush();
      }
      report(error.what());
      if (interrupted) std::raise(SIGINT);  // So that a shell's loop ends too.
      return ExitCode::bad_input;
    }
    out.commit();
    return ExitCode::success;
  }
};

const bool offers_query =
    offer<QueryCall>(60, "query", "Answer a SPARQL query on RDF files, an index or another store");

}  // namespace
}  // namespace situate
