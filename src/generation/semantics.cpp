#include "generation/semantics.hpp"

#include <algorithm>
#include <array>

#include "base/unicode.hpp"

namespace situate::generation {
namespace {

class Resolution {
 public:
  Resolution(const Meaning& meaning, const std::function<void(std::size_t, Variable)>& on_unbound)
      : predications_(meaning.predications), on_unbound_(on_unbound) {
    for (const auto& [hole, label] : meaning.constraints) holes_.emplace(hole, label);
  }

  Semantics resolve() && {
    for (const Predication& predication : predications_) add_node(predication);
    for (std::size_t node = 0; node < nodes().size(); ++node) add_variables(node);
    for (std::size_t node = 0; node < nodes().size(); ++node) add_handles(node);
    for (std::size_t node = 0; node < nodes().size(); ++node) settle_scope(node);
    return std::move(result_);
  }

 private:
  std::vector<Node>& nodes() { return result_.nodes; }

  void add_node(const Predication& predication) {
    const auto own = std::ranges::find(predication.arguments, ArgumentRole::arg0, &Predication::Argument::role);
    Node node{Node::Kind::event, predication.predicate};
    node.word = predication.word;
    if (predication.kind == Predication::Kind::quantifier) {
      node.kind = Node::Kind::quantifier;
    } else if (predication.kind == Predication::Kind::conjunction) {
      node.kind = Node::Kind::conjunction;
    } else if (own == predication.arguments.end()) {
      node.kind = Node::Kind::subordinator;
    } else {
      if (predication.kind != Predication::Kind::relation) node.kind = Node::Kind::scopal_operator;
      if (own->variable.kind == Variable::Kind::entity) node.kind = Node::Kind::entity;
      owners_.emplace(own->variable, nodes().size());
    }
    if (!predication.tense.empty()) node.properties["Tense"] = predication.tense.text();
    result_.add(std::move(node));
  }

  void add_variables(std::size_t node) {
    for (const auto& [role, variable] : predications_[node].arguments) {
      const bool own = role == ArgumentRole::arg0 && nodes()[node].kind != Node::Kind::quantifier;
      if (own || variable.kind == Variable::Kind::handle) continue;
      if (const auto owner = owners_.find(variable); owner != owners_.end()) {
        nodes()[node].arguments.push_back({role, owner->second});
      } else {
        on_unbound_(node, variable);
      }
    }
  }

  template <class Test>
  std::optional<std::size_t> labelled(Variable label, Test test) {
    for (std::size_t node = 0; node < nodes().size(); ++node) {
      if (predications_[node].label == label && test(nodes()[node])) return node;
    }
    return std::nullopt;
  }

  std::optional<std::size_t> labelled(Variable label, Node::Kind kind) {
    return labelled(label, [&](const Node& node) { return node.kind == kind; });
  }

  bool modifies_event(const Node& node) {
    const std::optional<Node::Argument> first = node.argument(ArgumentRole::arg1);
    return first && !first->scopal && nodes()[first->node].kind != Node::Kind::entity;
  }

  /// The node that the others with this label depend on.
  std::optional<std::size_t> head_of(Variable label) {
    if (const auto noun = labelled(label, Node::Kind::entity)) {
      // The clause of a predicate noun is numbered after the noun, and a relative clause has the noun's label.
      for (const auto& [variable, owner] : owners_) {
        const auto clause = owners_.find({Variable::Kind::event, variable.number});
        if (owner == *noun && clause != owners_.end() && nodes()[clause->second].has("Tense")) return clause->second;
      }
      return labelled(label, [](const Node& node) { return node.has("Tense"); }).value_or(*noun);
    }
    if (const auto outer = labelled(label, Node::Kind::scopal_operator)) return outer;
    const auto clause =
        labelled(label, [&](const Node& node) { return node.kind == Node::Kind::event && !modifies_event(node); });
    return clause ? clause : labelled(label, [](const Node&) { return true; });
  }

  void add_handles(std::size_t node) {
    for (const auto& [role, handle] : predications_[node].arguments) {
      if (handle.kind != Variable::Kind::handle || nodes()[node].kind == Node::Kind::quantifier) continue;
      const auto hole = holes_.find(handle);
      const std::optional<std::size_t> target = head_of(hole == holes_.end() ? handle : hole->second);
      if (!target || *target == node) {
        on_unbound_(node, handle);
        continue;
      }
      // What has no variable of its own, such as a determiner, is modified through its label.
      const Node::Kind kind = nodes()[*target].kind;
      const bool scopal = hole != holes_.end() || kind == Node::Kind::event || kind == Node::Kind::scopal_operator;
      nodes()[node].arguments.push_back({role, *target, scopal});
    }
  }

  void settle_scope(std::size_t node) {
    if (nodes()[node].kind == Node::Kind::scopal_operator) return;
    for (Node::Argument& argument : nodes()[node].arguments) {
      if (argument.scopal) argument.node = result_.below_operators(argument.node);
    }
    if (nodes()[node].kind != Node::Kind::event || modifies_event(nodes()[node])) return;
    std::size_t outermost = node;
    for (std::size_t step = 0; step < nodes().size(); ++step) {
      const std::optional<std::size_t> outer = result_.operator_over(outermost);
      if (!outer) break;
      outermost = *outer;
    }
    nodes()[node].restricts = labelled(predications_[outermost].label, Node::Kind::entity);
  }

