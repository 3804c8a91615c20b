#include "syntax/finite_grammar.hpp"

#include <algorithm>
#include <bit>

#include "logic/restrictor.hpp"
#include "syntax/replay.hpp"
#include "syntax/sign_layout.hpp"

namespace situate {
namespace {

std::vector<const Schema*> all_schemata(const Grammar& grammar) {
  std::vector<const Schema*> all;
  all.reserve(grammar.schemata.size() + 2);
  for (const Schema& schema : grammar.schemata) all.push_back(&schema);
  if (grammar.robust_root) all.push_back(&*grammar.robust_root);
  if (grammar.glue) all.push_back(&*grammar.glue);
  return all;
}

std::vector<Role> daughter_roles(const Grammar& grammar) {
  std::vector<Role> roles;
  for (const Schema* const schema : all_schemata(grammar)) {
    for (const Role role : schema->daughters) {
      if (role.inverse || grammar.is_shown(role.name)) throw NotFinite("the daughter " + to_string(role));
      if (std::ranges::count(roles, role) == 0) roles.push_back(role);
    }
  }
  return roles;
}

/// The compiled logic holds one value at most of an attribute without a range, so a set of them is asked one by one.
std::vector<Concept> single_values(const Terminology& terminology, const Concept& description) {
  std::vector<Concept> parts = conjuncts(description);
  const auto set = std::ranges::find_if(parts, [&](const Concept& part) {
    return part->values.values.size() > 1 && !part->values.may_be_absent && terminology[part->name].range.any_value;
  });
  if (set == parts.end()) return {description};
  std::vector<Concept> alternatives;
  const Concept whole = *set;
  for (const Symbol value : whole->values.values) {
    *set = Concept::value(whole->name, value);
    alternatives.push_back(Concept::conjunction(parts));
  }
  return alternatives;
}

}  // namespace

class FiniteGrammar::Entailed final : public Entailments {
 public:
  explicit Entailed(FiniteGrammar& compiled) : compiled_(&compiled), situation_(&compiled.situation_) {}

  void describe(std::size_t index, Sign& sign) override {
    const FiniteTerminology::Bits& bits = situation_->bits(id(index));
    sign.concepts = most_specific(bits);
    sign.external_classes = all_met(compiled_->external_classes_, index);
    sign.attributes.reserve(8);
    for (auto& [field, sets] : compiled_->shown_) {
      const std::uint64_t values = field.in(bits);
      const bool says_nothing = values == field.absent() - 1 && values != 1;
      if ((values & field.absent()) != 0 || says_nothing) continue;
      const auto [place, added] = sets.try_emplace(values);
      if (added) {
        place->second = {field.attribute->name, field.values(values).values};
        std::ranges::sort(place->second.values, alphabetical);
      }
      sign.attributes.push_back(place->second);
    }
  }

  [[nodiscard]] std::vector<const Default*> exceptions(std::size_t index) const override {
    std::vector<const Default*> violated;
    const std::vector<Default>& defaults = compiled_->grammar_->terminology.defaults();
    for (std::size_t preference = 0; preference < compiled_->defaults_.size(); ++preference) {
      if (compiled_->violates(*situation_, id(index), preference)) violated.push_back(&defaults[preference]);
    }
    return violated;
  }

  [[nodiscard]] Symbol upos(std::size_t index) const override { return first_met(compiled_->upos_, index); }
  [[nodiscard]] std::vector<Symbol> features(std::size_t index) const override {
    return all_met(compiled_->features_, index);
  }
  [[nodiscard]] Symbol relation(std::size_t index) const override { return first_met(compiled_->relations_, index); }
  [[nodiscard]] std::vector<std::size_t> fillers(std::size_t /*index*/) const override { return {}; }

 private:
  static FiniteSituation::Id id(std::size_t index) { return static_cast<FiniteSituation::Id>(index); }

  const std::vector<Symbol>& most_specific(const FiniteTerminology::Bits& bits) {
    ConceptBits key;
    std::copy_n(bits.begin() + FiniteTerminology::value_words, key.size(), key.begin());
    const auto [place, added] = compiled_->most_specific_.try_emplace(key);
    if (added) {
      const Grammar& grammar = *compiled_->grammar_;
      place->second = most_specific_concepts(grammar.terminology, compiled_->logic.concepts(bits), grammar.hidden());
    }
    return place->second;
  }

