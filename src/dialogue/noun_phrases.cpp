// The Composer's noun phrases.

#include <fmt/core.h>

#include "dialogue/composer.hpp"

namespace situate::dialogue {
namespace {

constexpr int disagreement_cost = 4;
/// A pronoun reaches two questions back, and a definite phrase further.
constexpr int furthest_for_pronoun = 8;

bool is_simple(const Node& node) {
  return node.bounds.empty() && node.classes.size() + (node.names.empty() ? 0 : 1) + (node.words.empty() ? 0 : 1) == 1;
}

std::size_t add_said(Draft& draft, std::size_t word) {
  draft.of_word[word] = draft.request.add({});
  draft[draft.of_word[word]].is_said = true;
  return draft.of_word[word];
}

}  // namespace

bool Composer::is_phrase(std::size_t word) const {
  const std::string_view upos = tree_.upos(word);
  if (contains(companions_, word) || upos == "ADP" || upos == "PUNCT" || word == standard_) return false;
  if (upos == "ADV") return !piece(word).senses.empty() || is(word, Use::where) || is(word, Use::when);
  if (upos == "DET") return !tree_.is(word, "det") || tree_.feature(word, "Poss") == "Yes" || is(word, Use::whose);
  return upos == "NOUN" || upos == "PROPN" || upos == "PRON" || upos == "NUM" || upos == "SYM" || upos == "X";
}

bool Composer::has_dependent(std::size_t word, Use use) const {
  return std::ranges::any_of(tree_.dependents(word),
                             [&](std::size_t other) { return is(other, use) && !belongs_to_clause(other); });
}

/// With a copula, the predicate's head has the dependents of the clause beside its own.
bool Composer::belongs_to_clause(std::size_t word) const {
  const std::optional<std::size_t> head = tree_.head(word);
  if (!head || !is_clause(*head)) return false;
  const std::optional<std::size_t> copula = tree_.first(*head, "cop");
  if (is(word, Use::how) && word + 1 == *head) return false;
  // What stands beyond the copula is not in the predicate's phrase.
  if (copula && (word < *copula) != (*head < *copula) && word != *copula) return true;
  if (tree_.is(word, "conj")) return is_clause(word);
  return std::ranges::any_of(
             std::array{"nsubj", "obj", "iobj", "obl", "cop", "aux", "expl", "mark", "xcomp", "compound:prt"},
             [&](const char* relation) { return tree_.is(word, relation); }) ||
         (tree_.is(word, "advmod") && !is(word, Use::most) && !is(word, Use::fewest) && !is(word, Use::more) &&
          !is(word, Use::less));
}

bool Composer::asks(std::size_t word) const {
  const bool is_pronoun = tree_.upos(word) != "NOUN" && tree_.upos(word) != "PROPN";
  const auto is_used = [&](Use use) { return is(word, use); };
  if (is_pronoun &&
      std::ranges::any_of(std::array{Use::who, Use::what, Use::which, Use::whose, Use::where, Use::when, Use::how},
                          is_used))
    return true;
  return std::ranges::any_of(tree_.dependents(word), [&](std::size_t other) {
    return !belongs_to_clause(other) && !tree_.is(other, "acl") && asks(other);
  });
}

bool Composer::denies(std::size_t word) const {
  return has_dependent(word, Use::no) || has_dependent(word, Use::without);
}

std::optional<std::size_t> Composer::preposition_of(std::size_t word) const {
  std::optional<std::size_t> last;
  for (const std::size_t other : tree_.dependents(word)) {
    const bool marks = tree_.is(other, "case") || tree_.is(other, "mark");
    if (marks && other < word && tree_.upos(other) != "PART" && !contains(companions_, other) &&
        !belongs_to_clause(other))
      last = other;
  }
  return last;
}

std::string Composer::take_preposition(std::size_t word, std::optional<std::size_t> marker) {
  if (!marker) return {};
  use(*marker);
  if (is(*marker, Use::without)) return {};
  for (const auto& [its_use, its_comparison] : {std::pair{Use::before, Comparison::less},
                                                {Use::after, Comparison::more},
                                                {Use::since, Comparison::at_least},
                                                {Use::until, Comparison::at_most},
                                                {Use::between, Comparison::equal}}) {
    const auto has_bounds = [&](const Draft& draft) { return !draft[draft.of_word[word]].bounds.empty(); };
    if (!is(*marker, its_use) || std::ranges::none_of(drafts_, has_bounds)) continue;
    const Comparison comparison = its_comparison;
    branch(word, "it is not a year or a date", [&](const Draft& draft, Drafts& out) {
      const Node& node = draft[draft.of_word[word]];
      if (comparison == Comparison::equal && node.bounds.size() == 2) return out.push_back(draft);
      if (comparison == Comparison::equal || node.bounds.size() != 1 ||
          node.bounds[0].comparison != Comparison::equal || node.is_counted || (linker_.kinds(node) & Sort::date) == 0)
        return;
      Node& bounded = out.emplace_back(draft)[draft.of_word[word]];
      bounded.bounds[0].comparison = comparison;
      bounded.wanted = Category::time;
    });
    return {};
  }
  return piece(*marker).keys.front();
}

void Composer::noun_phrase(std::size_t word, const Words& left_out) {
  noun(word);
  Words modifiers;
  for (const std::size_t dependent : tree_.dependents(word)) {
    const bool is_apart = belongs_to_clause(dependent) || contains(left_out, dependent) ||
                          contains(companions_, dependent) || dependent == standard_;
    if (!is_apart && tree_.upos(dependent) != "PUNCT" && !determine(word, dependent)) modifiers.push_back(dependent);
  }
  const bool points = has_dependent(word, Use::demonstrative) && tree_.upos(word) != "PRON";
  const bool is_plural = tree_.feature(word, "Number") == "Plur";
  if (points || (modifiers.empty() && has_dependent(word, Use::definite) && !has_dependent(word, Use::most) &&
                 !has_dependent(word, Use::fewest))) {
    branch(word, "no such thing was spoken of", [&](const Draft& draft, Drafts& out) {
      const Node& node = draft[draft.of_word[word]];
      const std::size_t found = out.size();
      for (const Topic& topic : topics_) {
        const Node& thing = topic.description.nodes[topic.description.root];
        // "The cow" of one sentence is not the only one that a corpus has.
        const bool is_particular =
            !topic.is_kind &&
            (points || (!thing.names.empty() && !vocabulary_.schema.is_from_text(thing.names.front())));
        if (out.size() == found && is_particular && topic.is_plural == is_plural && (points || !is_plural) &&
            !node.classes.empty() && node.names.empty() && std::ranges::all_of(thing.names, [&](Id name) {
              return std::ranges::any_of(vocabulary_.schema.types(name), [&](Id type) {
                return vocabulary_.schema.is_below(type, node.classes[0][0]);
              });
            })) {
          refer(draft, draft.of_word[word], topic, word, -topic.cost, out);
        }
      }
      if (out.size() == found && !points) out.push_back(draft);
    });
  }
  for (const std::size_t modifier : modifiers) modify(word, modifier);
}

void Composer::noun(std::size_t word) {
  const std::string_view upos = tree_.upos(word);
  if (upos == "PRON" || upos == "DET" || (upos == "ADV" && piece(word).senses.empty())) return pronoun(word);
  branch(word, "the ontology has no such thing",
         [&](const Draft& draft, Drafts& out) { add_senses(draft, word, out); });
}

void Composer::add_senses(const Draft& draft, std::size_t word, Drafts& out) const {
  const Schema& schema = vocabulary_.schema;
  const Piece& own = piece(word);
  const auto start = [&](int cost) -> Node& {
    Draft& next = out.emplace_back(draft);
    next.cost += cost;
    return next[add_said(next, word)];
  };
  if (!own.bounds.empty()) start(0).bounds = own.bounds;
  if (is(word, Use::where) || is(word, Use::when))
    start(1).wanted = is(word, Use::where) ? Category::place : Category::time;
  if (is(word, Use::anyone)) start(0);
  Ids lemmas = own.lemmas;
  for (const Sense& sense : own.senses) {
    if (sense.is_part && sense.terms.size() > 1) continue;
    if (sense.kind == Sense::Kind::words) {
      for (const Id lemma : sense.terms) add_once(lemmas, lemma);
    } else if (sense.kind == Sense::Kind::a_class) {
      start(sense.cost).classes = {sense.terms};
    } else if (sense.kind == Sense::Kind::value) {
      Draft& next = out.emplace_back(draft);
      next.cost += sense.cost;
      next.owner_of[word] = next.request.add({});
      next[next.owner_of[word]].is_open = true;
      next.of_word[word] = linker_.extend(next, next.owner_of[word], sense.step, true);
      next[next.of_word[word]].is_said = next[next.of_word[word]].is_value = true;
    } else {
      start(sense.cost).names = sense.terms;
      if (sense.is_part)
        out.back().notes.push_back(fmt::format("'{}' is taken to be {}", own.text, vocabulary_.name(sense.terms[0])));
      if (tree_.upos(word) != "NOUN") continue;
      // "Westerns" are the things whose genre is so called.
      for (const auto& [id, property] : schema.properties) {
        if (!schema.leads_from(sense.terms, {id, true}) || vocabulary_.category(Step{id}) != Category::other) continue;
        start(sense.cost + (tree_.feature(word, "Number") == "Plur" ? 2 : Linker::misfit_cost));
        Draft& next = out.back();
        next[linker_.extend(next, next.of_word[word], {id}, true)].names = sense.terms;
        next.request.nodes.back().is_said = true;
      }
    }
  }
  if (!lemmas.empty()) start(0).words = lemmas;
  if (out.empty() && !own.senses.empty())
    fail(word, fmt::format("it could be {} or {}", vocabulary_.name(own.senses[0].terms[0]),
                           vocabulary_.name(own.senses[0].terms.back())));
}

void Composer::pronoun(std::size_t word) {
  const bool is_possessive = tree_.feature(word, "Poss") == "Yes";
  const bool is_question = asks(word) && !is(word, Use::anyone);
  if (!is_question && !is(word, Use::pronoun) && !is(word, Use::anyone))
    fail(word, "questions with this word are not supported");
  branch(word, "nothing was spoken of that it could refer to", [&](const Draft& draft, Drafts& out) {
    Draft next = draft;
    const std::size_t node = add_said(next, word);
    if (is(word, Use::who) || is(word, Use::whose)) next[node].expected = {{Sort::thing | Sort::text}};
    if (is(word, Use::who) || is(word, Use::whose)) next[node].wanted = Category::person;
    if (is(word, Use::where) || is(word, Use::when))
      next[node].wanted = is(word, Use::where) ? Category::place : Category::time;
    if (is_question || is(word, Use::anyone)) return out.push_back(std::move(next));
    const auto is_listed = [&](Use use) {
      return vocabulary_.words.has(use, piece(word).keys.front()) || (is_possessive && is(word, use));
    };
    const bool by_feature = !is_possessive && !is_listed(Use::singular) && !is_listed(Use::plural);
    const bool is_plural = is_listed(Use::plural) || (by_feature && tree_.feature(word, "Number") == "Plur");
    const bool is_singular = is_listed(Use::singular) || (by_feature && !is_plural);
    for (const Topic& topic : topics_) {
      const Node& thing = topic.description.nodes[topic.description.root];
      const bool is_person = std::ranges::any_of(
          linker_.sorts(thing), [&](const Sort& sort) { return vocabulary_.category(sort) == Category::person; });
      int cost = !topic.is_kind && (topic.is_plural ? is_singular : is_plural) ? disagreement_cost : 0;
      if (is(word, is_person ? Use::impersonal : Use::personal)) cost += disagreement_cost;
      if (topic.cost <= furthest_for_pronoun) refer(next, node, topic, word, cost, out);
    }
    if (!is_possessive || !subject_ || next.of_word[*subject_] == no_node) return;
    next.cost -= 1;  // "Does John revise his paper?"
    if (Linker::merge(next, next.of_word[*subject_], node)) out.push_back(std::move(next));
  });
  if (is_question && !has_dependent(word, Use::which)) ask_for(word, word);
}

void Composer::refer(const Draft& draft, std::size_t node, const Topic& topic, std::size_t word, int cost,
                     Drafts& out) const {
  const Node& thing = topic.description.nodes[topic.description.root];
  if (linker_.fit(draft[node], thing) == Fit::bad) return;
  Draft next = draft;
  next.cost += cost + topic.cost;
  next.uses_context = true;
  const std::string name =
      topic.description.edges.empty() ? describe(vocabulary_, thing) : describe(vocabulary_, topic.description);
  next.rules.push_back(fmt::format("focus: '{}' refers to {}", piece(word).text, name));
  const std::size_t start = next.request.append(topic.description);
  next[start + topic.description.root].wanted = Category::other;
  next[start + topic.description.root].is_value = false;
  if (Linker::merge(next, node, start + topic.description.root)) out.push_back(std::move(next));
}

void Composer::ask_for(std::size_t word, std::size_t question_word) {
  branch(question_word, "a question can ask for one thing only, and not for a name that it gives",
         [&](const Draft& draft, Drafts& out) {
           if (draft.request.root != no_node || !draft[draft.of_word[word]].names.empty()) return;
           Draft& next = out.emplace_back(draft);
           next.request.root = draft.of_word[word];
           next.request.form = is(question_word, Use::count) ? Request::Form::count : Request::Form::list;
         });
}

/// Whether the dependent is a function word of the phrase.
bool Composer::determine(std::size_t word, std::size_t dependent) {
  const std::string_view upos = tree_.upos(dependent);
  if (tree_.is(dependent, "case") && upos == "PART") {
    use(dependent);  // The genitive's ending.
    return true;
  }
  if (dependent == preposition_of(word) || tree_.is(dependent, "cc")) return true;
  if (is(dependent, Use::most) || is(dependent, Use::fewest)) {
    for (const std::size_t article : tree_.dependents(dependent)) {
      if (is(article, Use::definite) || is(article, Use::locative)) use(article);
    }
    branch(dependent, "it has no meaning here", [&](const Draft& draft, Drafts& out) {
      Node& node = out.emplace_back(draft)[draft.of_word[word]];
      node.extreme = is(dependent, Use::most) ? Extreme::greatest : Extreme::least;
      node.is_counted = (linker_.kinds(node) & Sort::thing) != 0;
    });
    return true;
  }
  if ((upos != "DET" && upos != "PRON") || dependent > word || tree_.feature(dependent, "Poss") == "Yes" ||
      is(dependent, Use::whose) || preposition_of(dependent))
    return false;
  if (is(dependent, Use::which)) {
    ask_for(word, dependent);
    return true;
  }
  // "All" adds nothing to what is asked for, and anywhere else it is not understood.
  const bool is_all = is(dependent, Use::all) && (!tree_.head(word) || asks(tree_.head(word).value_or(word)));
  if (!is_all && !is(dependent, Use::definite) && !is(dependent, Use::indefinite) &&
      !is(dependent, Use::demonstrative) && !is(dependent, Use::no))
    return false;
  use(dependent);
  return true;
}

void Composer::modify(std::size_t word, std::size_t dependent) {
  if (tree_.is(dependent, "conj")) return coordinate(word, dependent);
  const bool is_question_word = tree_.upos(word) == "PRON" && asks(word);
  if (tree_.is(dependent, "acl") && (is_question_word || (dependent < word && tree_.is(dependent, "acl:relcl"))))
    fail(dependent, "it has no meaning here");
  if (tree_.is(dependent, "acl") && (is_clause(dependent) || tree_.upos(dependent) != "ADJ"))
    return clause(dependent, word);
  if (tree_.upos(dependent) == "ADJ") {
    std::vector<Route> routes{[&] { qualify(word, dependent, true); }};
    if (!wordings_of(dependent).empty()) routes.emplace_back([&] { clause(dependent, word); });
    return either(routes);
  }
  if (!is_phrase(dependent)) fail(dependent, "it has no meaning here");
  open_scope();
  noun_phrase(dependent);
  const std::optional<std::size_t> marker = preposition_of(dependent);
  const std::string preposition = take_preposition(dependent, marker);
  const bool is_genitive = tree_.is(dependent, "nmod") || tree_.is(dependent, "det") || tree_.is(dependent, "compound");
  branch(dependent, "the ontology does not relate it to the noun that it belongs to",
         [&](const Draft& draft, Drafts& out) {
           const std::size_t head = draft.of_word[word];
           const Node& own = draft[draft.of_word[dependent]];
           const std::size_t found = out.size();
           if (!marker && !own.bounds.empty() && !own.is_value && dependent < word &&
               (linker_.kinds(draft[head]) & Sort::thing) != 0) {
             if (draft.of_word[dependent] == draft.request.root) return;
             Draft& counted = out.emplace_back(draft);  // "two films"
             counted[head].bounds = own.bounds;
             counted[head].is_counted = true;
             counted.of_word[dependent] = head;
             return;
           }
           // "the project Babel", "200 seats"
           const bool names_it =
               (!own.names.empty() || !own.bounds.empty() || !own.words.empty()) != !draft[head].names.empty() &&
               tree_.feature(dependent, "Poss") != "Yes" && !tree_.is(dependent, "nmod:poss") &&
               !tree_.first(dependent, "case");
           const bool can_be_named =
               (own.words.empty() || draft[head].words.empty()) && (head != draft.request.root || own.names.empty());
           if (!marker && names_it && can_be_named && (linker_.fit(draft[head], own) == Fit::good || !is_genitive)) {
             if (linker_.fit(draft[head], own) != Fit::bad) identify(draft, head, draft.of_word[dependent], out);
           }
           if (out.size() == found &&
               (marker || is_genitive || tree_.is(dependent, "advmod") || tree_.is(dependent, "obl")))
             attach(draft, word, dependent, preposition, true, out);
           // A name seldom needs narrowing down.
           for (std::size_t index = found; index < out.size() && !draft[head].names.empty() && own.classes.empty();
                ++index)
             out[index].cost += disagreement_cost;
         });
  close_scope(dependent, denies(dependent));
}

void Composer::coordinate(std::size_t word, std::size_t conjunct) {
  const std::optional<std::size_t> last = tree_.first(tree_.dependents(word, "conj").back(), "cc");
  if (!last || !(is(*last, Use::conjunction) || is(*last, Use::disjunction))) fail(conjunct, "it has no meaning here");
  noun_phrase(conjunct);
  if (denies(conjunct)) fail(conjunct, "only plain names or classes can be joined");
  const std::optional<std::size_t> marker = preposition_of(conjunct);
  const std::optional<std::size_t> first_marker = preposition_of(word);
  if (marker && first_marker && piece(*marker).keys == piece(*first_marker).keys) use(*marker);
  if (const std::optional<std::size_t> own = tree_.first(conjunct, "cc"); own && piece(*own).uses == piece(*last).uses)
    use(*own);
  branch(conjunct, "only plain names or classes can be joined", [&](const Draft& draft, Drafts& out) {
    const Node& first = draft[draft.of_word[word]];
    const Node& other = draft[draft.of_word[conjunct]];
    if (!is_simple(first) || !is_simple(other) || draft.request.degree(draft.of_word[conjunct]) > 0 ||
        first.classes.size() != other.classes.size() || first.names.empty() != other.names.empty())
      return;
    Draft& next = out.emplace_back(draft);
    if (is(*last, Use::conjunction)) return next.conjuncts.push_back({draft.of_word[word], other});
    next[draft.of_word[word]].widen(other);
  });
}

void Composer::identify(const Draft& draft, std::size_t one, std::size_t other, Drafts& out) const {
  Draft next = draft;
  if (linker_.fit(draft[one], draft[other]) == Fit::bad) {
    if ((linker_.kinds(draft[one]) & linker_.kinds(draft[other])) == 0) return;
    next.cost += Linker::text_cost;  // "Is Berta a horse?"
  }
  for (const auto& [noun, value] : {std::pair{one, other}, {other, one}}) {
    if (!draft[noun].words.empty() && draft[value].is_value) next.cost += Linker::text_cost;
    const Category wanted = draft[noun].wanted;
    if ((wanted == Category::time || wanted == Category::place) && draft[value].bounds.empty() &&
        linker_.category(draft, value) != wanted)
      return;
  }
  if (Linker::merge(next, one, other)) out.push_back(std::move(next));
}

void Composer::attach(const Draft& draft, std::size_t head, std::size_t word, const std::string& preposition,
                      bool in_phrase, Drafts& out) const {
  const auto is_open = [&](std::size_t owner) { return owner != no_node && draft[owner].is_open; };
  const std::size_t node = draft.of_word[word];
  const std::size_t found = out.size();
  if (linker_.is_neutral(preposition)) {
    // "the homepage of the cinema"
    if (is_open(draft.owner_of[head]) && draft[node].wanted != Category::time && draft[node].wanted != Category::place)
      linker_.fill(draft, draft.owner_of[head], node, {}, Linker::Need::nothing, out);
    // "the cinema with 200 seats"
    if (is_open(draft.owner_of[word]))
      linker_.fill(draft, draft.owner_of[word], draft.of_word[head], {}, Linker::Need::no_clash, out);
    // "Where does it have its office?"
    if (draft.owner_of[word] == draft.of_word[head] && !in_phrase) out.push_back(draft);
  }
  const bool has_owner = std::any_of(out.begin() + static_cast<std::ptrdiff_t>(found), out.end(),
                                     [&](const Draft& one) { return one.cost < draft.cost + Linker::misfit_cost; });
  if (!has_owner) linker_.relate(draft, draft.of_word[head], node, preposition, in_phrase, out);
}

}  // namespace situate::dialogue
