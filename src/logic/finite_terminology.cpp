#include "logic/finite_terminology.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "logic/recognition.hpp"

namespace situate {
namespace {

constexpr unsigned symbol_bits = 31;
constexpr std::uint64_t any_symbol = (std::uint64_t{1} << symbol_bits) - 1;
constexpr std::uint64_t any_open_value = any_symbol << symbol_bits | any_symbol;

std::uint64_t bits_of(const FiniteTerminology::Field& field, const ValueSet& set) {
  std::uint64_t bits = set.may_be_absent ? field.absent() : 0;
  if (set.any_value) return bits | (field.absent() - 1);
  if (field.is_open() && set.values.size() > 1) throw NotFinite("several values of an attribute without a range");
  const std::vector<Symbol>& range = field.attribute->range.values;
  for (const Symbol value : set.values) {
    if (field.is_open()) {
      bits |= (~std::uint64_t{value.id()} & any_symbol) << symbol_bits | value.id();
    } else if (const auto found = std::ranges::lower_bound(range, value); found != range.end() && *found == value) {
      bits |= std::uint64_t{1} << (found - range.begin());
    }
  }
  return bits;
}

/// Whether `entails` finds no more of it than `recognise` does.
bool needs_no_assumption(const Terminology& terminology, const Term& term, std::vector<Symbol>& seen) {
  const auto plain = [&](const Concept& part) { return needs_no_assumption(terminology, *part, seen); };
  switch (term.kind) {
    case Term::Kind::name:
      if (std::ranges::count(seen, term.name) > 0) return true;
      seen.push_back(term.name);
      return std::ranges::all_of(terminology[term.name].definitions, plain);
    case Term::Kind::values:
      return !term.values.may_be_absent;
    case Term::Kind::conjunction:
    case Term::Kind::nothing:
    case Term::Kind::some:
    case Term::Kind::the:
      return !term.known && std::ranges::all_of(term.parts, plain);
    default:
      return false;
  }
}

}  // namespace

bool FiniteTerminology::Field::is_settled(std::uint64_t bits) const {
  return std::has_single_bit(bits) || (is_open() && std::popcount(bits) == symbol_bits);
}

ValueSet FiniteTerminology::Field::values(std::uint64_t bits) const {
  ValueSet set{false, (bits & absent()) != 0, {}};
  bits &= ~absent();
  if (is_open()) {
    set.any_value = bits == any_open_value;
    if (bits != 0 && !set.any_value)
      set.values.push_back(std::bit_cast<Symbol>(static_cast<std::uint32_t>(bits & any_symbol)));
    return set;
  }
  for (; bits != 0; bits &= bits - 1) set.values.push_back(attribute->range.values[std::countr_zero(bits)]);
  return set;
}

/// Gathers what one description says of each object that it reaches.
class FiniteTerminology::Compiler {
 public:
  explicit Compiler(const FiniteTerminology& compiled) : compiled_(&compiled), terminology_(compiled.terminology_) {}

  Effect effect(const Term& term) && {
    tell(0, term);
    effect_.cleared = cleared();
    return std::move(effect_);
  }

  Test test(const Term& term) && {
    if (!recognise(0, term)) return {{}, true, {}};
    std::vector<Cleared> all = cleared();
    if (all.empty()) return {};
    // A concept name is the likeliest to be missing.
    std::ranges::stable_sort(all, {}, [](const Cleared& one) { return std::pair(one.route, one.word < value_words); });
    return {all.front(), false, {all.begin() + 1, all.end()}};
  }

 private:
  void tell(Route route, const Term& term) {
    switch (term.kind) {
      case Term::Kind::conjunction:
        for (const Concept& part : term.parts) tell(route, *part);
        break;
      case Term::Kind::nothing:
        effect_.impossible = true;
        break;
      case Term::Kind::name:
        tell_concept(route, term.name);
        break;
      case Term::Kind::values:
        narrow(route, term);
        break;
      case Term::Kind::some:
      case Term::Kind::the:
        tell(step(route, term.role), *term.parts[0]);
        break;
      case Term::Kind::same:
        tell_same(route, term.paths[0], term.paths[1]);
        break;
      default:
        throw NotFinite(to_string(term));
    }
  }

