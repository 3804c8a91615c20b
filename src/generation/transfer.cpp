#include "generation/transfer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/unicode.hpp"
#include "generation/control.hpp"

namespace situate::generation {
namespace {

using Origin = Pairing::Origin;

/// A pairing whose source side describes a node.
struct Match {
  Pairing pairing;
  std::map<std::string, std::vector<Node::Argument>> fillers{};
  std::vector<std::size_t> consumed{};  ///< Prepositions, and words that belong to the side.
  std::size_t conditions = 0;           ///< How many it met. The pairing that says most comes first.
};

/// These belong to a word of the source language, and not to what it means.
bool is_lexical(std::string_view name) {
  constexpr auto names = std::to_array<std::string_view>(
      {"Gender", "Person", "Case", "PronType", "Poss", "Reflex", "Guessed", "Capital", "Apart"});
  return std::ranges::count(names, name) > 0;
}

class Transfer {
 public:
  Transfer(const Semantics& source, const Counterparts& counterparts, const std::map<std::size_t, std::size_t>& choices)
      : source_(source),
        nodes_(source.nodes),
        counterparts_(counterparts),
        choices_(choices),
        target_(source),
        done_(nodes_.size()),
        removed_(nodes_.size()),
        paired_(nodes_.size()) {}

  Transferred run() && {
    for (Node& node : target_.nodes) {
      std::erase_if(node.properties, [&](const auto& property) {
        return is_lexical(property.first) ||
               (property.first == "Number" && (node.upos == "PRON" || node.kind == Node::Kind::event));
      });
    }
    // A word comes before those that its pairing can account for.
    std::vector<std::size_t> order(nodes_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t node) {
      if (nodes_[node].kind != Node::Kind::event) return nodes_[node].kind == Node::Kind::entity ? 3 : 4;
      if (!source_.modified_by(node)) return 0;
      return nodes_[node].argument(ArgumentRole::arg2) ? 2 : 1;
    });
    for (const std::size_t node : order) {
      if (!done_[node]) carry_word(node);
    }
    for (std::size_t node = 0; node < nodes_.size(); ++node) carry_properties(node);
    for (const auto& [node, to_control] : new_heads_) (to_control ? modal_to_control : control_to_modal)(target_, node);

    result_.worded = target_;
    for (const auto& [node, phrase] : labels_) {
      graft(result_.worded, node, *phrase);
      if (phrase->semantics.nodes[phrase->head].property("Number") == "Plur")
        target_.nodes[node].properties.erase("Number");
    }
    result_.worded.remove(removed_);
    target_.remove(removed_);
    result_.folded = std::move(target_);
    return std::move(result_);
  }

 private:
  [[nodiscard]] const Side& from(const Pairing& pairing) const { return pairing.sides.at(counterparts_.side); }
  [[nodiscard]] const Side& to(const Pairing& pairing) const { return pairing.sides.at(1 - counterparts_.side); }

  /// The quantifier of the noun that the node modifies.
  [[nodiscard]] std::optional<std::size_t> determiner_near(std::size_t node) const {
    const std::optional<std::size_t> noun = source_.modified_by(node);
    return noun ? source_.quantifier_of(*noun) : std::nullopt;
  }

  [[nodiscard]] bool is_negated(std::size_t clause) const {
    const auto is_negative = [&](std::size_t node) {
      return (*counterparts_.cues)[Cue::negative].contains(to_lower(nodes_[node].predicate));
    };
    for (auto outer = source_.operator_over(clause); outer; outer = source_.operator_over(*outer)) {
      if (is_negative(*outer)) return true;
    }
    return std::ranges::any_of(nodes_[clause].arguments, [&](const Node::Argument& argument) {
      return is_negative(argument.node) || is_negative(source_.quantifier_of(argument.node).value_or(argument.node));
    });
  }

  bool match_properties(const Side& side, std::size_t node, Match& match) const {
    // What is said of an operator's tense and mood is said of its clause.
    const Node& holder = nodes_[source_.below_operators(node)];
    for (const auto& [name, value] : side.properties) {
      if (is_hint(name) && name != "Expletive") continue;
      const bool may_lack = name == "Number" || name == "Case" || name == "Gender";
      if (holder.property(name) == value) {
        ++match.conditions;
      } else if (holder.has(name) || !may_lack) {
        return false;
      }
    }
    if (!side.determiner.empty()) {
      const std::optional<std::size_t> determiner = determiner_near(node);
      if (!determiner || nodes_[*determiner].predicate != side.determiner) return false;
    }
    return side.is_negated.value_or(false) == (side.is_negated && is_negated(source_.below_operators(node)));
  }

