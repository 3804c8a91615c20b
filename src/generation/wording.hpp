#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generation/generator.hpp"
#include "generation/terms.hpp"
#include "generation/transfer_rules.hpp"

namespace situate::generation {

struct FormAnalysis;

/// The meaning of a label that is a noun phrase.
struct NounPhrase {
  std::string label;
  Semantics semantics;
  std::size_t head = 0;  ///< It has no quantifier.
  bool is_name = false;  ///< It needs no article.
  bool is_mass = false;
};

/// Gives the entity the phrase's noun and modifiers.
void graft(Semantics& semantics, std::size_t entity, const NounPhrase& phrase);

/// How a property's label is a verb. The variable A is the property's subject and B its object.
struct VerbWording {
  Side side;
  Properties usual{};  ///< The label's own tense and aspect.
};

/// How it is said with a copula: "A is [the noun or adjective] preposition B", or without one "the noun of A is B".
struct CopulaWording {
  std::optional<NounPhrase> noun{};
  std::string adjective{};
  std::string preposition{};
};

/// Reads the labels of an ontology with a language's lexicon and parser.
class Wording {
 public:
  Wording(Generator& generator, const Terms& terms) : generator_(&generator), terms_(&terms) {}

  /// Best first. A local name counts for a class only with `by_local_name`.
  const std::vector<NounPhrase>& noun_phrases(const OntologyTerm& term, bool by_local_name);
  /// A text that stays as it is written.
  static NounPhrase verbatim(const std::string& text);
  /// Best first.
  std::vector<NounPhrase> names(const std::string& text);

  std::vector<VerbWording> verbs(const OntologyTerm& property, bool by_local_name);
  std::vector<CopulaWording> copulas(const OntologyTerm& property);

 private:
  struct Shape;

  bool can_be(const std::string& form, std::initializer_list<std::string_view> upos);
  [[nodiscard]] std::vector<std::string> words_of(const std::string& text) const;
  Shape shape_of(const std::string& label);
  std::vector<FormAnalysis> verb_analyses(const std::string& form, bool may_guess);
  std::optional<NounPhrase> single_noun(const std::string& form, bool may_guess);
  std::optional<NounPhrase> parsed(const std::string& text);
  std::optional<NounPhrase> common_noun(const std::string& text, bool may_guess);
  void add_verbs(const Label& label, std::vector<VerbWording>& verbs);
  void add_frame(const Frame& frame, std::vector<VerbWording>& verbs);
  Side verb_side(const FormAnalysis& verb, const std::string& particle);

  Generator* generator_;
  const Terms* terms_;
  std::map<std::pair<const OntologyTerm*, bool>, std::vector<NounPhrase>> noun_phrases_;
};

}  // namespace situate::generation