  void tell_concept(Route route, Symbol name) {
    if (!clear(route, compiled_->bit_of(name))) return;
    for (const std::uint16_t rule : compiled_->triggered_[compiled_->number(name)]) {
      at(route)[first_rule_word + rule / 64] |= std::uint64_t{1} << (rule % 64U);
    }
    for (const Consequence& next : (*terminology_)[name].necessary) tell(route, *next.description);
  }

  void tell_same(Route route, const Path& left, const Path& right) {
    const auto end = [&](const Path& path) {
      Route reached = route;
      for (const Role role : path.roles) reached = extended(reached, role);
      return reached;
    };
    const Equation equation{end(left), end(right), compiled_->field_number(left.attribute),
                            compiled_->field_number(right.attribute)};
    const Field& field = compiled_->fields_[equation.left_field];
    if (field.is_open() != compiled_->fields_[equation.right_field].is_open()) {
      throw NotFinite("an equation between attributes with and without a range");
    }
    if (equation.left_field != equation.right_field) {
      effect_.equations.push_back(equation);
      return;
    }
    const auto [low, high] = std::minmax(equation.left, equation.right);
    auto sharing = effect_.sharings.begin();
    while (sharing != effect_.sharings.end() && (sharing->left != low || sharing->right != high)) ++sharing;
    if (sharing == effect_.sharings.end()) sharing = effect_.sharings.insert(sharing, {low, high, {}});
    sharing->bits[field.word] |= field.all() << field.shift;
  }

  /// False if it never holds.
  bool recognise(Route route, const Term& term) {
    if (term.kind == Term::Kind::conjunction) {
      return std::ranges::all_of(term.parts, [&](const Concept& part) { return recognise(route, *part); });
    }
    if (term.kind == Term::Kind::nothing || term.known) return false;
    if (is_foreign(term)) return meets(compiled_->nothing_known_.graph(), 0, term);
    if (term.kind == Term::Kind::some || term.kind == Term::Kind::the) {
      return recognise(step(route, term.role), *term.parts[0]);
    }
    if (term.kind == Term::Kind::name) {
      clear(route, compiled_->bit_of(term.name));
    } else if (term.kind == Term::Kind::values) {
      narrow(route, term);
    } else {
      throw NotFinite(to_string(term));
    }
    return true;
  }

  /// Whether no effect can change the answer.
  [[nodiscard]] bool is_foreign(const Term& term) const {
    if (term.kind == Term::Kind::name || term.kind == Term::Kind::values) {
      return compiled_->number(term.name) == unnumbered;
    }
    return !term.role.name.empty() && std::ranges::none_of(compiled_->features_, [&](Role feature) {
      return terminology_->is_subrole(feature, term.role) || terminology_->is_subrole(feature.inverted(), term.role);
    });
  }

  void narrow(Route route, const Term& term) {
    const Field& field = compiled_->fields_[compiled_->field_number(term.name)];
    at(route)[field.word] |= (field.all() & ~bits_of(field, term.values)) << field.shift;
  }

  /// False if the bit was clear already.
  bool clear(Route route, const Cleared& bit) {
    std::uint64_t& word = at(route)[bit.word];
    return std::exchange(word, word | bit.bits) != word;
  }

  [[nodiscard]] Route extended(Route route, Role role) const {
    const unsigned shift = (std::bit_width(route) + 3U) / 4 * 4;
    if (shift == 16) throw NotFinite("a description more than four features deep");
    return static_cast<Route>(route | (compiled_->feature(role) + 1) << shift);
  }

  Route step(Route route, Role role) {
    const Route next = extended(route, role);
    at(next);
    return next;
  }

  Bits& at(Route route) {
    const auto found = std::ranges::find(objects_, route, &std::pair<Route, Bits>::first);
    return found != objects_.end() ? found->second : objects_.emplace_back(route, Bits{}).second;
  }

