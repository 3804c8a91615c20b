#include "pipeline/name_modules.hpp"

#include <algorithm>

#include "logic/restrictor.hpp"
#include "owl/import.hpp"
#include "patterns/finder.hpp"
#include "pipeline/analyser.hpp"

namespace situate {
namespace {

/// A class's labels describe their match as the class, and an individual's by its classes.
std::string type_of_term(const OntologyTerm& term, const Situation& individuals) {
  if (term.kind == OntologyTerm::Kind::owl_class) return quoted(term.name);
  if (term.kind == OntologyTerm::Kind::skos_concept) return quoted_text("http://www.w3.org/2004/02/skos/core#Concept");
  std::string description;
  if (individuals.node(term.name) != no_id) {
    for (const Symbol name : most_specific_concepts(individuals, term.name)) {
      if (!is_helper_concept(name)) description.append(description.empty() ? "" : " & ").append(quoted(name));
    }
  }
  return description.empty() ? quoted_text("http://www.w3.org/2002/07/owl#Thing") : description;
}

std::vector<patterns::Listing> ontology_listings(const std::filesystem::path& file, Terminology& terminology,
                                                 const std::string& language) {
  const Ontology ontology = import_ontologies({&file, 1}, terminology, {}, language).ontology;
  std::vector<patterns::Listing> listings;
  for (const OntologyTerm& term : ontology.terms) {
    if (term.kind == OntologyTerm::Kind::object_property) continue;
    const std::string description = type_of_term(term, ontology.individuals);
    const bool has_iri = term.kind != OntologyTerm::Kind::owl_class && patterns::is_iri(term.name.text());
    for (const Label& label : term.labels) {
      if (!label.language.empty() && label.language.text() != language) continue;
      listings.push_back({label.text, description, has_iri ? term.name.text() : ""});
    }
  }
  return listings;
}

class PatternModule : public Module {
 public:
  PatternModule(const patterns::PatternFiles& files, const Grammar& grammar) : set_(files, grammar) {}

  [[nodiscard]] ModuleStep start(AnalyserWorker& /*worker*/) const override {
    return [finder = std::make_shared<patterns::Finder>(set_)](Stretch& stretch) {
      bool changed = false;
      for (Sentence& sentence : stretch.sentences) {
        const std::shared_ptr<const Matches> before = sentence.matches;
        if (stretch.memory != nullptr) {
          finder->find(sentence, stretch.memory->get<patterns::ShortForms>(), stretch.round == 0);
        } else {
          patterns::ShortForms none;
          finder->find(sentence, none, false);
        }
        changed = changed || (before && sentence.matches ? *before != *sentence.matches : before != sentence.matches);
      }
      return changed;
    };
  }

 private:
  patterns::PatternSet set_;
};

/// So that a repeated run notices a change in what a pattern file includes.
void depend_on_parts(const std::vector<std::filesystem::path>& files, ModuleSettings& settings) {
  patterns::PatternReader reader;
  for (const std::filesystem::path& file : files) {
    for (const patterns::PatternStatement& one : reader.read(file)) {
      const Expression& call = one.statement.left;
      if (!call.is_call("gazetteer") && !call.is_call("numerals")) continue;
      for (const Expression& part : call.parts) settings.depend_on(patterns::path_in(part));
    }
  }
  for (const std::filesystem::path& file : reader.files()) settings.depend_on(file);
}

ModuleLoader configure_patterns(ModuleSettings& settings, bool names) {
  const std::vector<std::filesystem::path> own = settings.files("file");
  const std::vector<std::filesystem::path> gazetteers = settings.files("gazetteer");
  const std::vector<std::string> languages = settings.texts("lang");
  const auto weights = names ? settings.files("weights") : std::vector<std::filesystem::path>();
  if (weights.size() > 1) throw settings.error("weights", "expected one file");
  if (!names && own.empty() && gazetteers.empty()) throw settings.error("file", "patterns needs a file or a gazetteer");
  depend_on_parts(own, settings);
  return [=](const ModuleContext& context) -> std::unique_ptr<Module> {
    if (!languages.empty() && std::ranges::count(languages, context.files->language) == 0) {
      return loader_of([](AnalyserWorker&) { return [](Stretch&) { return false; }; })(context);
    }
    patterns::PatternFiles files = built_in_patterns(context.installation, *context.files, names);
    files.patterns.insert(files.patterns.end(), own.begin(), own.end());
    files.gazetteers = gazetteers;
    if (!weights.empty()) files.weights = weights.front();
    return std::make_unique<PatternModule>(files, context.analyser.language()->grammar);
  };
}

}  // namespace

patterns::PatternFiles built_in_patterns(const Installation& installation, const LanguageFiles& language, bool names) {
  patterns::PatternFiles files{
      {installation.data / "names/types.patterns", language.folder / "patterns/base.patterns"}};
  if (names) files.patterns.push_back(language.folder / "patterns/names.patterns");
  std::erase_if(files.patterns, [](const std::filesystem::path& file) { return !std::filesystem::exists(file); });
  // The tagger would be far worse without its gazetteer, so that one is not passed over in silence.
  if (!language.compiled_lexicon.empty() && std::filesystem::exists(language.folder / "names/sources.tsv")) {
    files.compiled_gazetteer = installation.lexicons / (language.language + ".names");
  }
  files.read_ontology = [code = language.language](const std::filesystem::path& file, Terminology& terminology) {
    return ontology_listings(file, terminology, code);
  };
  return files;
}

void add_name_modules(Registry& registry) {
  registry.add({.name = "names",
                .needs = {layer::entries},
                .gives = {layer::matches},
                .configure = [](ModuleSettings& settings) { return configure_patterns(settings, true); },
                .memory = "names"});
  registry.add({.name = "patterns",
                .needs = {layer::entries},
                .gives = {layer::matches},
                .configure = [](ModuleSettings& settings) { return configure_patterns(settings, false); }});
}

}  // namespace situate
