#include "meaning/predications.hpp"

#include <algorithm>

namespace situate {
namespace {

using Role = Predication::Role;
using Kind = Predication::Kind;

Variable event(std::size_t word) { return {Variable::Kind::event, word + 1}; }
Variable entity(std::size_t word) { return {Variable::Kind::entity, word + 1}; }

class Builder {
 public:
  Builder(const DependencyTree& tree, const std::vector<std::optional<Clause>>& clauses, Meaning& meaning)
      : tree_(tree), clauses_(clauses), meaning_(meaning), labels_(tree.size()), holes_(tree.size()) {}

  void build() {
    for (const std::size_t word : tree_.top_down()) {
      const std::optional<std::size_t> head = tree_.head(word);
      if (head) labels_[word] = labels_[*head];
      if (is_marker(word)) continue;
      if (const std::optional<Clause>& clause = clauses_[word]) {
        add_clause(*clause);
      } else if (tree_.is_nominal(word)) {
        add_nominal(word);
        if (head && !is_argument(word)) add_link(word, *head);
      } else {
        if (!head) labels_[word] = new_handle();
        add_modifier(word, head);
      }
      add_conjunction(word);
    }
    std::ranges::stable_sort(meaning_.predications, {}, &Predication::word);
  }

 private:
  /// A word whose meaning is part of its head's.
  [[nodiscard]] bool is_marker(std::size_t word) const {
    for (const std::string_view relation :
         {"punct", "case", "mark", "aux", "cop", "cc", "expl", "flat", "fixed", "goeswith", "compound:prt"}) {
      if (tree_.is(word, relation)) return true;
    }
    const std::optional<std::size_t> head = tree_.head(word);
    return tree_.upos(word) == "PUNCT" ||
           (head && (determiner_of(*head) == word || (clauses_[*head] && is_operator(word))));
  }

  [[nodiscard]] bool is_operator(std::size_t word) const {
    return (tree_.is(word, "advmod") || tree_.is(word, "aux")) &&
           (tree_.gives(word, Cue::negative) || tree_.gives(word, Cue::modal));
  }

  [[nodiscard]] bool is_possessive(std::size_t word) const {
    return tree_.is(word, "det:poss") || tree_.feature(word, "Poss") == "Yes";
  }

  [[nodiscard]] std::optional<std::size_t> determiner_of(std::size_t noun) const {
    for (const std::size_t word : tree_.dependents(noun)) {
      if (tree_.is(word, "det") && !is_possessive(word) && tree_.is_nominal(noun)) return word;
    }
    return std::nullopt;
  }

  /// Whether a clause's own predication has the word as an argument.
  [[nodiscard]] bool is_argument(std::size_t word) const {
    while (tree_.is(word, "conj") && !clauses_[tree_.head(word).value_or(word)]) word = tree_.head(word).value_or(word);
    const std::optional<Clause>& clause = clauses_[tree_.head(word).value_or(word)];
    const std::size_t referred = referred_word(tree_, word);
    const auto in = [&](const Words& words) { return std::ranges::count(words, referred) > 0; };
    return clause && (in(clause->subjects) || in(clause->objects) || in(clause->datives));
  }

  Variable new_handle() { return {Variable::Kind::handle, ++handles_}; }

  [[nodiscard]] Variable variable_of(std::size_t word) const {
    return tree_.is_nominal(word) && !clauses_[word] ? entity(referred_word(tree_, word)) : event(word);
  }

  Predication& add(Kind kind, std::string predicate, std::size_t word, Variable label, Variable own) {
    return meaning_.predications.emplace_back(
        Predication{kind, std::move(predicate), word, label, {{Role::arg0, own}}, {}});
  }

  Variable hole_over(Variable label) {
    meaning_.constraints.push_back({new_handle(), label});
    return meaning_.constraints.back().hole;
  }

  /// The hole that a clause is embedded in. Its constraint follows when the clause is built.
  Variable hole_for(std::size_t clause) { return holes_[clause].emplace(new_handle()); }

  void add_nominal(std::size_t word) {
    if (referred_word(tree_, word) != word) return;
    labels_[word] = new_handle();
    std::string name = tree_.lexeme(word);
    for (const std::size_t part : tree_.dependents(word, "flat")) name += " " + tree_.lexeme(part);
    add(Kind::relation, std::move(name), word, labels_[word], entity(word));
    const std::optional<std::size_t> determiner = determiner_of(word);
    std::string quantifier = tree_.upos(word) == "PROPN" ? "proper_q" : "udef_q";
    if (tree_.upos(word) == "PRON") quantifier = "pronoun_q";
    const Variable label = new_handle();
    const Variable restriction = hole_over(labels_[word]);
    auto& arguments = add(Kind::quantifier, determiner ? tree_.lexeme(*determiner) : quantifier,
                          determiner.value_or(word), label, entity(word))
                          .arguments;
    arguments.insert(arguments.end(), {{Role::restriction, restriction}, {Role::body, new_handle()}});
  }