  bool match_slot(const Side::Slot& slot, std::size_t node, Match& match) const {
    std::vector<Node::Argument> found;
    for (const Node::Argument& argument : nodes_[node].arguments) {
      if (argument.role == slot.role()) found.push_back(argument);
    }
    for (std::size_t link = 0; link < nodes_.size() && !slot.role(); ++link) {
      const std::optional<Node::Argument> object = nodes_[link].argument(ArgumentRole::arg2);
      if (!object || nodes_[link].predicate != slot.function || source_.modified_by(link) != node) continue;
      found.push_back(*object);
      match.consumed.push_back(link);
    }
    if (found.empty()) return slot.is_variable && slot.role() && match.pairing.origin != Origin::dictionary;
    ++match.conditions;
    if (slot.is_variable) {
      match.fillers[slot.filler] = std::move(found);
      return true;
    }
    match.consumed.push_back(found.front().node);
    if (const auto quantifier = source_.quantifier_of(found.front().node)) match.consumed.push_back(*quantifier);
    return found.size() == 1 && to_lower(nodes_[found.front().node].predicate) == to_lower(slot.filler);
  }

  /// Whether the target's arguments have room beside those that the pairing does not speak of.
  [[nodiscard]] bool has_room(const Match& match, std::size_t node) const {
    const auto has_role = [](const Side& side, ArgumentRole role) {
      return std::ranges::any_of(side.slots, [&](const Side::Slot& slot) { return slot.role() == role; });
    };
    return std::ranges::all_of(to(match.pairing).slots, [&](const Side::Slot& slot) {
      const auto fillers = match.fillers.find(slot.filler);
      if (slot.is_variable && fillers == match.fillers.end()) return true;
      if (const std::optional<ArgumentRole> role = slot.role()) {
        return !nodes_[node].argument(*role) || has_role(from(match.pairing), *role);
      }
      return !slot.is_variable || std::ranges::none_of(fillers->second, &Node::Argument::scopal);
    });
  }

  [[nodiscard]] std::optional<Match> match(const Pairing& pairing, std::size_t node) const {
    const Side& side = from(pairing);
    const Node& own = nodes_[node];
    const bool is_quantifier = own.kind == Node::Kind::quantifier;
    if ((!side.upos.empty() && side.upos != own.upos) || side.is_quantifier.value_or(is_quantifier) != is_quantifier ||
        (side.is_quantifier == false && !determiner_near(node))) {
      return std::nullopt;
    }
    // A pairing with nothing stands for an operator.
    if (!side.predicate.empty() && to(pairing).predicate.empty() && own.kind != Node::Kind::scopal_operator) return {};
    if (side.controls && !controls_infinitive(source_, node)) return {};
    if (!side.controls && to(pairing).controls && own.kind != Node::Kind::scopal_operator) return {};
    Match found{pairing};
    const auto fits = [&](const Side::Slot& slot) { return match_slot(slot, node, found); };
    const bool holds =
        match_properties(side, node, found) && std::ranges::all_of(side.slots, fits) && has_room(found, node);
    return holds ? std::optional(std::move(found)) : std::nullopt;
  }

  /// The part of speech under which the dictionary lists the node's word. Empty for a function word.
  [[nodiscard]] std::string dictionary_class(std::size_t node) const {
    const Node& own = nodes_[node];
    const std::optional<std::size_t> head = source_.modified_by(node);
    if (own.upos == "ADJ" && head && nodes_[*head].kind != Node::Kind::entity) return "ADV";
    // A noun can be taken for a name where it has a capital anyway.
    const std::optional<std::size_t> quantifier = source_.quantifier_of(node);
    if (own.upos == "PROPN" && quantifier && !is_covert(nodes_[*quantifier].predicate)) return "NOUN";
    return own.upos == "NOUN" || own.upos == "VERB" || own.upos == "ADJ" || own.upos == "ADV" ? own.upos : "";
  }

  [[nodiscard]] std::vector<Match> matches_of(std::size_t node) const {
    std::vector<Match> found;
    const Node& own = nodes_[node];
    for (const Pairing* const pairing : counterparts_.of_word(own.predicate)) {
      if (pairing->origin == Origin::label && !counterparts_.keeps_axioms(own)) continue;
      if (std::optional<Match> one = match(*pairing, node)) found.push_back(std::move(*one));
    }
    std::ranges::stable_sort(found, std::greater(), [](const Match& one) {
      return std::pair(one.pairing.origin == Origin::label, one.conditions);
    });
    const std::string upos = dictionary_class(node);
    if (!found.empty() || upos.empty()) return found;
    for (Pairing& pairing : counterparts_.in_dictionary(own, upos)) {
      // An adverb of one language can be an adjective in another.
      if (upos != "ADV") pairing.sides.at(1 - counterparts_.side).upos = upos;
      if (std::optional<Match> one = match(pairing, node)) found.push_back(std::move(*one));
    }
    return found;
  }

