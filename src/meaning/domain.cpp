#include "meaning/domain.hpp"

namespace situate {
namespace {

/// More classes than this that restrict one property suggest nothing.
constexpr std::size_t most_suggestions = 64;

}  // namespace

Domain::Domain(Ontology ontology, FactRules fact_rules, const std::string& language_code, const LabelLanguage* language,
               const Cues& cues)
    : individuals(std::move(ontology.individuals)),
      gazetteer(language != nullptr ? language->lexicon : nullptr),
      rules(std::move(fact_rules)) {
  const auto fits = [&](const Label& label) {
    return label.language.empty() || language_code.empty() || label.language.text() == language_code;
  };
  LabelReader reader(language);
  std::unordered_map<std::string_view, Symbol> labelled_properties;
  for (const OntologyTerm& term : ontology.terms) {
    const bool is_property = term.kind == OntologyTerm::Kind::object_property;
    if (is_property) properties_.insert(term.name);
    if (term.kind == OntologyTerm::Kind::owl_class) classes_.insert(term.name);
    for (const Label& label : term.labels) {
      if (!fits(label)) continue;
      if (is_property) {
        labelled_properties.emplace(label.text, term.name);
        frames.add_label(term.name, label, reader.read(label.text), cues);
      } else {
        gazetteer.add(term, label, reader.read(label.text));
      }
    }
  }
  for (const OntologyTerm& term : ontology.terms) {
    if (term.kind != OntologyTerm::Kind::owl_class) continue;
    for (const Label& label : term.labels) {
      const auto property = fits(label) ? labelled_properties.find(label.text) : labelled_properties.end();
      if (property == labelled_properties.end()) continue;
      relational_nouns.emplace_back(term.name, property->second);
      break;
    }
  }
  for (const Frame& frame : ontology.frames) {
    properties_.insert(frame.property);
    if (fits(frame.verb)) frames.add_frame(frame, reader.read(frame.verb.text));
  }
  for (Selection& selection : ontology.selections) selections_[selection.property].push_back(std::move(selection));
  add_suggestions();
}

/// "Animals eat plants" is often said by a restriction on a class, and not by a domain and a range.
void Domain::add_suggestions() {
  using Kind = Term::Kind;
  for (const Declaration& declaration : individuals.terminology().declarations()) {
    for (const Consequence& consequence : declaration.necessary) {
      if (consequence.description->kind == Kind::name) continue;
      for (const Concept& part : conjuncts(consequence.description)) {
        if ((part->kind != Kind::all && part->kind != Kind::some) || !has_property(part->role.name)) continue;
        auto& [subject, object] = suggestions_[part->role.name];
        Selection& own = part->role.inverse ? object : subject;
        Selection& other = part->role.inverse ? subject : object;
        if (own.alternatives.size() > most_suggestions) continue;
        own.alternatives.push_back(Concept::named(declaration.name));
        other.alternatives.push_back(part->parts[0]);
        if (own.axiom == nullptr) own.axiom = other.axiom = consequence.axiom;
      }
    }
  }
  std::erase_if(suggestions_, [](const auto& entry) { return entry.second[0].alternatives.size() > most_suggestions; });
}

std::vector<Domain::Expectation> Domain::expectations(Symbol property, bool of_object) const {
  std::vector<Expectation> binding;
  std::vector<Expectation> suggested;
  for (const Role role : individuals.terminology()[Role{property}].ancestors) {
    const bool side = of_object != role.inverse;
    if (const auto found = selections_.find(role.name); found != selections_.end()) {
      for (const Selection& selection : found->second) {
        if (selection.of_object == side) binding.push_back({&selection, true});
      }
    }
    if (const auto found = suggestions_.find(role.name); found != suggestions_.end()) {
      suggested.push_back({&found->second[side ? 1 : 0], false});
    }
  }
  return binding.empty() ? suggested : binding;
}

}  // namespace situate
