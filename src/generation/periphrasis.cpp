#include "generation/periphrasis.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "generation/vocabulary.hpp"

namespace situate::generation {

bool is_derived(const Periphrasis& periphrasis, Generator& language, const std::string& lemma) {
  if (periphrasis.ending.empty() || !lemma.ends_with(periphrasis.ending)) return false;
  const Properties wanted{{periphrasis.name, periphrasis.value}, {"Number", "Plur"}, {"Guessed", "Yes"}};
  return std::ranges::any_of(language.vocabulary().words({lemma, {"NOUN"}, wanted}),
                             [&](const WordChoice& word) { return word.form.ends_with(periphrasis.plural_ending); });
}

std::optional<std::size_t> find_periphrasis(const Periphrasis& periphrasis, const Semantics& semantics,
                                            std::size_t entity) {
  const std::vector<Node>& nodes = semantics.nodes;
  const Side& side = periphrasis.words;
  if (nodes[entity].kind != Node::Kind::entity || nodes[entity].has(periphrasis.name)) return std::nullopt;
  // A word before the determiner is the quantifier, and the determiner then has the shape of a modifier.
  const std::optional<std::size_t> quantifier = semantics.quantifier_of(entity);
  if (!side.determiner.empty() && (!quantifier || nodes[*quantifier].predicate != side.predicate)) return std::nullopt;
  const std::string& modifier = side.determiner.empty() ? side.predicate : side.determiner;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    const auto speaks_of_it = [&](const Node& other) {
      return std::ranges::count(other.arguments, node, &Node::Argument::node) > 0;
    };
    if (nodes[node].predicate == modifier && semantics.modified_by(node) == entity && !nodes[node].has("Tense") &&
        std::ranges::none_of(nodes, speaks_of_it)) {
      return node;
    }
  }
  return std::nullopt;
}

void undo_periphrasis(const Periphrasis& periphrasis, Semantics& semantics, std::size_t entity, std::size_t added) {
  semantics.nodes[entity].properties[periphrasis.name] = periphrasis.value;
  const std::optional<std::size_t> quantifier = semantics.quantifier_of(entity);
  if (periphrasis.words.determiner.empty() || !quantifier) return;
  const Node& determiner = semantics.nodes[added];
  Node& own = semantics.nodes[*quantifier];
  own = {Node::Kind::quantifier, determiner.predicate, determiner.upos, determiner.properties, own.arguments};
}

bool add_periphrasis(const Periphrasis& periphrasis, Semantics& semantics, std::size_t entity, const Cues& cues) {
  const Side& side = periphrasis.words;
  if (side.determiner.empty()) {
    semantics.nodes[semantics.add_modifier(side.predicate, entity)].upos = side.upos;
    return true;
  }
  // "Did not feed all the sheep" denies less than "did not feed the sheep", and a question asks something else.
  const auto takes_scope = [&](const Node& node) {
    return cues[Cue::negative].contains(to_lower(node.predicate)) || node.property("Force") == "Question";
  };
  const std::optional<std::size_t> quantifier = semantics.quantifier_of(entity);
  if (!quantifier || semantics.nodes[*quantifier].predicate != side.determiner ||
      std::ranges::any_of(semantics.nodes, takes_scope)) {
    return false;
  }
  Node& own = semantics.nodes[*quantifier];
  own = {Node::Kind::quantifier, side.predicate, side.upos, {}, own.arguments};
  semantics.nodes[semantics.add_modifier(side.determiner, entity)].upos = "DET";
  return true;
}

std::vector<std::size_t> hidden_numbers(const Semantics& wanted, const Semantics& found) {
  std::vector<Node> nouns = found.nodes;
  std::erase_if(nouns, [](const Node& node) { return node.kind != Node::Kind::entity || node.upos != "NOUN"; });
  const auto take = [&](const Node& entity, std::string_view number) {
    const auto noun = std::ranges::find_if(
        nouns, [&](const Node& one) { return one.predicate == entity.predicate && one.property("Number") == number; });
    if (noun == nouns.end()) return false;
    nouns.erase(noun);
    return true;
  };
  std::vector<std::size_t> hidden;
  for (std::size_t node = 0; node < wanted.nodes.size(); ++node) {
    const Node& own = wanted.nodes[node];
    if (own.kind == Node::Kind::entity && own.has("Number") && !take(own, own.property("Number")) && take(own, {})) {
      hidden.push_back(node);
    }
  }
  return hidden;
}

}  // namespace situate::generation
