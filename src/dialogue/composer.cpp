#include "dialogue/composer.hpp"

#include <bit>
#include <utility>

namespace situate::dialogue {
namespace {

/// A phrase that could stand alone is first tried as a part of the previous question.
constexpr int standing_alone_cost = 6;

}  // namespace

Composer::Composer(const Vocabulary& vocabulary, const Utterance& utterance, const DependencyTree& tree,
                   const std::vector<Topic>& topics)
    : vocabulary_(vocabulary), utterance_(utterance), tree_(tree), topics_(topics), linker_(vocabulary), drafts_(1) {
  drafts_[0].of_word.assign(tree.size(), no_node);
  drafts_[0].owner_of.assign(tree.size(), no_node);
  for (std::size_t word = 0; word < tree.size(); ++word) {
    if (tree.upos(word) == "PUNCT") use(word);
    if (is(word, Use::than) && tree.head(word) > word) standard_ = tree.head(word);
  }
}

void Composer::fail(std::size_t word, std::string cause) const {
  throw Failure{word, std::move(cause),
                std::popcount(drafts_.front().used)};  // NOLINT(misc-throw-by-value-catch-by-reference)
}

void Composer::use(std::size_t word) {
  for (Draft& draft : drafts_) draft.used |= std::uint64_t{1} << word;
}

void Composer::branch(std::size_t word, const char* cause, const Branching& branching) {
  use(word);
  Drafts next;
  for (const Draft& draft : drafts_) branching(draft, next);
  if (next.empty()) fail(word, cause);
  prune(next);
  drafts_ = std::move(next);
}

void Composer::either(const std::vector<Route>& routes) {
  const Drafts before = drafts_;
  Drafts all;
  Failure furthest;
  for (const Route& route : routes) {
    drafts_ = before;
    try {
      route();
      all.insert(all.end(), drafts_.begin(), drafts_.end());
    } catch (const Failure& failure) {
      if (failure.progress > furthest.progress) furthest = failure;
    }
  }
  if (all.empty()) throw Failure(furthest);
  prune(all);
  drafts_ = std::move(all);
}

void Composer::open_scope() {
  for (Draft& draft : drafts_) draft.scopes.push_back(draft.request.edges.size());
}

void Composer::close_scope(std::size_t word, bool is_negated) {
  branch(word, "its negation is understood only of what the ontology names", [&](const Draft& draft, Drafts& out) {
    Draft closed = draft;
    closed.scopes.pop_back();
    int number = 1;
    for (const Edge& edge : draft.request.edges) number = std::max(number, edge.negation + 1);
    bool covers = false;
    for (std::size_t index = draft.scopes.back(); is_negated && index < draft.request.edges.size(); ++index) {
      Edge& edge = closed.request.edges[index];
      if (edge.kind == Edge::Kind::role) return;
      covers |= edge.negation == 0;
      if (edge.negation == 0) edge.negation = number;
    }
    if (covers || !is_negated) out.push_back(std::move(closed));
  });
}

/// Robust schemata check no case and take any verb for a copula, and a question must not be answered for another one
/// that has the same words.
void Composer::check_cases() const {
  for (std::size_t word = 0; word < tree_.size(); ++word) {
    if (tree_.is(word, "cop") && !is(word, Use::be) && !is(word, Use::naming)) fail(word, "it has no meaning here");
    const std::string_view its_case = tree_.feature(word, "Case");
    if (its_case.empty() || preposition_of(word) || is(tree_.head(word).value_or(word), Use::be)) continue;
    if ((tree_.is(word, "nsubj") && its_case != "Nom") || (tree_.is(word, "obj") && its_case == "Nom"))
      fail(word, "its case does not fit");
  }
}

Drafts Composer::compose() && {
  if (tree_.top_down().size() < tree_.size()) fail(0, "the grammar finds no question here");
  check_cases();
  const std::size_t top = tree_.top_down().front();
  const std::optional<std::size_t> subject = tree_.first(top, "nsubj");
  const bool has_own_verb = is(top, Use::be) || is(top, Use::have);
  if (subject && is(top, Use::auxiliary) && !has_own_verb && utterance_.marker(Use::also) != nullptr) {
    use(top);  // "And Bill does too."
    fragment(*subject, false);
  } else if (is_clause(top)) {
    clause(top, {});
    finish(top);
  } else {
    const bool is_command = utterance_.marker(Use::command) != nullptr;
    std::vector<Route> routes{[&] {
      noun_phrase(top);
      if (preposition_of(top) || denies(top)) fail(top, "there is no earlier question that it could be a part of");
      branch(top, "there is no earlier question that it could be a part of", [&](const Draft& draft, Drafts& out) {
        const std::size_t node = draft.of_word[top];
        const bool is_whole = is_command || draft[node].is_value || utterance_.marker(Use::among) != nullptr;
        const bool is_asked = draft.request.root != no_node && !draft[node].is_blank();
        if (!is_whole && !is_asked && (draft.request.degree(node) == 0 || utterance_.marker(Use::parallel) != nullptr))
          return;
        Draft& whole = out.emplace_back(draft);
        whole.cost += is_whole ? 0 : standing_alone_cost;
        if (whole.request.root == no_node) whole.request.root = node;
      });
      if (!is_command && !asks(top)) bridge(top, true);
      finish(top);
    }};
    if (!is_command && utterance_.marker(Use::among) == nullptr) {
      routes.emplace_back([&] { fragment(top, false); });
      if (tree_.dependents(top).size() > 1) routes.emplace_back([&] { fragment(top, true); });
    }
    either(routes);
  }
  const std::uint64_t all = (std::uint64_t{1} << tree_.size()) - 1;
  const auto unused = static_cast<std::size_t>(std::countr_one(drafts_.front().used));
  if (std::ranges::none_of(drafts_, [&](const Draft& draft) { return draft.used == all; }))
    fail(unused, "it has no meaning here");
  std::erase_if(drafts_, [&](const Draft& draft) { return draft.used != all; });
  for (std::size_t word = 0; word < tree_.size(); ++word) {
    if (piece(word).unit != nullptr)
      branch(word, "the data has another unit",
             [&](const Draft& draft, Drafts& out) { check_units(draft, word, out); });
  }
  return std::move(drafts_);
}

/// With `splits`, the phrases below the top one are fragments of their own: "And tomorrow in Saarlouis?"
void Composer::fragment(std::size_t top, bool splits) {
  Words phrases;
  for (const std::size_t dependent : tree_.dependents(top)) {
    if (splits && is_phrase(dependent) && !tree_.is(dependent, "conj") && !tree_.is(dependent, "det"))
      phrases.push_back(dependent);
  }
  if (splits && phrases.empty()) fail(top, "it has no meaning here");
  noun_phrase(top, phrases);
  for (const std::size_t phrase : phrases) noun_phrase(phrase);
  phrases.insert(phrases.begin(), top);
  for (const std::size_t word : phrases) {
    const std::optional<std::size_t> marker = preposition_of(word);
    const std::string preposition = take_preposition(word, marker);
    branch(word, "only a whole question can join phrases so", [&](const Draft& draft, Drafts& out) {
      if (!draft.conjuncts.empty()) return;
      Draft& next = out.emplace_back(draft);
      next.cost += splits ? 1 : 0;
      next.fragments.push_back({draft.of_word[word], preposition, word, denies(word)});
      // "And with more than 200 seats?" is about what has them.
      const std::size_t owner = draft.owner_of[word];
      if (owner == no_node || !draft[owner].is_open) return;
      if (!marker && draft[draft.of_word[word]].is_blank()) return out.pop_back();
      next.fragments.back() = {owner, {}, word, denies(word)};
    });
  }
}

/// "The homepage" is that of something in focus.
void Composer::bridge(std::size_t word, bool is_needed) {
  branch(word, "nothing that was spoken of has such a property", [&](const Draft& draft, Drafts& out) {
    const std::size_t owner = draft.owner_of[word];
    const bool is_open = owner != no_node && draft[owner].is_open;
    if (is_open) {
      for (const Topic& topic : topics_) refer(draft, owner, topic, word, 0, out);
    }
    if (is_open && is_needed) return;
    out.push_back(draft);
    if (is_open) out.back().cost += 2 * standing_alone_cost;
  });
}

void Composer::finish(std::size_t top) {
  for (std::size_t word = 0; word < tree_.size(); ++word) {
    const bool is_definite = has_dependent(word, Use::definite) && tree_.feature(word, "Number") != "Plur";
    const auto is_bare = [&](const Draft& draft) {
      const std::size_t node = draft.of_word[word];
      return draft.owner_of[word] != no_node && draft[node].is_blank() && draft[node].extreme == Extreme::none &&
             draft.request.degree(node) == 1;
    };
    if (is_definite && std::ranges::any_of(drafts_, is_bare)) bridge(word, false);
  }
  branch(top, "what is asked is not clear", [&](const Draft& draft, Drafts& out) { settle(draft, out); });
}

void Composer::settle(const Draft& draft, Drafts& out) const {
  Draft settled = draft;
  Request& request = settled.request;
  if (request.root == no_node) {
    if (!subject_ || draft.of_word[*subject_] == no_node) return;
    // A command takes a yes/no question only with "whether".
    if (utterance_.marker(Use::command) != nullptr && utterance_.marker(Use::opener) == nullptr) return;
    request.root = draft.of_word[*subject_];
    request.form = Request::Form::truth;
  }
  const std::size_t root = request.root;
  const bool is_alone = request.degree(root) == 0;
  if (request.form == Request::Form::count && (linker_.kinds(settled[root]) & Sort::thing) == 0)
    request.form = Request::Form::list;
  if (request.form == Request::Form::list && is_alone && utterance_.marker(Use::among) == nullptr &&
      utterance_.marker(Use::command) == nullptr && !settled[root].names.empty()) {
    // "Who is Berta?"
    request.root = request.add({});
    request.edges.push_back({.kind = Edge::Kind::instance_of, .from = root, .to = request.root});
  }
  // That the king is "the king" answers nothing.
  if (is_alone && !settled[root].words.empty() && request.form == Request::Form::list) {
    if (settled[root].wanted == Category::person) return;
    settled.cost += Linker::text_cost;
  }
  if (is_alone && settled[root].is_blank() && utterance_.marker(Use::among) == nullptr) return;
  // What is only known not to be so is looked for among the things that could be.
  const auto binds = [&](const Edge& edge) { return edge.negation == 0 && (edge.from == root || edge.to == root); };
  if (!is_alone && settled[root].is_blank() && std::ranges::none_of(request.edges, binds) &&
      utterance_.marker(Use::among) == nullptr) {
    if (settled[root].expected.empty() || settled[root].expected.back().classes.empty()) return;
    settled[root].classes.push_back(settled[root].expected.back().classes);
  }
  if (request.form == Request::Form::count && request.is_in_text(root)) {
    // A text says "three cows" in one phrase.
    Draft& stated = out.emplace_back(settled);
    stated.request.root = Linker::predicate(stated, {}, root, true);
    stated[stated.request.root].is_numeral = true;
    stated.request.form = Request::Form::list;
    distribute(stated);
  }
  distribute(settled);
  out.push_back(settled);
  // An ontology without individuals still says which kinds there are.
  const std::vector<Ids> classes = settled[root].classes;
  if (request.form != Request::Form::list || !is_alone || classes.size() != 1 || request.root != root ||
      utterance_.marker(Use::among) != nullptr)
    return;
  settled[root].names = std::exchange(settled[root].classes, {}).front();
  request.root = request.add({});
  request.edges.push_back({.kind = Edge::Kind::subclass_of, .from = request.root, .to = root});
  settled.notes.emplace_back("the data has no such individuals, so these are the subclasses");
  out.push_back(std::move(settled));
}

/// What is said of a conjunction is said of each conjunct. Values, and things that are asked for, are gathered instead.
void Composer::distribute(Draft& draft) const {
  const Request first = draft.request;
  const Node& root = first.nodes[first.root];
  const bool gathers = first.form != Request::Form::truth &&
                       (root.is_value || root.wanted == Category::place || (linker_.kinds(root) & Sort::thing) == 0);
  for (const Conjunct& conjunct : draft.conjuncts) {
    if (gathers || (conjunct.node == first.root && first.form != Request::Form::truth)) {
      draft[conjunct.node].widen(conjunct.description);
      continue;
    }
    const std::size_t start = draft.request.append(first);
    Node& copy = draft[start + conjunct.node];
    copy.names = conjunct.description.names;
    copy.words = conjunct.description.words;
    copy.classes = conjunct.description.classes;
    if (conjunct.node == first.root) {
      draft.request.edges.push_back({.kind = Edge::Kind::beside, .from = first.root, .to = start + first.root});
    } else {
      Linker::merge(draft, first.root, start + first.root);
    }
  }
  draft.conjuncts.clear();
}

}  // namespace situate::dialogue
