#pragma once

#include <map>
#include <string>
#include <vector>

#include "generation/fact_base.hpp"
#include "generation/wording.hpp"

namespace situate::generation {

struct Verbalisation {
  /// Cheapest first. None for a fact that has a problem, or that needs no sentence.
  std::vector<std::string> sentences;
  /// A fact with a property was said, but `annotate` does not get it back from the sentence.
  bool one_way = false;
  /// Names the term that has no word, or says why the grammar has no sentence.
  std::string problem{};
};

/// Says facts, one sentence each. A thing without a name is called by its class.
class Verbaliser {
 public:
  Verbaliser(Generator& generator, const Terms& terms, const FactBase& base)
      : generator_(&generator), terms_(&terms), base_(&base), wording_(generator, terms) {}

  /// Call it in the order of the text, on which the articles depend.
  Verbalisation say(const FactBase::Entry& fact, bool all);

 private:
  /// One way to refer to a thing.
  struct Reference {
    NounPhrase phrase;
    std::string article{};
    const OntologyTerm* type = nullptr;  ///< For a thing that is called by its class.
    std::optional<NounPhrase> title{};   ///< A noun before the name: "the city Essen".
  };
  /// Adds what relates the two entities.
  using Predicate = std::function<void(Semantics&, std::size_t subject, std::size_t object)>;

  [[nodiscard]] const OntologyTerm* individual_of(const Thing& thing) const;
  [[nodiscard]] std::vector<const OntologyTerm*> classes_of(const Thing& thing) const;
  std::vector<NounPhrase> names_of(const Thing& thing);
  std::vector<Reference> references_to(std::size_t number);
  static std::size_t add_reference(Semantics& semantics, const Reference& reference);
  [[nodiscard]] bool is_referent(const Referent& referent, const Reading& reading, const Thing& thing,
                                 const Reference& reference) const;
  std::vector<Predicate> predicates_for(const OntologyTerm& property, bool has_literal);
  [[nodiscard]] Predicate copula_predicate(const CopulaWording& wording, const std::string& genitive,
                                           const std::string& article, bool noun_first) const;
  [[nodiscard]] std::string describe(const Thing& thing) const;
  Verbalisation say_type(const FactBase::Entry& fact, bool all);
  Verbalisation say_property(const FactBase::Entry& fact, const OntologyTerm& property, bool all);

  Generator* generator_;
  const Terms* terms_;
  const FactBase* base_;
  Wording wording_;
  std::map<const OntologyTerm*, std::size_t> last_of_class_;
  /// By property and whether the object is a literal.
  std::map<std::pair<const OntologyTerm*, bool>, std::vector<Predicate>> predicates_;
};

}  // namespace situate::generation