  std::size_t choose(std::size_t node, std::size_t options) {
    result_.options[node] = options;
    const auto chosen = choices_.find(node);
    return chosen == choices_.end() ? 0 : std::min(chosen->second, options - 1);
  }

  static std::string word_of(const Side& side) {
    std::string word = side.predicate;
    for (const auto& [name, value] : side.properties) {
      if (is_function_word(name)) word += ' ' + value;
    }
    for (const Side::Slot& slot : side.slots) {
      if (!slot.role()) word += ' ' + slot.function;
      if (!slot.is_variable) word = slot.filler;
    }
    return word;
  }

  void note_choice(const std::vector<Match>& matches, const Match& chosen) {
    constexpr std::size_t most_others = 2;
    const Origin origin = chosen.pairing.origin;
    const std::string word = word_of(to(chosen.pairing));
    std::vector<std::string> others;
    for (const Match& other : matches) {
      const bool is_rival = origin == Origin::dictionary || (origin == Origin::rule && other.pairing.origin == origin &&
                                                             other.conditions == chosen.conditions);
      const std::string own = word_of(to(other.pairing));
      if (is_rival && own != word && others.size() < most_others && std::ranges::count(others, own) == 0)
        others.push_back(own);
    }
    if (origin != Origin::dictionary && others.empty()) return;
    result_.notes.push_back(fmt::format("'{}' is taken as '{}'{}{}{}", word_of(from(chosen.pairing)), word,
                                        origin == Origin::dictionary ? " by the dictionary" : "",
                                        others.empty() ? "" : "; it can also be ", fmt::join(others, ", ")));
  }

  void apply_properties(const Pairing& pairing, std::size_t node) {
    const std::size_t holder = source_.below_operators(node);
    Properties& properties = target_.nodes[holder].properties;
    for (const auto& property : from(pairing).properties) properties.erase(property.first);
    for (const auto& [name, value] : to(pairing).properties) properties[name] = paired_[holder][name] = value;
  }

  /// Takes an operator out of its chain, or with `added` puts one right over the clause.
  void rechain(std::size_t node, std::optional<std::size_t> added) {
    const std::size_t inner =
        added.value_or(target_.nodes[node].arguments.empty() ? node : target_.nodes[node].arguments[0].node);
    for (std::size_t outer = 0; outer < target_.nodes.size(); ++outer) {
      Node& other = target_.nodes[outer];
      if (other.kind != Node::Kind::scopal_operator || outer == added) continue;
      for (Node::Argument& argument : other.arguments) {
        if (argument.node == node) argument.node = inner;
      }
    }
  }

  void set_quantifier(std::size_t quantifier, const Side& side) {
    Node& own = target_.nodes[quantifier];
    own = {Node::Kind::quantifier, side.predicate, side.upos, side.properties, own.arguments};
    done_[quantifier] = true;
  }

  /// Turns a determiner into an adjective, or the other way round.
  void change_kind(std::size_t node, const Side& side) {
    if (const std::optional<std::size_t> quantifier = determiner_near(node)) {
      if (!is_covert(nodes_[*quantifier].predicate)) return;
      set_quantifier(*quantifier, side);
      removed_[node] = true;
    } else if (const std::optional<Node::Argument> noun = nodes_[node].argument(ArgumentRole::arg0)) {
      set_quantifier(node, {std::string(bare_quantifier)});
      target_.nodes[target_.add_modifier(side.predicate, noun->node)].upos = side.upos;
    }
  }

  void apply(const Match& match, std::size_t node) {
    const Side& source = from(match.pairing);
    const Side& side = to(match.pairing);
    for (const std::size_t other : match.consumed) done_[other] = removed_[other] = true;
    const auto same_function = [](const Side::Slot& left, const Side::Slot& right) {
      return left.filler == right.filler && left.function == right.function;
    };
    if (!std::ranges::is_permutation(source.slots, side.slots, same_function))
      target_.nodes[node].properties.erase("Voice");
    apply_properties(match.pairing, node);
    if (side.predicate.empty()) {
      rechain(node, {});
      removed_[node] = true;
      return;
    }
    Node& own = target_.nodes[node];
    own.predicate = side.predicate;
    if (!side.upos.empty() || (own.upos != "NOUN" && own.upos != "VERB")) own.upos = side.upos;
    std::erase_if(own.arguments, [&](const Node::Argument& argument) {
      return std::ranges::any_of(source.slots, [&](const Side::Slot& slot) { return slot.role() == argument.role; });
    });
    add_arguments(target_, node, side, [&](const std::string& variable) {
      const auto found = match.fillers.find(variable);
      return found == match.fillers.end() ? std::vector<Node::Argument>() : found->second;
    });
    if (const auto determiner = determiner_near(node); determiner && !side.determiner.empty()) {
      set_quantifier(*determiner, {side.determiner});
    }
    if (side.is_quantifier != source.is_quantifier) change_kind(node, side);
    if (side.controls != source.controls) new_heads_.emplace(node, side.controls);
  }