  [[nodiscard]] std::vector<Cleared> cleared() const {
    std::vector<Cleared> all;
    for (const auto& [route, bits] : objects_) {
      const std::size_t before = all.size();
      for (std::size_t word = 0; word < bits.size(); ++word) {
        if (bits[word] != 0) all.push_back({bits[word], route, static_cast<std::uint8_t>(word)});
      }
      if (all.size() == before) all.push_back({0, route, 0});  // The filler must still exist.
    }
    return all;
  }

  const FiniteTerminology* compiled_;
  const Terminology* terminology_;
  std::vector<std::pair<Route, Bits>> objects_;  ///< With the bits to clear.
  Effect effect_;
};

FiniteTerminology::FiniteTerminology(const Terminology& terminology, std::size_t names, std::vector<Role> features)
    : terminology_(&terminology), features_(std::move(features)), nothing_known_(terminology) {
  if (features_.size() > max_features) throw NotFinite("too many features");
  if (!nothing_known_.tell(Symbol("an object"), {})) throw NotFinite("no object can exist");
  std::array<std::size_t, value_words> used{};
  for (std::size_t index = 0; index < names; ++index) {
    const Declaration& declaration = terminology.declarations()[index];
    if (declaration.kind == Declaration::Kind::role) continue;
    const bool is_attribute = declaration.kind == Declaration::Kind::attribute;
    numbers_.resize(std::max<std::size_t>(numbers_.size(), declaration.name.id() + 1), unnumbered);
    numbers_[declaration.name.id()] = static_cast<std::uint16_t>(is_attribute ? fields_.size() : concepts_.size());
    is_attribute ? add_field(declaration, used) : concepts_.push_back(declaration.name);
    if (concepts_.size() > 64 * concept_words) throw NotFinite("too many concepts");
  }
  blank_.fill(~std::uint64_t{0});
  add_disjointness();
  add_rules();
}

void FiniteTerminology::add_field(const Declaration& attribute, std::array<std::size_t, value_words>& used) {
  const std::size_t width =
      (attribute.range.any_value ? std::size_t{2} * symbol_bits : attribute.range.values.size()) + 1;
  const auto word = std::ranges::find_if(used, [&](std::size_t bits) { return bits + width < 64; }) - used.begin();
  if (word == std::ssize(used) || !attribute.range.may_be_absent) throw NotFinite("too many values");
  const Field& field =
      fields_.emplace_back(Field{&attribute, static_cast<std::uint8_t>(word), static_cast<std::uint8_t>(used[word]),
                                 static_cast<std::uint8_t>(width)});
  field_bits_[word] |= field.all() << field.shift;
  spare_bits_[word] |= std::uint64_t{1} << (field.shift + width);
  used[word] += width + 1;
  if (field.is_open()) open_words_.push_back(field.word);
}

void FiniteTerminology::add_disjointness() {
  std::map<const Axiom*, std::vector<Cleared>> groups;
  for (const Symbol name : concepts_) {
    for (const Axiom* const axiom : (*terminology_)[name].disjointness) {
      std::vector<Cleared>& group = groups[axiom];
      const Cleared bit = bit_of(name);
      if (group.empty() || group.back().word != bit.word) group.push_back({0, 0, bit.word});
      group.back().bits |= bit.bits;
    }
  }
  for (auto& entry : groups) disjoint_.push_back(std::move(entry.second));
}

void FiniteTerminology::add_rules() {
  std::vector<const Rule*> sources;
  const auto add = [&](const std::vector<const Rule*>& rules) {
    std::vector<std::uint16_t> numbers;
    for (const Rule* const rule : rules) {
      Test premise = test(rule->premise);
      if (premise.never) continue;
      if (rules_.size() == 64 * rule_words) throw NotFinite("too many rules");
      numbers.push_back(static_cast<std::uint16_t>(rules_.size()));
      rules_.push_back({std::move(premise), {}});
      sources.push_back(rule);
      reach_ = std::max(reach_, rule->premise->depth);
    }
    return numbers;
  };
  add(terminology_->universal_rules());
  for (const Field& field : fields_) add(field.attribute->rules);
  for (const Role feature : features_) {
    for (const Role role : (*terminology_)[feature].ancestors) {
      const RoleSide& down = (*terminology_)[role];
      const RoleSide& up = (*terminology_)[role.inverted()];
      if (!down.domain.empty() || !up.domain.empty() || !up.rules.empty() || down.functional != (role == feature)) {
        throw NotFinite("axioms on the role " + to_string(role));
      }
      add(down.rules);
    }
  }
  // No concept triggers the rules so far, so every object tries them.
  for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
    blank_[first_rule_word + rule / 64] &= ~(std::uint64_t{1} << (rule % 64));
  }
  for (const Symbol name : concepts_) triggered_.push_back(add((*terminology_)[name].rules));
  for (std::size_t rule = 0; rule < rules_.size(); ++rule) rules_[rule].conclusion = effect(sources[rule]->conclusion);
}

