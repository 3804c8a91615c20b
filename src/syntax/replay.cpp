#include "syntax/replay.hpp"

#include <algorithm>
#include <cctype>

#include "logic/restrictor.hpp"

namespace situate {
namespace {

/// A derivation's signs in the order of a reading.
class Layout {
 public:
  Layout(const Derivation& root, std::size_t words) : signs(words), sources(words) {
    std::size_t position = 0;
    add(root, position);
    for (std::size_t index = 0; index < signs.size(); ++index) {
      const Sign::Kind kind = signs[index].kind;
      signs[index].name = (kind == Sign::Kind::trace ? "t" : "p") + std::to_string(index + 1);
      if (kind == Sign::Kind::word) signs[index].name[0] = 'w';
    }
  }

  std::vector<Sign> signs;
  std::vector<const Derivation*> sources;

 private:
  static bool is_trace(const Derivation& node) { return node.schema == nullptr && node.word < 0; }

  std::size_t append(Sign sign, const Derivation& source) {
    signs.push_back(std::move(sign));
    sources.push_back(&source);
    return signs.size() - 1;
  }

  std::size_t add_trace(const Derivation& node, std::size_t position) {
    Sign trace;
    trace.kind = Sign::Kind::trace;
    trace.start = trace.end = position;
    return append(std::move(trace), node);
  }

  std::size_t add(const Derivation& node, std::size_t& position) {
    Sign sign;
    sign.start = position;
    if (node.is_word()) {
      sign.end = ++position;
      sign.head_word = sign.start;
      sources[sign.start] = &node;
      signs[sign.start] = std::move(sign);
      return position - 1;
    }
    if (is_trace(node)) return add_trace(node, position);
    // Traces come right before their mother, the head first. That gives the paper's signs the paper's numbers.
    std::vector<std::pair<std::size_t, std::size_t>> traces;
    for (std::size_t index = 0; index < node.daughters.size(); ++index) {
      const bool trace = is_trace(node.daughters[index]);
      if (trace) traces.insert(index == node.schema->head ? traces.begin() : traces.end(), {index, position});
      sign.daughters.push_back({node.schema->daughters[index].name, trace ? 0 : add(node.daughters[index], position)});
    }
    for (const auto& [index, place] : traces) sign.daughters[index].sign = add_trace(node.daughters[index], place);
    sign.kind = Sign::Kind::phrase;
    sign.end = position;
    sign.schema = node.schema->name;
    sign.robust = node.schema->robust;
    return append(std::move(sign), node);
  }
};

bool feature_order(Symbol left, Symbol right) {
  return std::ranges::lexicographical_compare(
      left.text(), right.text(), [](unsigned char a, unsigned char b) { return std::tolower(a) < std::tolower(b); });
}

class Reader {
 public:
  Reader(const Grammar& grammar, const Situation& situation, Layout layout, std::vector<Symbol> objects)
      : grammar_(&grammar), situation_(&situation), sources_(std::move(layout.sources)), objects_(std::move(objects)) {
    reading_.signs = std::move(layout.signs);
    sign_of_node_.resize(situation.graph().nodes.size(), no_sign);
    for (std::size_t index = 0; index < objects_.size(); ++index)
      sign_of_node_[situation.node(objects_[index])] = index;
  }

  Reading read(const Sentence& sentence) && {
    for (std::size_t index = 0; index < objects_.size(); ++index) describe(index);
    for (std::size_t index = 0; index < sentence.words.size(); ++index) analyse(sentence.words[index], index);
    visiting_.resize(objects_.size());
    for (std::size_t index = sentence.words.size(); index < objects_.size(); ++index) attach_daughters(index);
    for (const Exception& exception : reading_.exceptions) reading_.score += exception.weight;
    reading_.strict = std::ranges::none_of(reading_.signs, &Sign::robust);
    return std::move(reading_);
  }

 private:
  static constexpr std::size_t no_sign = SIZE_MAX;

  void describe(std::size_t index) {
    const Graph& graph = situation_->graph();
    const Symbol object = objects_[index];
    const NodeId node = situation_->node(object);
    Sign& sign = reading_.signs[index];
    sign.concepts = most_specific_concepts(*situation_, object, grammar_->hidden());
    sign.external_classes = all_terms(grammar_->mapping.external_classes, *situation_, object);
    for (const Slot& slot : graph[node].slots) {
      if (!grammar_->is_shown(slot.attribute)) continue;
      const ValueSet& set = *graph.cells[graph.cells[slot.cell].root].values;
      const std::size_t possible = grammar_->terminology[slot.attribute].range.values.size();
      if (set.any_value || set.may_be_absent || (possible > 1 && set.values.size() == possible)) continue;
      sign.attributes.push_back({slot.attribute, set.values});
      std::ranges::sort(sign.attributes.back().values, alphabetical);
    }
    std::ranges::sort(sign.attributes, alphabetical, &Attribute::name);
    for (const Edge& edge : graph[node].edges) {
      if (edge.role.inverse || !grammar_->is_shown(edge.role.name)) continue;
      const Link link{edge.role.name, sign_of_node_[graph.find(edge.target)]};
      if (link.sign != no_sign && std::ranges::count(sign.links, link) == 0) sign.links.push_back(link);
    }
    std::ranges::sort(sign.links, [](const Link& left, const Link& right) {
      return left.role == right.role ? left.sign < right.sign : alphabetical(left.role, right.role);
    });
    for (const Default* const preference : situation_->exceptions(object)) {
      reading_.exceptions.push_back({preference->axiom->text, preference->weight, index, false, {}});
    }
    for (const Exception& exception : sources_[index]->learned)
      reading_.exceptions.emplace_back(exception).sign = index;
  }

