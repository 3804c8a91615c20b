#include "owl/ontology_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <deque>
#include <map>
#include <set>

#include "owl/iris.hpp"
#include "owl/owl_xml.hpp"
#include "owl/xml_elements.hpp"
#include "rdf/iri.hpp"
#include "rdf/reader.hpp"

namespace situate {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, 9> extensions{".owl", ".ttl", ".rdf",  ".owx", ".xml",
                                                     ".nt",  ".n3",  ".trig", ".nq"};

/// An import may or may not end in the '#' or '/' of the ontology's namespace.
std::string key_of(std::string_view iri) { return std::string(iri.substr(0, iri.find_last_not_of("#/") + 1)); }

bool is_file(const fs::path& path) {
  std::error_code absent;
  return fs::is_regular_file(path, absent);
}

/// Empty for an IRI of any other scheme.
fs::path path_of(std::string_view iri) {
  if (!iri.starts_with("file:")) return {};
  iri.remove_prefix(iri.starts_with("file:///") ? 7 : 5);
  return iri.starts_with("//") ? fs::path() : fs::path(percent_decode(iri));
}

using Locations = std::map<std::string, fs::path>;

void add_catalog_entries(const XmlElement& element, const std::string& base, Locations& locations) {
  const std::string* const name = element.attribute(element.name == "system" ? "systemId" : "name");
  const std::string* const target = element.attribute("uri");
  if (name != nullptr && target != nullptr) locations.emplace(key_of(*name), path_of(rdf::resolve_iri(*target, base)));
  const std::string* const own_base = element.attribute("base");
  for (const XmlElement& child : element.children) {
    add_catalog_entries(child, own_base != nullptr ? rdf::resolve_iri(*own_base, base) : base, locations);
  }
}

/// The IRIs that a file gives its ontology. Headers come first, so only its start is read.
std::vector<std::string> names_in_header(const fs::path& path) {
  struct Enough {};
  constexpr std::size_t most_triples = 2000;
  std::vector<std::string> names;
  std::size_t triples = 0;
  try {
    rdf::InputFile file(path);
    if (rdf::recognize_format(file.peek()) == rdf::Format::owl_xml) {
      const auto on_root = [&](const XmlElement& root) {
        for (const std::string_view attribute : {"ontologyIRI", "versionIRI"}) {
          if (const std::string* const name = root.attribute(attribute)) names.push_back(*name);
        }
        throw Enough();
      };
      read_xml_elements(file, on_root, {});
    }
    rdf::read_quad_views(file, [&](const rdf::QuadView& quad) {
      if (quad.predicate.text == iris().type.text() && quad.object.text == iris().ontology.text()) {
        names.emplace_back(quad.subject.text);
      }
      if (quad.predicate.text == iris().version_iri.text()) names.emplace_back(quad.object.text);
      if (++triples == most_triples) throw Enough();
    });
  } catch (const Enough&) {
    return names;
  } catch (const Error&) {
    return names;  // If it is the one that is wanted, reading it in earnest reports the fault.
  }
  return names;
}

class Loader {
 public:
  Loader(OntologyGraph& graph, ImportReport& report) : graph_(graph), report_(report) {}

  void read(const fs::path& path) {
    std::error_code ignored;  // A path that cannot be resolved, such as a pipe's, is simply read.
    if (const fs::path identity = fs::canonical(path, ignored); !identity.empty() && !read_.insert(identity).second)
      return;
    rdf::InputFile file(path);
    const std::size_t start = graph_.triples().size();
    graph_.begin_file(file.name());
    report_.files.push_back(file.name());
    if (rdf::recognize_format(file.peek()) == rdf::Format::owl_xml) {
      read_owl_xml(file, graph_);
    } else {
      read_rdf(file);
    }
    if (graph_.triples().size() == start) report_.warnings.push_back(file.name() + ": the file states nothing");
    for (const Triple& triple : graph_.triples().subspan(start)) {
      if (triple.predicate == i_.imports && !triple.object.iri.empty()) imports_.push_back({triple, path});
      if (triple.predicate == i_.version_iri) present_.insert(key_of(triple.object.iri.text()));
      if (triple.predicate == i_.type && triple.object.iri == i_.ontology)
        present_.insert(key_of(triple.subject.iri.text()));
    }
  }

