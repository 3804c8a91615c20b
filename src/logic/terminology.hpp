#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "base/cost.hpp"
#include "base/error.hpp"
#include "logic/concept.hpp"

namespace situate {

/// Where a piece of the terminology was stated, for explanations.
struct Axiom {
  std::string text;
  Position position;
};

struct Consequence {
  Concept description;
  const Axiom* axiom = nullptr;
};

struct Rule {
  Concept premise;
  Concept conclusion;
  const Axiom* axiom = nullptr;
};

struct Default {
  Concept premise;
  Concept conclusion;
  Cost weight = 0;
  const Axiom* axiom = nullptr;
};

/// What the terminology says of a role in one direction.
struct RoleSide {
  bool functional = false;  ///< Stated of it or of a super-role.
  std::vector<Role> parents;
  std::vector<Role> ancestors;  ///< With the role itself.
  std::vector<Consequence> domain;
  std::vector<const Rule*> rules;
};

/// What the terminology says of a name.
struct Declaration {
  enum class Kind : std::uint8_t { concept_name, role, attribute };

  Symbol name;
  Kind kind = Kind::concept_name;
  std::string comment;

  std::vector<Consequence> necessary;  ///< What a concept implies, and below, what implies it.
  std::vector<Concept> definitions;
  std::vector<Symbol> parents;             ///< The concept names among the conjuncts of `necessary`.
  std::vector<const Axiom*> disjointness;  ///< Two concepts are disjoint if they share one.
  std::vector<const Rule*> rules;          ///< Those worth trying on an object with this concept or attribute.

  ValueSet range;  ///< Of an attribute.
  RoleSide forward;
  RoleSide backward;
};

/// Concepts, roles, rules and defaults. Declare names, state axioms about them, then call `finish`. More can be added
/// and finished in the same way, but only new situations take account of it. While it does not change, threads can
/// share it. It must outlive its situations.
class Terminology {
 public:
  Terminology() = default;
  Terminology(const Terminology&) = delete;
  Terminology& operator=(const Terminology&) = delete;
  ~Terminology() = default;

  Declaration& declare(Symbol name, Declaration::Kind kind);
  const Axiom* add_axiom(std::string text, Position position);
  void add_necessary(Symbol name, const Concept& description, const Axiom* axiom);
  void add_definition(Symbol name, const Concept& description, const Axiom* axiom);
  void add_rule(const Concept& premise, const Concept& conclusion, const Axiom* axiom);
  void add_default(Default preference) { defaults_.push_back(std::move(preference)); }
  void add_disjoint(const std::vector<Symbol>& names, const Axiom* axiom);
  void add_super_role(Role role, Role parent);
  void add_domain(Role role, const Concept& description, const Axiom* axiom);
  void make_functional(Role role) { side(role).functional = true; }
  void finish();

  [[nodiscard]] const Declaration* find(Symbol name) const {
    return name.id() < by_symbol_.size() ? by_symbol_[name.id()] : nullptr;
  }
  /// The name must be declared.
  const Declaration& operator[](Symbol name) const { return *by_symbol_[name.id()]; }
  const RoleSide& operator[](Role role) const {
    return role.inverse ? (*this)[role.name].backward : (*this)[role.name].forward;
  }
  [[nodiscard]] bool is_subrole(Role role, Role ancestor) const;
  /// Whether the path has at most one filler, whatever the object.
  [[nodiscard]] bool is_functional(const Path& path) const;

  /// In the order of declaration.
  [[nodiscard]] const std::deque<Declaration>& declarations() const { return declarations_; }
  [[nodiscard]] const std::vector<Default>& defaults() const { return defaults_; }
  /// The rules whose premise names nothing that an object must have, so that every object tries them.
  [[nodiscard]] const std::vector<const Rule*>& universal_rules() const { return universal_rules_; }

 private:
  Declaration& at(Symbol name) { return *by_symbol_[name.id()]; }
  RoleSide& side(Role role) { return role.inverse ? at(role.name).backward : at(role.name).forward; }
  std::vector<const Rule*>& trigger_of(const Concept& premise);

  // Deques, because situations point into them.
  std::deque<Declaration> declarations_;
  std::deque<Axiom> axioms_;
  std::deque<Rule> rules_;
  std::vector<Declaration*> by_symbol_;
  std::vector<const Rule*> universal_rules_;
  std::vector<Default> defaults_;
};

/// The conjuncts of a concept: its parts if it is a conjunction, else itself.
std::vector<Concept> conjuncts(const Concept& description);

}  // namespace situate
