#include "entities/defaults.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "logic/definitions.hpp"

namespace situate::entities {
namespace {

struct NamedTrait {
  Symbol attribute;
  Symbol value;
};

const std::vector<NamedTrait>& named_traits() {
  static const std::vector<NamedTrait> made = [] {
    std::vector<NamedTrait> traits;
    traits.reserve(trait_names.size());
    for (const std::string_view name : trait_names) {
      traits.push_back({Symbol(attribute_of(name)), Symbol(name.substr(name.find(':') + 1))});
    }
    return traits;
  }();
  return made;
}

/// The values that a side of a default allows an attribute.
ValueSet allowed_values(const std::vector<Concept>& side, Symbol attribute) {
  ValueSet values;
  for (const Concept& part : side) {
    if (part->name == attribute) values = values.intersection(part->values);
  }
  return values;
}

std::vector<Concept> value_sets_of(const Concept& side, const Axiom& axiom) {
  std::vector<Concept> parts = conjuncts(side);
  for (const Concept& part : parts) {
    if (part->kind != Term::Kind::values ||
        std::ranges::count(named_traits(), part->name, &NamedTrait::attribute) == 0) {
      throw Error(axiom.position, "expected values of attributes, joined by &: form:pronoun & gap:{far, remote}");
    }
  }
  return parts;
}

}  // namespace

void DefaultTable::add(const Default& written) {
  const Axiom& axiom = *written.axiom;
  if (defaults_.size() == capacity) {
    throw Error(axiom.position, fmt::format("there can be at most {} defaults of one kind", capacity));
  }
  const std::size_t block = defaults_.size() / 64;
  const std::uint64_t bit = std::uint64_t{1} << (defaults_.size() % 64);
  for (const auto& [side, bits] :
       {std::pair(&written.premise, &Masks::premises), std::pair(&written.conclusion, &Masks::conclusions)}) {
    const std::vector<Concept> parts = value_sets_of(*side, axiom);
    ValueSet values;
    for (std::size_t trait = 0; trait < trait_names.size(); ++trait) {
      const auto& [attribute, value] = named_traits()[trait];
      if (trait == 0 || trait_attributes[trait] != trait_attributes[trait - 1]) {
        values = allowed_values(parts, attribute);
        const bool is_free = values.any_value && values.may_be_absent;
        if (!is_free && std::ranges::count(attributes_, trait_attributes[trait]) == 0) {
          attributes_.push_back(trait_attributes[trait]);
        }
        if (values.may_be_absent) (absent_[trait_attributes[trait]].*bits)[block] |= bit;
      }
      if (values.any_value || std::ranges::binary_search(values.values, value)) (present_[trait].*bits)[block] |= bit;
    }
  }
  defaults_.push_back({Symbol(axiom.text), written.weight});
}

template <typename Visit>
void DefaultTable::for_each_violated(const Observation& observation, Visit visit) const {
  Masks met;
  met.premises.fill(~std::uint64_t{0});
  met.conclusions = met.premises;
  for (const std::size_t attribute : attributes_) {
    const std::uint8_t trait = observation[attribute];
    const Masks& masks = trait == Observation::absent ? absent_[attribute] : present_[trait];
    for (std::size_t block = 0; block < met.premises.size(); ++block) {
      met.premises[block] &= masks.premises[block];
      met.conclusions[block] &= masks.conclusions[block];
    }
  }
  for (std::size_t block = 0; block < met.premises.size(); ++block) {
    for (std::uint64_t bits = met.premises[block] & ~met.conclusions[block]; bits != 0; bits &= bits - 1) {
      visit(defaults_[block * 64 + std::countr_zero(bits)]);
    }
  }
}

Cost DefaultTable::score(const Observation& observation) const {
  Cost sum = 0;
  for_each_violated(observation, [&](const ReferenceChoice::Violation& violation) { sum += violation.weight; });
  return sum;
}

std::vector<ReferenceChoice::Violation> DefaultTable::violations(const Observation& observation) const {
  std::vector<ReferenceChoice::Violation> found;
  for_each_violated(observation, [&](const ReferenceChoice::Violation& violation) { found.push_back(violation); });
  return found;
}

Defaults::Defaults(std::span<const std::filesystem::path> files) {
  Terminology terminology;
  for (const auto& [attribute, value] : named_traits()) {
    ValueSet& range = terminology.declare(attribute, Declaration::Kind::attribute).range;
    range.any_value = false;
    range.values.insert(std::ranges::upper_bound(range.values, value), value);
  }
  std::vector<Statement> statements = read_statements(files);
  for (const Statement& statement : statements) {
    if (statement.kind != Statement::Kind::weighted_default) {
      throw Error(statement.left.position, "expected a weighted default, such as form:definite ~>5 choice:old.");
    }
  }
  define_terms(terminology, std::move(statements));
  for (const Default& written : terminology.defaults()) {
    const auto decides = [&](const char* attribute) {
      return !allowed_values(conjuncts(written.conclusion), Symbol(attribute)).any_value;
    };
    DefaultTable& of_phrases = decides("character") ? character : reference;
    (decides("cast") ? cast : of_phrases).add(written);
  }
}

}  // namespace situate::entities