  void analyse(const Word& word, std::size_t index) {
    static const Symbol root("root");
    const LexicalEntry& entry = word.entries[sources_[index]->entry];
    std::vector<Symbol> features = all_terms(grammar_->mapping.features, *situation_, objects_[index]);
    std::ranges::sort(features, feature_order);
    reading_.words.push_back({entry.lemma, entry.lexeme,
                              first_term(grammar_->mapping.upos, *situation_, objects_[index]), std::move(features), 0,
                              root});
  }

  /// The word that heads the sign. A trace has that of its filler.
  std::optional<std::size_t> lexical_head(std::size_t index) {
    const Sign& sign = reading_.signs[index];
    if (sign.head_word || visiting_[index]) return sign.head_word;
    visiting_[index] = true;
    std::optional<std::size_t> head;
    if (sign.kind == Sign::Kind::trace) {
      for (const EmptySign& empty : grammar_->empty_signs) {
        const NodeId filler = situation_->graph().filler(situation_->node(objects_[index]), empty.filler);
        if (!head && filler != no_id && sign_of_node_[filler] != no_sign) head = lexical_head(sign_of_node_[filler]);
      }
    } else if (const auto place = sources_[index]->schema->head) {
      head = lexical_head(sign.daughters[*place].sign);
    }
    for (const Link& daughter : sign.daughters) {
      if (!head) head = lexical_head(daughter.sign);
    }
    visiting_[index] = false;
    return head;
  }

  void attach_daughters(std::size_t index) {
    static const Symbol unspecified("dep");
    Sign& sign = reading_.signs[index];
    const std::optional<std::size_t> head = lexical_head(index);
    if (sign.start < sign.end) sign.head_word = head;
    for (const Link& daughter : sign.daughters) {
      const std::optional<std::size_t> dependent = lexical_head(daughter.sign);
      if (!head || !dependent || dependent == head || reading_.words[*dependent].head != 0) continue;
      const Symbol relation = first_term(grammar_->mapping.relations, *situation_, objects_[index]);
      reading_.words[*dependent].head = *head + 1;
      reading_.words[*dependent].relation = relation.empty() ? unspecified : relation;
    }
  }

  const Grammar* grammar_;
  const Situation* situation_;
  std::vector<const Derivation*> sources_;
  std::vector<Symbol> objects_;
  std::vector<std::size_t> sign_of_node_;
  std::vector<bool> visiting_;
  Reading reading_;
};

}  // namespace

std::optional<Reading> replay(const Grammar& grammar, const Sentence& sentence, const Derivation& derivation,
                              const Concept& root) {
  Layout layout(derivation, sentence.words.size());
  std::vector<Symbol> objects;
  objects.reserve(layout.signs.size());
  for (const Sign& sign : layout.signs) objects.emplace_back(sign.name);
  // The daughters first, so that no description has to make up a filler for them.
  std::vector<Assertion> assertions;
  for (std::size_t index = 0; index < objects.size(); ++index) {
    for (const Link& daughter : layout.signs[index].daughters) {
      assertions.push_back({objects[index], Concept::filled_by({daughter.role}, objects[daughter.sign])});
    }
  }
  for (std::size_t index = 0; index < objects.size(); ++index) {
    const Derivation& source = *layout.sources[index];
    assertions.push_back({objects[index], source.schema != nullptr ? source.schema->description : source.description});
  }
  assertions.push_back({objects.back(), root});
  Situation situation(grammar.terminology);
  if (!situation.tell(assertions)) return std::nullopt;
  return Reader(grammar, situation, std::move(layout), std::move(objects)).read(sentence);
}

Reading read_off(const Grammar& grammar, const Sentence& sentence, const Derivation& derivation,
                 const Situation& situation, const std::unordered_map<const Derivation*, Symbol>& objects) {
  Layout layout(derivation, sentence.words.size());
  std::vector<Symbol> names;
  names.reserve(layout.sources.size());
  for (const Derivation* const source : layout.sources) names.push_back(objects.at(source));
  return Reader(grammar, situation, std::move(layout), std::move(names)).read(sentence);
}

}  // namespace situate
