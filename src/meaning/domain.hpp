#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "meaning/cues.hpp"
#include "meaning/fact_rules.hpp"
#include "meaning/gazetteer.hpp"
#include "meaning/ontology.hpp"
#include "meaning/verb_frames.hpp"

namespace situate {

/// A user's ontologies and rules, made ready for the text of one language. Threads can share it.
class Domain {
 public:
  /// An empty `language_code` takes the labels of all languages.
  Domain(Ontology ontology, FactRules fact_rules, const std::string& language_code, const LabelLanguage* language,
         const Cues& cues);

  /// What the property, its super-properties and its inverse expect of a subject or an object.
  struct Expectation {
    const Selection* selection;
    /// A domain or range, and not only what the classes that restrict the property suggest.
    bool binding;
  };
  [[nodiscard]] std::vector<Expectation> expectations(Symbol property, bool of_object) const;
  /// Whether the ontology has a property of that name.
  [[nodiscard]] bool has_property(Symbol name) const { return properties_.contains(name); }
  [[nodiscard]] bool has_class(Symbol name) const { return classes_.contains(name); }

  Situation individuals;
  Gazetteer gazetteer;
  VerbFrames frames;
  FactRules rules;
  /// Each class with a property that shares a label with it, as "mother" can name both. A possessive states these.
  std::vector<std::pair<Symbol, Symbol>> relational_nouns;

 private:
  void add_suggestions();

  std::unordered_set<Symbol> properties_;
  std::unordered_set<Symbol> classes_;
  // By property.
  std::unordered_map<Symbol, std::vector<Selection>> selections_;
  std::unordered_map<Symbol, std::array<Selection, 2>> suggestions_;
};

}  // namespace situate