  [[nodiscard]] Symbol first_met(const std::vector<Mapped>& mapping, std::size_t index) const {
    for (const Mapped& entry : mapping) {
      if (situation_->meets(id(index), entry.test)) return entry.term;
    }
    return {};
  }

  [[nodiscard]] std::vector<Symbol> all_met(const std::vector<Mapped>& mapping, std::size_t index) const {
    std::vector<Symbol> terms;
    for (const Mapped& entry : mapping) {
      if (!situation_->meets(id(index), entry.test) || std::ranges::count(terms, entry.term) > 0) continue;
      terms.reserve(8);
      terms.push_back(entry.term);
    }
    return terms;
  }

  FiniteGrammar* compiled_;
  const FiniteSituation* situation_;
};

std::size_t FiniteGrammar::ConceptBitsHash::operator()(const ConceptBits& bits) const {
  std::uint64_t hash = 0;
  for (const std::uint64_t word : bits) hash = (std::rotl(hash, 23) ^ word) * 0x9E3779B97F4A7C15ULL;
  return hash ^ hash >> 32U;
}

FiniteGrammar::FiniteGrammar(const Grammar& grammar)
    : logic(grammar.terminology, grammar.own_names(), daughter_roles(grammar)),
      grammar_(&grammar),
      upos_(compile(grammar.mapping.upos)),
      relations_(compile(grammar.mapping.relations)),
      features_(compile(grammar.mapping.features)),
      external_classes_(compile(grammar.mapping.external_classes)),
      situation_(logic) {
  if (!grammar.empty_signs.empty()) throw NotFinite("empty signs");
  std::ranges::stable_sort(features_, feature_order, &Mapped::term);
  for (const Default& preference : grammar.terminology.defaults()) {
    defaults_.emplace_back(logic.query(preference.premise), logic.query(preference.conclusion));
  }
  for (const FiniteTerminology::Field& field : logic.fields()) {
    if (grammar.is_shown(field.attribute->name)) shown_.push_back({field, {}});
  }
  std::ranges::sort(shown_, alphabetical, [](const Shown& shown) { return shown.field.attribute->name; });
  const auto add = [&](const Concept& description) {
    effects_.try_emplace(&*description, Compiled{description, logic.effect(description)});
  };
  for (const Schema* const schema : all_schemata(grammar)) add(schema->description);
  for (const Concept& root : grammar.roots) add(root);
}

std::vector<FiniteGrammar::Mapped> FiniteGrammar::compile(const std::vector<Correspondence>& mapping) const {
  std::vector<Mapped> compiled;
  compiled.reserve(mapping.size());
  for (const Correspondence& entry : mapping) {
    for (const Concept& one : single_values(grammar_->terminology, entry.description)) {
      compiled.push_back({logic.test(one), entry.term});
    }
  }
  return compiled;
}

const FiniteGrammar::Effect* FiniteGrammar::effect(const Concept& description) {
  const auto [place, added] = effects_.try_emplace(&*description);
  std::optional<Effect>& effect = place->second.effect;
  if (added) {
    place->second.description = description;
    try {
      effect = logic.effect(description);
    } catch (const NotFinite&) {
      return nullptr;
    }
  }
  return effect ? &*effect : nullptr;
}

std::optional<Reading> FiniteGrammar::replay(const Sentence& sentence, const Derivation& derivation,
                                             const Concept& root) {
  SignLayout layout(derivation, sentence.words.size());
  situation_.clear();
  FiniteSituation::Id sign = 0;
  for (const Derivation* const source : layout.sources) {
    sign = situation_.add_object();
    for (const Link& daughter : layout.signs[sign].daughters) {
      situation_.link(sign, logic.feature({daughter.role}), static_cast<FiniteSituation::Id>(daughter.sign));
    }
    if (source->schema == nullptr && effect(source->description) == nullptr) {
      return situate::replay(*grammar_, sentence, derivation, root);
    }
  }
  situation_.tell(sign, *effect(root));
  sign = 0;
  for (const Derivation* const source : layout.sources) {
    situation_.tell(sign++, *effect(source->schema != nullptr ? source->schema->description : source->description));
  }
  if (!situation_.complete()) return std::nullopt;
  Entailed entailed(*this);
  return reading_of(sentence, std::move(layout), entailed);
}

}  // namespace situate
