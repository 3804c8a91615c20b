#include <fmt/format.h>

#include <array>
#include <map>

#include "app/environment.hpp"
#include "base/output_file.hpp"
#include "logic/subsumption.hpp"
#include "owl/import.hpp"
#include "rdf/writer.hpp"

namespace situate {
namespace {

using Kind = OntologyTerm::Kind;

std::string_view iri_of(Symbol name) { return std::string_view(name.text()).substr(0, name.text().find(' ')); }

void write_cases(std::ostream& out, std::string_view heading, const ImportReport::Cases& cases, bool listed) {
  out << heading << (cases.empty() ? ": nothing\n" : ":\n");
  for (const auto& [kind, axioms] : cases) {
    out << fmt::format("  {:>7}  {}\n", axioms.size(), kind);
    if (!listed) continue;
    for (const Axiom& axiom : axioms) out << fmt::format("           {}: {}\n", axiom.position.place(), axiom.text);
  }
}

void write_summary(std::ostream& out, const ImportedOntology& imported, bool listed) {
  const auto& [ontology, report] = imported;
  std::map<Kind, std::size_t> terms;
  std::map<std::string, std::size_t> labels;
  for (const OntologyTerm& term : ontology.terms) {
    ++terms[term.kind];
    for (const Label& label : term.labels) {
      const std::string& tag = label.language.text();
      ++labels[label.source == Label::Source::local_name ? "~from local names"
               : tag.empty()                             ? "~without a language"
                                                         : tag];
    }
  }
  std::vector<std::string> by_language;
  by_language.reserve(labels.size());
  // The tilde sorts after every tag.
  for (const auto& [tag, count] : labels)
    by_language.push_back(fmt::format("{} {}", count, tag.substr(tag.starts_with('~') ? 1 : 0)));

  out << fmt::format("Read {} from {}\nImported:\n", counted(report.triples, "triple"), fmt::join(report.files, ", "));
  const auto row = [&](std::size_t count, std::string_view what) {
    if (count > 0) out << fmt::format("  {:>7}  {}\n", count, what);
  };
  row(terms[Kind::owl_class], "classes");
  row(terms[Kind::object_property], "object properties");
  row(terms[Kind::individual], "individuals");
  row(terms[Kind::skos_concept], "SKOS concepts");
  row(report.axioms, "axioms about classes and properties");
  row(report.assertions, "assertions about individuals");
  row(ontology.selections.size(), "domains and ranges that select");
  row(ontology.frames.size(), "verb frames");
  out << fmt::format("Labels: {}\n", labels.empty() ? "none" : fmt::to_string(fmt::join(by_language, ", ")));
  write_cases(out, "Approximated", report.approximated, listed);
  write_cases(out, "Left out", report.left_out, listed);
}

void write_labels(std::ostream& out, const Ontology& ontology) {
  constexpr std::array kinds{"class", "individual", "concept", "property"};
  constexpr std::array sources{"preferred", "alternative", "local name"};
  for (const OntologyTerm& term : ontology.terms) {
    for (const Label& label : term.labels) {
      out << fmt::format("{}\t{}\t{}\t{}\t{}\n", iri_of(term.name), kinds.at(static_cast<std::size_t>(term.kind)),
                         sources.at(static_cast<std::size_t>(label.source)), label.language.text(), label.text);
    }
  }
  for (const Frame& frame : ontology.frames) {
    out << fmt::format("{}\tproperty\tframe\t{}\t{}\n", iri_of(frame.property), frame.verb.language.text(),
                       frame.verb.text);
  }
}

void write_hierarchy(std::ostream& out, const Terminology& terminology) {
  rdf::Writer writer(out, rdf::Syntax::ntriples);
  const rdf::Term below = rdf::rdfs("subClassOf");
  const rdf::Term same = rdf::owl("equivalentClass");
  for (const Classified& entry : classify(terminology, is_helper_concept)) {
    const rdf::Term subject = rdf::Term::iri(entry.name.text());
    if (!entry.satisfiable) writer.write(subject, same, rdf::owl("Nothing"));
    for (const Symbol other : entry.equivalents) writer.write(subject, same, rdf::Term::iri(other.text()));
    for (const Symbol parent : entry.parents) writer.write(subject, below, rdf::Term::iri(parent.text()));
  }
  writer.finish();
}

struct ImportCall {
  std::vector<std::filesystem::path> files;
  bool list = false;
  bool labels = false;
  bool hierarchy = false;

  void declare(Options& options) {
    options.paths("ontology", files, "Files of OWL, RDFS, SKOS or OntoLex").required = true;
    options.flag("--list", list, "List each axiom that is approximated or left out");
    options.flag("--labels", labels, "Write the labels instead, one a line");
    options.flag("--hierarchy", hierarchy, "Write the inferred class hierarchy instead, as N-Triples");
  }

  [[nodiscard]] ExitCode run() const {
    if ((list && (labels || hierarchy)) || (labels && hierarchy))
      throw UsageError("give only one of --list, --labels and --hierarchy");
    Terminology terminology;
    const ImportedOntology imported = import_ontologies(files, terminology);
    for (const std::string& warning : imported.report.warnings) report("warning: " + warning);
    OutputFile output("-");
    if (labels) {
      write_labels(output.stream(), imported.ontology);
    } else if (hierarchy) {
      write_hierarchy(output.stream(), terminology);
    } else {
      write_summary(output.stream(), imported, list);
    }
    output.commit();
    return ExitCode::success;
  }
};

const bool offers_import = offer<ImportCall>(50, "import", "Show what an ontology becomes, and what is left out");

}  // namespace
}  // namespace situate
