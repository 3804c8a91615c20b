#include <fmt/core.h>
#include <unistd.h>

#include <charconv>
#include <csignal>

#include "app/data_options.hpp"
#include "app/environment.hpp"
#include "rdf/format.hpp"
#include "server/listener.hpp"
#include "server/workbench.hpp"

namespace situate {
namespace {

bool can_be_queried(const std::filesystem::path& ontology) {
  if (rdf::recognize_format(rdf::InputFile(ontology).peek()) != rdf::Format::owl_xml) return true;
  report(fmt::format("warning: {}: OWL/XML is used for parsing and browsing, but queries and questions need RDF",
                     ontology.string()));
  return false;
}

struct ServeCall {
  store::Sources sources;
  LanguageChoice language;
  DomainFiles domain;
  std::string pipeline = "default";
  bool infer = false;
  server::ListenOptions address;
  server::Access access;
  server::Limits limits;
  std::optional<std::chrono::milliseconds> timeout;

  void declare(Options& options) {
    declare_data(options, sources);
    language.declare(options);
    declare_domain(options, domain);
    options.value("--pipeline", "NAME|FILE", pipeline, "For the text that is sent (default: default)");
    options.flag("--infer", infer, "Apply the class and property hierarchies, unless a request says otherwise");
    options.value("--host", "ADDRESS", address.host, "The address to listen on (default: 127.0.0.1)");
    options.list.push_back({"--port", Option::Takes::one, "N", "The port, or 0 for a free one (default: 8000)",
                            [this](const std::string& given) { set_port(given); }});
    options.list.push_back({"--allow-host", Option::Takes::several, "NAME", "A further name that the server goes by",
                            [this](const std::string& name) { access.hosts.push_back(name); }});
    options.list.push_back({"--allow-origin", Option::Takes::several, "URL", "A site whose pages may ask the server",
                            [this](const std::string& url) {
                              check_url_option("--allow-origin", url);
                              access.origins.push_back(url.substr(0, url.find('/', url.find("://") + 3)));
                            }});
    declare_limits(options);
  }

  void declare_limits(Options& options) {
    constexpr std::size_t megabyte = std::size_t{1} << 20U;
    declare_timeout(options, timeout, "Stop a request's work after so long (default: 30)");
    options.count(
        "--max-request", [this](std::size_t size) { address.largest_body = size * megabyte; }, 1024,
        "Megabytes that a request may have (default: 1)");
    options.count(
        "--max-answer", [this](std::size_t size) { limits.answer_bytes = size * megabyte; }, 65'536,
        "Megabytes that an answer may have (default: 64)");
    options.count(
        "--max-queries", [this](std::size_t count) { limits.queries = count; }, 256,
        "Queries that run at once; they share half of the memory (default: 32)");
    declare_threads(options, limits.parsers);
  }

  void set_port(const std::string& given) {
    const char* const end = given.data() + given.size();
    if (const auto read = std::from_chars(given.data(), end, address.port); read.ec != std::errc() || read.ptr != end)
      throw UsageError("--port: '" + given + "' is not a number from 0 to 65535");
  }

  [[nodiscard]] server::Limits chosen_limits() const {
    server::Limits chosen = limits;
    chosen.time = timeout.value_or(limits.time);
    chosen.waiting = chosen.time / 3;
    chosen.query_memory =
        static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE) / 2 / limits.queries;
    return chosen;
  }

  [[nodiscard]] server::Endpoint::Data open_data(const DomainFiles& files) const {
    store::Sources all = sources;
    std::ranges::copy_if(files.ontologies, std::back_inserter(all.ontologies), can_be_queried);
    const store::Index index = store::open_index(all);
    store::Dataset stated = store::with_ontologies(index, all);
    all.vocabulary = true;
    for (const std::filesystem::path& mapping : files.mappings) {
      if (mapping.extension() != ".dl" && can_be_queried(mapping)) all.ontologies.push_back(mapping);
    }
    return {std::move(stated), store::with_ontologies(index, all), predeclared_prefixes(), infer};
  }

  [[nodiscard]] ExitCode run() const {
    const Installation installation = find_installation();
    const Annotator annotator(read_pipeline(pipeline, installation.root(), Registry::built_in()),
                              analysers_for(language, domain), installation);
    server::Access admitted = access;
    admitted.hosts.push_back(address.host);
    server::Workbench workbench(annotator, open_data(annotator.analysers().domain_files()),
                                installation.data / "cookbook", admitted, chosen_limits());

    // The threads inherit the mask, so that the signals come to this one alone.
    sigset_t endings;
    sigemptyset(&endings);
    sigaddset(&endings, SIGINT);
    sigaddset(&endings, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &endings, nullptr);
    std::signal(SIGPIPE, SIG_IGN);
    const server::Listener listener(address, [&](server::Request& request) { return workbench.answer(request); });
    if (!listener.is_loopback()) report("warning: whoever can reach this address can read the data");
    report(fmt::format("the workbench is at {0}, and SPARQL at {0}sparql; Ctrl-C stops it", listener.address()));
    int received = 0;
    sigwait(&endings, &received);
    return ExitCode::success;
  }
};

const bool offers_serve = offer<ServeCall>(25, "serve", "Open a workbench for the browser, and a SPARQL endpoint");

}  // namespace
}  // namespace situate