  void follow_imports() {
    for (; !imports_.empty(); imports_.pop_front()) {
      const Import import = imports_.front();
      const std::string& iri = import.triple.object.iri.text();
      if (!present_.insert(key_of(iri)).second) continue;
      if (const fs::path found = locate(key_of(iri), import.importer); !found.empty()) {
        read(found);
      } else {
        report_.warnings.push_back(
            fmt::format("{}: the import <{}> is missing: put its file in the same folder, or list it in {}",
                        graph_.position(import.triple).place(), iri, catalog_name));
      }
    }
  }

 private:
  static constexpr std::string_view catalog_name = "catalog-v001.xml";

  struct Import {
    Triple triple;
    fs::path importer;
  };

  void read_rdf(rdf::InputFile& file) {
    rdf::ReadOptions options;
    options.on_prefix = [&](std::string_view prefix, std::string_view iri) { graph_.add_prefix(prefix, iri); };
    Resource subject;
    const auto add = [&](const rdf::QuadView& quad) {
      const bool same_subject = quad.subject.kind == rdf::Term::Kind::iri && quad.subject.text == subject.iri.text();
      if (!same_subject) subject = graph_.resource(quad.subject);
      graph_.add(subject, Symbol(quad.predicate.text), graph_.resource(quad.object), quad.line);
    };
    rdf::read_quad_views(file, add, options);
  }

  fs::path locate(const std::string& iri, const fs::path& importer) {
    const fs::path folder = importer.parent_path();
    read_catalog(folder);
    if (const auto listed = catalogs_.find(iri); listed != catalogs_.end() && is_file(listed->second))
      return listed->second;
    if (is_file(path_of(iri))) return path_of(iri);
    const std::string name = percent_decode(local_name(iri));
    std::vector<fs::path> named_alike;
    if (name.find('/') == std::string::npos) {
      named_alike.push_back(folder / name);
      for (const std::string_view extension : extensions) named_alike.push_back((folder / name).concat(extension));
    }
    std::erase_if(named_alike, [&](const fs::path& path) { return !is_file(path) || fs::equivalent(path, importer); });
    // What a file says it is counts for more than what it is called.
    for (const fs::path& path : named_alike) {
      if (std::ranges::count(names_in_header(path), iri, key_of) > 0) return path;
    }
    const Locations& beside = ontologies_in(folder);
    if (const auto found = beside.find(iri); found != beside.end()) return found->second;
    return named_alike.empty() ? fs::path() : named_alike.front();
  }

  /// A catalog also holds for the files that it leads to, so all go into one table.
  void read_catalog(const fs::path& folder) {
    const fs::path path = folder / catalog_name;
    if (!is_file(path) || !read_.insert(fs::canonical(path)).second) return;
    rdf::InputFile file(path);
    read_xml_elements(
        file, [](const XmlElement&) {},
        [&](const XmlElement& entry) { add_catalog_entries(entry, rdf::file_iri(path), catalogs_); });
  }

  const Locations& ontologies_in(const fs::path& folder) {
    const auto [entry, is_new] = folders_.try_emplace(folder);
    if (!is_new) return entry->second;
    std::error_code unreadable;
    const std::set<fs::path> paths(fs::directory_iterator(folder.empty() ? "." : folder, unreadable), {});
    for (const fs::path& path : paths) {
      if (std::ranges::count(extensions, path.extension().string()) == 0 || !is_file(path)) continue;
      for (const std::string& name : names_in_header(path))
        entry->second.emplace(key_of(name), path.lexically_normal());
    }
    return entry->second;
  }

  const Iris& i_ = iris();
  OntologyGraph& graph_;
  ImportReport& report_;
  std::set<fs::path> read_;
  std::set<std::string> present_;  ///< The ontologies that were read or looked for.
  std::deque<Import> imports_;
  Locations catalogs_;
  std::map<fs::path, Locations> folders_;
};

}  // namespace

OntologyGraph read_ontology_files(std::span<const fs::path> files, ImportReport& report) {
  OntologyGraph graph;
  Loader loader(graph, report);
  for (const fs::path& file : files) loader.read(file);
  loader.follow_imports();
  graph.index();
  report.triples = graph.triples().size();
  return graph;
}

}  // namespace situate