  const std::vector<Predication>& predications_;
  const std::function<void(std::size_t, Variable)>& on_unbound_;
  std::map<Variable, Variable> holes_;
  std::map<Variable, std::size_t> owners_;
  Semantics result_;
};

}  // namespace

bool is_hint(std::string_view name) {
  constexpr auto hints =
      std::to_array<std::string_view>({"Voice", "Expletive", "Apart", "Capital", "Guessed", "Verbatim", "Quoted"});
  return std::ranges::count(hints, name) > 0;
}

bool is_open(std::string_view name) {
  constexpr auto open = std::to_array<std::string_view>(
      {"Number", "Person", "Gender", "Case", "PronType", "Poss", "Reflex", "Tense", "VerbForm", "Force"});
  return std::ranges::count(open, name) > 0;
}

bool is_function_word(std::string_view name) { return !is_capitalized(name); }

bool is_covert(std::string_view quantifier) {
  return quantifier == bare_quantifier || quantifier == "proper_q" || quantifier == "pronoun_q";
}

std::string_view Node::property(std::string_view name) const {
  const auto found = properties.find(name);
  return found == properties.end() ? std::string_view() : found->second;
}

std::optional<Node::Argument> Node::argument(ArgumentRole role) const {
  const auto found = std::ranges::find(arguments, role, &Argument::role);
  return found == arguments.end() ? std::nullopt : std::optional(*found);
}

std::size_t Semantics::add(Node node) {
  nodes.push_back(std::move(node));
  return nodes.size() - 1;
}

std::size_t Semantics::add_entity(Node node, std::string_view quantifier) {
  node.kind = Node::Kind::entity;
  const std::size_t entity = add(std::move(node));
  add({Node::Kind::quantifier, std::string(quantifier), {}, {}, {{ArgumentRole::arg0, entity}}});
  return entity;
}

std::size_t Semantics::add_modifier(std::string predicate, std::size_t head, std::optional<std::size_t> object) {
  Node node{Node::Kind::event, std::move(predicate), {}, {}, {{ArgumentRole::arg1, head}}};
  if (object) node.arguments.push_back({ArgumentRole::arg2, *object});
  if (nodes[head].kind == Node::Kind::entity) node.restricts = head;
  return add(std::move(node));
}

std::optional<std::size_t> Semantics::quantifier_of(std::size_t entity) const {
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    const std::optional<Node::Argument> bound = nodes[node].argument(ArgumentRole::arg0);
    if (bound && bound->node == entity) return node;
  }
  return std::nullopt;
}

std::optional<std::size_t> Semantics::operator_over(std::size_t node) const {
  for (std::size_t outer = 0; outer < nodes.size(); ++outer) {
    if (nodes[outer].kind != Node::Kind::scopal_operator) continue;
    const std::optional<Node::Argument> inner = nodes[outer].argument(ArgumentRole::arg1);
    if (inner && inner->node == node) return outer;
  }
  return std::nullopt;
}

std::size_t Semantics::below_operators(std::size_t node) const {
  // A meaning that a user wrote can have a cycle.
  for (std::size_t step = 0; step < nodes.size() && nodes[node].kind == Node::Kind::scopal_operator; ++step) {
    if (const auto inner = nodes[node].argument(ArgumentRole::arg1)) node = inner->node;
  }
  return node;
}

std::optional<std::size_t> Semantics::modified_by(std::size_t node) const {
  const Node& own = nodes[node];
  const std::optional<Node::Argument> first = own.argument(ArgumentRole::arg1);
  if (own.kind != Node::Kind::event || !first || std::ranges::any_of(own.arguments, &Node::Argument::scopal)) return {};
  if (nodes[first->node].kind != Node::Kind::entity) return first->node;
  const bool is_clause =
      own.has("Tense") || own.has("VerbForm") || own.upos == "VERB" || own.upos == "AUX" || operator_over(node);
  return own.restricts == first->node && !is_clause ? own.restricts : std::nullopt;
}

void Semantics::keep(std::span<const std::size_t> order) {
  std::vector<std::optional<std::size_t>> places(nodes.size());
  std::vector<Node> kept;
  for (const std::size_t node : order) {
    places[node] = kept.size();
    kept.push_back(std::move(nodes[node]));
  }
  for (Node& node : kept) {
    std::erase_if(node.arguments, [&](const Node::Argument& argument) { return !places[argument.node]; });
    for (Node::Argument& argument : node.arguments) argument.node = places[argument.node].value_or(0);
    if (node.restricts) node.restricts = places[*node.restricts];
  }
  nodes = std::move(kept);
}

void Semantics::remove(const std::vector<bool>& removed) {
  std::vector<std::size_t> order;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (node >= removed.size() || !removed[node]) order.push_back(node);
  }
  keep(order);
}

Semantics resolve(const Meaning& meaning, const std::function<void(std::size_t, Variable)>& on_unbound) {
  return Resolution(meaning, on_unbound).resolve();
}

}  // namespace situate::generation
