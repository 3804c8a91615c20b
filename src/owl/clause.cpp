#include "owl/clause.hpp"

#include <algorithm>

namespace situate {

void AxiomClause::add_to(Terminology& terminology) const {
  switch (kind) {
    case Kind::rule:
      terminology.add_rule(left, right, axiom);
      break;
    case Kind::definition:
      terminology.add_definition(left->name, right, axiom);
      break;
    case Kind::disjoint: {
      std::vector<Symbol> names;
      for (const Concept& part : left->parts) names.push_back(part->name);
      terminology.add_disjoint(names, axiom);
      break;
    }
    case Kind::domain:
      terminology.add_domain(roles.front(), right, axiom);
      break;
    case Kind::functional:
      terminology.make_functional(roles.front());
      break;
    case Kind::inclusion:
      if (roles.size() == 2) {
        terminology.add_super_role(roles.front(), roles.back());
      } else {
        const Path chain{{roles.begin(), roles.end() - 1}, {}};
        terminology.add_rule(Concept::some(roles.front()), Concept::inclusion({chain}, {}, {{roles.back()}, {}}),
                             axiom);
      }
      break;
  }
}

bool has_trigger(const Concept& premise) {
  using enum Term::Kind;
  const Term::Kind kind = premise->kind;
  if (kind == conjunction) return std::ranges::any_of(premise->parts, has_trigger);
  return kind == name || kind == some || kind == the || kind == at_least || kind == filled_by ||
         (kind == values && !premise->values.may_be_absent);
}

}  // namespace situate