  /// Relates a nominal to its head, by its preposition or else by the name of its relation.
  void add_link(std::size_t word, std::size_t head) {
    std::size_t first = word;
    for (; tree_.is(first, "conj") && tree_.head(head); head = tree_.head(first).value_or(head)) first = head;
    if (tree_.is(first, "conj")) return;
    std::optional<std::size_t> preposition = tree_.first(word, "case");
    if (!preposition) preposition = tree_.first(first, "case");
    const std::string& name = preposition ? tree_.lexeme(*preposition) : tree_.reading().words[first].relation.text();
    // A predicate noun is an entity to what is inside its phrase, and an event to the rest of its clause.
    const bool to_entity = tree_.is_nominal(head) && !tree_.is(first, "obl");
    const std::size_t source = preposition.value_or(word);
    auto& arguments =
        add(Kind::relation, name, source, labels_[head], event(tree_.head(source) == word ? source : word)).arguments;
    arguments.insert(arguments.end(),
                     {{Role::arg1, to_entity ? entity(head) : variable_of(head)}, {Role::arg2, variable_of(word)}});
  }

  void add_modifier(std::size_t word, std::optional<std::size_t> head) {
    for (std::size_t own = word; head && tree_.is(own, "conj"); head = tree_.head(own)) own = *head;
    Predication& predication = add(Kind::relation, tree_.lexeme(word), word, labels_[word], event(word));
    if (!head) return;
    const bool to_entity = tree_.is_nominal(*head) && (!clauses_[*head] || !tree_.is(word, "advmod"));
    predication.arguments.push_back({Role::arg1, to_entity ? entity(*head) : variable_of(*head)});
  }

  void add_conjunction(std::size_t word) {
    const Words conjuncts = tree_.dependents(word, "conj");
    if (conjuncts.empty()) return;
    const std::optional<std::size_t> conjunction = tree_.first(conjuncts.back(), "cc");
    Predication& predication = add(Kind::conjunction, conjunction ? tree_.lexeme(*conjunction) : "implicit_conj",
                                   conjunction.value_or(word), labels_[word], {});
    predication.arguments = {{Role::conjunct, variable_of(word)}};
    for (const std::size_t conjunct : conjuncts)
      predication.arguments.push_back({Role::conjunct, variable_of(conjunct)});
  }

  void add_clause(const Clause& clause) {
    const std::size_t word = clause.word;
    const std::optional<std::size_t> head = tree_.head(word);
    Words operators = tree_.dependents(word);
    std::erase_if(operators, [&](std::size_t dependent) { return !is_operator(dependent); });
    // A relative clause holds together with its noun.
    const bool shares = head && !holes_[word] && (tree_.is(word, "acl") || tree_.is(word, "amod"));
    const Variable outermost = shares ? labels_[*head] : new_handle();
    if (const std::optional<Variable> hole = holes_[word]) meaning_.constraints.push_back({*hole, outermost});

    // A negation is outside a modal verb, as it usually is meant.
    std::stable_partition(operators.begin(), operators.end(), [&](std::size_t one) { return !tree_.is(one, "aux"); });
    Variable label = outermost;
    for (const std::size_t one : operators) {
      const Variable inner = new_handle();
      const Variable hole = hole_over(inner);
      add(tree_.gives(one, Cue::negative) ? Kind::negation : Kind::modality, tree_.lexeme(one), one, label, event(one))
          .arguments.push_back({Role::arg1, hole});
      label = inner;
    }
    labels_[word] = label;
    add_event(clause, label);
    if (head && tree_.is(word, "advcl")) add_subordinator(word, *head, outermost);
  }

  void add_event(const Clause& clause, Variable label) {
    const std::size_t word = clause.word;
    std::vector<Predication::Argument> arguments;
    const auto fill = [&](Role role, const Words& words) {
      for (const std::size_t argument : words) arguments.push_back({role, entity(argument)});
    };
    fill(Role::arg1, clause.subjects);
    fill(Role::arg2, clause.objects);
    fill(Role::arg3, clause.datives);
    std::size_t source = word;
    if (tree_.is_nominal(word)) {
      add_nominal(word);
      source = tree_.first(word, "case").value_or(tree_.first(word, "cop").value_or(word));
      fill(Role::arg2, {word});
    }
    for (const std::size_t dependent : tree_.dependents(word)) {
      const bool subject = tree_.is(dependent, "csubj");
      if (!clauses_[dependent] || !(subject || tree_.is(dependent, "ccomp") || tree_.is(dependent, "xcomp"))) continue;
      const Role role = clause.objects.empty() ? Role::arg2 : Role::arg3;
      arguments.push_back({subject && !clause.passive ? Role::arg1 : role, hole_for(dependent)});
    }
    Predication& predication = add(Kind::relation, tree_.lexeme(source), source, label, event(word));
    predication.arguments.insert(predication.arguments.end(), arguments.begin(), arguments.end());
    if (clause.finite) predication.tense = Symbol(tree_.feature(*clause.finite, "Tense"));
  }

  void add_subordinator(std::size_t word, std::size_t head, Variable label) {
    const std::optional<std::size_t> mark = tree_.first(word, "mark");
    const Variable own = new_handle();
    const Variable main = hole_over(labels_[head]);
    const Variable subordinate = hole_over(label);
    add(Kind::relation, mark ? tree_.lexeme(*mark) : "advcl", mark.value_or(word), own, {}).arguments = {
        {Role::arg1, main}, {Role::arg2, subordinate}};
  }

  const DependencyTree& tree_;
  const std::vector<std::optional<Clause>>& clauses_;
  Meaning& meaning_;
  std::vector<Variable> labels_;  ///< What each word's modifiers share.
  std::vector<std::optional<Variable>> holes_;
  std::size_t handles_ = 0;
};

}  // namespace

void add_predications(const DependencyTree& tree, const std::vector<std::optional<Clause>>& clauses, Meaning& meaning) {
  Builder(tree, clauses, meaning).build();
}

}  // namespace situate