  /// A name or a number needs no counterpart.
  void keep_word(std::size_t node) {
    Node& own = target_.nodes[node];
    const std::string& word = own.predicate;
    if (own.upos == "PROPN") {
      if (word.find_first_of(" -") != std::string::npos) own.properties["Verbatim"] = "Yes";
      result_.notes.push_back(fmt::format("'{}' is kept as a name", word));
    } else if (word.find_first_not_of("0123456789") != std::string::npos) {
      result_.problems.push_back(
          own.upos.empty() && own.kind == Node::Kind::event
              ? fmt::format("no rule for the relation '{}' of '{}'", word, nodes_[own.arguments.back().node].predicate)
              : fmt::format("no counterpart for '{}'", word));
    }
  }

  void carry_word(std::size_t node) {
    const Node& own = nodes_[node];
    const bool is_silent = is_covert(own.predicate) || own.predicate == "implicit_conj" || own.predicate == "advcl";
    if (is_silent) return;
    const bool is_noun = own.upos == "NOUN" || counterparts_.of_term(own) != nullptr;
    if (own.kind == Node::Kind::entity && is_noun && !own.has("Number")) {
      result_.notes.push_back(fmt::format("the sentence leaves the number of '{}' open", own.predicate));
    }
    if (const std::vector<NounPhrase>* const labels = counterparts_.of_term(own)) {
      labels_.emplace(node, &(*labels)[choose(node, labels->size())]);
      return;
    }
    const std::vector<Match> matches = matches_of(node);
    if (matches.empty()) return keep_word(node);
    const Match& chosen = matches[choose(node, matches.size())];
    note_choice(matches, chosen);
    apply(chosen, node);
  }

  void carry_properties(std::size_t node) {
    if (removed_[node] || nodes_[node].kind == Node::Kind::scopal_operator) return;
    for (const Pairing* const pairing : counterparts_.of_word({})) {
      const auto is_left = [&](const auto& property) {
        return target_.nodes[node].has(property.first) && !paired_[node].contains(property.first);
      };
      if (!std::ranges::all_of(from(*pairing).properties, is_left) || !match(*pairing, node)) continue;
      apply_properties(*pairing, node);
      if (const Side& side = to(*pairing); !side.predicate.empty()) {
        rechain(node,
                target_.add(
                    {Node::Kind::scopal_operator, side.predicate, side.upos, {}, {{ArgumentRole::arg1, node, true}}}));
      }
    }
    const std::string& word = nodes_[node].predicate;
    std::erase_if(target_.nodes[node].properties, [&](const auto& property) {
      const std::string& name = property.first;
      if (paired_[node].contains(name)) return false;
      if (is_function_word(name)) {
        result_.problems.push_back(fmt::format("no counterpart for '{}' with '{}'", word, property.second));
        return false;
      }
      const bool is_inflected = is_open(name) || name == "Mood" || name == "Degree";
      const bool is_marked = std::ranges::count(counterparts_.usage->markers, name, &Marker::name) > 0;
      const bool is_lost = name == "Quoted" || (!is_inflected && !is_marked && !is_hint(name));
      if (is_lost) result_.notes.push_back(fmt::format("not carried over: {}={} of '{}'", name, property.second, word));
      return is_lost;
    });
  }

  const Semantics& source_;
  const std::vector<Node>& nodes_;
  const Counterparts& counterparts_;
  const std::map<std::size_t, std::size_t>& choices_;
  Semantics target_;  ///< Its first nodes are those of the source.
  std::vector<bool> done_;
  std::vector<bool> removed_;
  std::vector<Properties> paired_;  ///< By node: those that a pairing gave it.
  std::map<std::size_t, const NounPhrase*> labels_;
  std::map<std::size_t, bool> new_heads_;  ///< By node: whether a modal becomes a verb, or else a verb a modal.
  Transferred result_;
};

}  // namespace

Transferred transfer(const Semantics& source, const Counterparts& counterparts,
                     const std::map<std::size_t, std::size_t>& choices) {
  return Transfer(source, counterparts, choices).run();
}

}  // namespace situate::generation
