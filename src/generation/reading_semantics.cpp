#include "generation/reading_semantics.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "meaning/clauses.hpp"
#include "meaning/label_words.hpp"

namespace situate::generation {
namespace {

class PropertyFinder {
 public:
  PropertyFinder(const DependencyTree& tree, const Usage& usage)
      : tree_(tree), usage_(usage), clauses_(find_clauses(tree)), hosts_(tree.size()), said_(tree.size()) {}

  Semantics find() && {
    const Meaning& meaning = tree_.reading().meaning;
    std::vector<std::pair<std::size_t, Variable>> unbound;
    result_ = resolve(meaning, [&](std::size_t node, Variable variable) { unbound.emplace_back(node, variable); });
    result_.complete = true;
    for (std::size_t node = 0; node < result_.nodes.size(); ++node) describe(node, meaning.predications[node]);
    // A determiner has no event, though its modifier speaks of one.
    for (const auto& [node, variable] : unbound) {
      if (variable.kind == Variable::Kind::handle || result_.nodes[node].argument(ArgumentRole::arg1)) continue;
      if (const auto host = hosts_[variable.number - 1]; host && *host != node) {
        result_.nodes[node].arguments.push_back({ArgumentRole::arg1, *host});
        result_.nodes[node].restricts.reset();
      }
    }
    for (const Sign& sign : tree_.reading().signs) add_markers(sign);
    return std::move(result_);
  }

 private:
  void copy_features(Node& node, std::size_t word, std::initializer_list<std::string_view> names) const {
    for (const std::string_view name : names) {
      const std::string_view value = tree_.feature(word, name);
      // The unmarked values go without saying.
      if (!value.empty() && !(name == "Degree" && value == "Pos") && !(name == "Mood" && value == "Ind")) {
        node.properties[std::string(name)] = value;
      }
    }
  }

  void describe_word(Node& node, std::size_t word) const {
    node.upos = tree_.upos(word);
    copy_features(node, word, {"Degree", "PronType", "Poss", "Reflex"});
    const Word& own = tree_.sentence().words[word];
    const std::string& lemma = tree_.reading().words[word].lemma;
    const auto is_listed = [&](const LexicalEntry& entry) { return entry.lemma == lemma && !is_guess(entry); };
    if (node.upos != "PROPN" && std::ranges::none_of(own.entries, is_listed)) node.properties["Guessed"] = "Yes";
    if (word > 0 && tree_.upos(word - 1) != "PUNCT" && is_capitalized(own.normal) && !is_capitalized(lemma)) {
      node.properties["Capital"] = "Yes";
    }
  }

  void describe_clause(Node& node, const Clause& clause) const {
    if (clause.passive) node.properties["Voice"] = "Pass";
    if (!clause.finite) return;
    copy_features(node, *clause.finite, {"Mood"});
    if (node.property("Mood") == "Imp") copy_features(node, *clause.finite, {"Number"});
    // A conjunct can share the finite auxiliary of the first.
    const bool own = *clause.finite == clause.word ||
                     (tree_.head(*clause.finite) == clause.word && tree_.upos(*clause.finite) == "AUX");
    if (own) node.properties["VerbForm"] = "Fin";
  }

  void describe_preposition(Node& node, std::size_t object) const {
    node.upos = "ADP";
    if (!usage_.governed_case(node.predicate, {}).empty()) copy_features(node, object, {"Case"});
  }

  void describe_event(std::size_t index, std::size_t word) {
    Node& node = result_.nodes[index];
    const std::optional<Node::Argument> object = node.argument(ArgumentRole::arg2);
    const std::optional<Clause>& clause = clauses_[word];
    if (clause) describe_clause(node, *clause);
    if (clause || !object) hosts_[word] = index;
    if (object && tree_.is(node.word, "case")) {
      describe_preposition(node, result_.nodes[object->node].word);
    } else if (clause || !object) {
      describe_word(node, node.word);
    }
  }

  void describe(std::size_t index, const Predication& predication) {
    Node& node = result_.nodes[index];
    const std::size_t word = node.word;
    said_[word] = true;
    const bool is_own = !tree_.is_nominal(word) || node.kind == Node::Kind::entity;
    if (!hosts_[word] && is_own) hosts_[word] = index;
    if (node.kind == Node::Kind::event) {
      describe_event(index, predication.arguments.front().variable.number - 1);
    } else if (node.kind == Node::Kind::entity) {
      describe_word(node, word);
      copy_features(node, word, {"Number", "Person", "Gender"});
      for (const std::size_t part : tree_.dependents(word, "flat")) said_[part] = true;
    } else if (node.kind == Node::Kind::scopal_operator ||
               (node.kind == Node::Kind::quantifier && !is_covert(node.predicate))) {
      describe_word(node, word);
    }
  }

  /// Words that the predications account for without naming them.
  [[nodiscard]] bool is_understood(std::size_t word, std::size_t head) const {
    return said_[word] || referred_word(tree_, word) != word ||
           (tree_.is(word, "case") && tree_.gives(word, Cue::agent)) ||
           (tree_.is(word, "compound:prt") && !tree_.reading().words[head].lexeme.empty());
  }

  void add_markers(const Sign& sign) {
    if (!sign.head_word) return;
    const std::size_t head = *sign.head_word;
    const std::optional<std::size_t> host = hosts_[head];
    if (!host) return;
    Node& node = result_.nodes[*host];
    for (const Marker& marker : usage_.markers) {
      if (marker.lemma.empty() && marker.schema == sign.schema) node.properties[marker.name] = marker.value;
    }
    for (const Link& daughter : sign.daughters) {
      const std::optional<std::size_t> word = tree_.reading().signs[daughter.sign].head_word;
      if (word && *word != head && !is_understood(*word, head)) add_marker(node, sign, *word);
    }
  }

  void add_marker(Node& node, const Sign& phrase, std::size_t word) const {
    const std::string& lemma = tree_.lexeme(word);
    const auto marker = std::ranges::find_if(usage_.markers, [&](const Marker& one) {
      return one.lemma == lemma && (phrase.robust ? tree_.is(word, one.relation.text()) : one.schema == phrase.schema);
    });
    // With a verb, the copula is not idle: "the aim was to win".
    if (marker != usage_.markers.end() && (!tree_.is(word, "cop") || node.upos != "VERB")) {
      if (!marker->name.empty()) node.properties[marker->name] = marker->value;
    } else if (lemma == usage_.comma) {
      node.properties["Apart"] = "Yes";
    } else if (tree_.gives(word, Cue::quotation_mark)) {
      node.properties["Quoted"] = "Yes";
    } else {
      std::string& lemmas = node.properties[tree_.reading().words[word].relation.text()];
      lemmas += lemmas.empty() ? lemma : ',' + lemma;
    }
  }

  const DependencyTree& tree_;
  const Usage& usage_;
  std::vector<std::optional<Clause>> clauses_;
  std::vector<std::optional<std::size_t>> hosts_;  ///< By word: the node that gets what its function words express.
  std::vector<bool> said_;
  Semantics result_;
};

}  // namespace

Semantics semantics_of(const Sentence& sentence, const Reading& reading, const Cues& cues, const Usage& usage) {
  const DependencyTree tree(sentence, reading, cues);
  return PropertyFinder(tree, usage).find();
}

}  // namespace situate::generation
