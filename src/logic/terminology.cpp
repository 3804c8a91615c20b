#include "logic/terminology.hpp"

#include <algorithm>

namespace situate {

using Kind = Term::Kind;

std::vector<Concept> conjuncts(const Concept& description) {
  return description->kind == Kind::conjunction ? description->parts : std::vector{description};
}

Declaration& Terminology::declare(Symbol name, Declaration::Kind kind) {
  if (find(name) == nullptr) {
    if (by_symbol_.size() <= name.id()) by_symbol_.resize(name.id() + 1);
    by_symbol_[name.id()] = &declarations_.emplace_back();
    at(name).name = name;
    at(name).kind = kind;
  }
  return at(name);
}

const Axiom* Terminology::add_axiom(std::string text, Position position) {
  return &axioms_.emplace_back(Axiom{std::move(text), std::move(position)});
}

void Terminology::add_necessary(Symbol name, const Concept& description, const Axiom* axiom) {
  if (!description->is_anything()) at(name).necessary.push_back({description, axiom});
  for (const Concept& part : conjuncts(description)) {
    if (part->kind == Kind::name) at(name).parents.push_back(part->name);
  }
}

void Terminology::add_definition(Symbol name, const Concept& description, const Axiom* axiom) {
  add_necessary(name, description, axiom);
  add_rule(description, Concept::named(name), axiom);
  at(name).definitions.push_back(description);
}

void Terminology::add_rule(const Concept& premise, const Concept& conclusion, const Axiom* axiom) {
  if (premise->kind == Kind::name) {
    add_necessary(premise->name, conclusion, axiom);
  } else {
    trigger_of(premise).push_back(&rules_.emplace_back(Rule{premise, conclusion, axiom}));
  }
}

/// An object tries a rule only once it has one thing that the premise needs, by preference its first concept name.
std::vector<const Rule*>& Terminology::trigger_of(const Concept& premise) {
  const std::vector<Concept> parts = conjuncts(premise);
  for (const Concept& part : parts) {
    if (part->kind == Kind::name) return at(part->name).rules;
  }
  for (const Concept& part : parts) {
    if (part->kind == Kind::values && !part->values.may_be_absent) return at(part->name).rules;
    if (part->kind == Kind::some || part->kind == Kind::the || part->kind == Kind::at_least ||
        part->kind == Kind::filled_by) {
      return side(part->role).rules;
    }
  }
  return universal_rules_;
}

void Terminology::add_disjoint(const std::vector<Symbol>& names, const Axiom* axiom) {
  for (const Symbol name : names) at(name).disjointness.push_back(axiom);
}

void Terminology::add_super_role(Role role, Role parent) {
  side(role).parents.push_back(parent);
  side(role.inverted()).parents.push_back(parent.inverted());
}

void Terminology::add_domain(Role role, const Concept& description, const Axiom* axiom) {
  side(role).domain.push_back({description, axiom});
}

void Terminology::finish() {
  for (const Declaration& declaration : declarations_) {
    if (declaration.kind != Declaration::Kind::role) continue;
    for (const bool inverse : {false, true}) {
      const Role role{declaration.name, inverse};
      std::vector<Role> ancestors{role};
      for (std::size_t next = 0; next < ancestors.size(); ++next) {
        side(role).functional |= side(ancestors[next]).functional;
        for (const Role parent : side(ancestors[next]).parents) {
          if (std::ranges::find(ancestors, parent) == ancestors.end()) ancestors.push_back(parent);
        }
      }
      side(role).ancestors = std::move(ancestors);
    }
  }
}

bool Terminology::is_subrole(Role role, Role ancestor) const {
  const std::vector<Role>& ancestors = (*this)[role].ancestors;
  return std::ranges::find(ancestors, ancestor) != ancestors.end();
}

bool Terminology::is_functional(const Path& path) const {
  return std::ranges::all_of(path.roles, [&](Role role) { return (*this)[role].functional; });
}

}  // namespace situate
