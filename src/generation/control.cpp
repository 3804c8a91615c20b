#include "generation/control.hpp"

#include <algorithm>
#include <utility>

namespace situate::generation {
namespace {

std::optional<Node::Argument> surface_subject(const Node& clause) {
  return clause.argument(clause.property("Voice") == "Pass" ? ArgumentRole::arg2 : ArgumentRole::arg1);
}

/// Hands over what belongs to the finite clause, and not to its verb.
void move_head(Semantics& semantics, std::size_t from, std::size_t to, bool with_modifiers) {
  for (Node& node : semantics.nodes) {
    for (Node::Argument& argument : node.arguments) {
      const bool moves = with_modifiers || argument.scopal || argument.role == ArgumentRole::conjunct;
      if (argument.node == from && moves) argument.node = to;
    }
  }
  Node& old_head = semantics.nodes[from];
  Node& new_head = semantics.nodes[to];
  new_head.restricts = std::exchange(old_head.restricts, std::nullopt);
  for (const char* const name : {"Tense", "VerbForm", "Mood", "Force", "Polar", "Perfect", "Future", "mark", "Apart"}) {
    new_head.properties.insert(old_head.properties.extract(name));
  }
}

}  // namespace

bool controls_infinitive(const Semantics& semantics, std::size_t verb) {
  const std::optional<Node::Argument> subject = semantics.nodes[verb].argument(ArgumentRole::arg1);
  const std::optional<Node::Argument> clause = semantics.nodes[verb].argument(ArgumentRole::arg2);
  if (!subject || !clause || !clause->scopal || semantics.operator_over(clause->node)) return false;
  const Node& infinitive = semantics.nodes[clause->node];
  const std::optional<Node::Argument> understood = surface_subject(infinitive);
  return !infinitive.has("VerbForm") && !infinitive.has("Perfect") && understood && understood->node == subject->node;
}

void modal_to_control(Semantics& semantics, std::size_t modal) {
  const std::size_t clause = semantics.below_operators(modal);
  if (clause == modal) return;
  if (const std::optional<std::size_t> outer = semantics.operator_over(modal)) {
    semantics.nodes[*outer].arguments = semantics.nodes[modal].arguments;
  }
  Node& verb = semantics.nodes[modal];
  verb = {Node::Kind::event, verb.predicate, "VERB"};
  move_head(semantics, clause, modal, false);
  const std::optional<Node::Argument> subject = surface_subject(semantics.nodes[clause]);
  for (const Node::Argument& argument : semantics.nodes[clause].arguments) {
    if (subject && argument.role == subject->role) verb.arguments.push_back({ArgumentRole::arg1, argument.node});
  }
  verb.arguments.push_back({ArgumentRole::arg2, clause, true});
}

void control_to_modal(Semantics& semantics, std::size_t verb) {
  const std::optional<Node::Argument> clause = semantics.nodes[verb].argument(ArgumentRole::arg2);
  if (!clause) return;
  const std::optional<std::size_t> outer = semantics.operator_over(verb);
  move_head(semantics, verb, clause->node, true);
  if (outer) semantics.nodes[*outer].arguments = {{ArgumentRole::arg1, verb, true}};
  Node& modal = semantics.nodes[verb];
  modal = {Node::Kind::scopal_operator, modal.predicate, "AUX", {}, {{ArgumentRole::arg1, clause->node, true}}};
}

}  // namespace situate::generation