FiniteTerminology::Effect FiniteTerminology::effect(const Concept& description) const {
  return Compiler(*this).effect(*description);
}

FiniteTerminology::Test FiniteTerminology::test(const Concept& description) const {
  return Compiler(*this).test(*description);
}

FiniteTerminology::Test FiniteTerminology::query(const Concept& description) const {
  std::vector<Symbol> seen;
  if (!needs_no_assumption(*terminology_, *description, seen)) throw NotFinite(to_string(description));
  return test(description);
}

std::size_t FiniteTerminology::feature(Role role) const {
  const auto found = std::ranges::find(features_, role);
  if (found == features_.end()) throw NotFinite("the role " + to_string(role));
  return found - features_.begin();
}

std::uint16_t FiniteTerminology::field_number(Symbol attribute) const {
  if (number(attribute) == unnumbered) throw NotFinite("an equation between objects, or a later attribute");
  return number(attribute);
}

FiniteTerminology::Cleared FiniteTerminology::bit_of(Symbol concept_name) const {
  const std::uint16_t index = number(concept_name);
  if (index == unnumbered) throw NotFinite("the concept " + concept_name.text());
  return {std::uint64_t{1} << (index % 64U), 0, static_cast<std::uint8_t>(value_words + index / 64)};
}

std::vector<Symbol> FiniteTerminology::concepts(const Bits& bits) const {
  std::vector<Symbol> names;
  for (std::size_t word = 0; word < concept_words; ++word) {
    for (std::uint64_t known = ~bits[value_words + word]; known != 0; known &= known - 1) {
      names.push_back(concepts_[64 * word + std::countr_zero(known)]);
    }
  }
  return names;
}

bool FiniteTerminology::tidy(Bits& bits) const {
  bool dropped = false;
  for (const std::uint8_t word : open_words_) {
    if (((bits[word] | bits[word] >> symbol_bits) & any_symbol) == any_symbol) continue;
    dropped |= (bits[word] & any_open_value) != 0;
    bits[word] &= ~any_open_value;
  }
  return dropped;
}

bool FiniteTerminology::is_possible(const Bits& bits) const {
  // Adding a field of ones carries into the spare bit unless the field is zero.
  std::uint64_t empty = 0;
  for (std::size_t word = 0; word < value_words; ++word) {
    empty |= ~((bits[word] & field_bits_[word]) + field_bits_[word]) & spare_bits_[word];
  }
  for (const std::vector<Cleared>& group : disjoint_) {
    bool found = false;
    for (const Cleared& members : group) {
      const std::uint64_t known = ~bits[members.word] & members.bits;
      empty |= found ? known : known & (known - 1);
      found |= known != 0;
    }
  }
  return empty == 0;
}

void FiniteTerminology::equate(const Equation& equation, Bits& left, Bits& right) const {
  const Field& ours = fields_[equation.left_field];
  const Field& theirs = fields_[equation.right_field];
  std::uint64_t our_bits = ours.in(left)&theirs.in(right);
  std::uint64_t their_bits = our_bits;
  if (ours.attribute->range != theirs.attribute->range) {
    const ValueSet common = ours.values(ours.in(left)).intersection(theirs.values(theirs.in(right)));
    our_bits = bits_of(ours, common);
    their_bits = bits_of(theirs, common);
  }
  left[ours.word] &= ~((ours.all() & ~our_bits) << ours.shift);
  right[theirs.word] &= ~((theirs.all() & ~their_bits) << theirs.shift);
}

}  // namespace situate
