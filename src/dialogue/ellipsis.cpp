#include "dialogue/ellipsis.hpp"

#include <fmt/core.h>

#include "dialogue/inheritance.hpp"

namespace situate::dialogue {
namespace {

/// Only so many of the cheapest places are unified.
constexpr std::size_t most_places = 4;

/// Walks a new request beside the old one, and decides by the rules what must not be inherited.
class Control {
 public:
  Control(const Vocabulary& vocabulary, Draft& draft, const Antecedent& antecedent, bool is_parallel)
      : vocabulary_(vocabulary),
        linker_(vocabulary),
        draft_(draft),
        antecedent_(antecedent),
        old_(antecedent.turn.request),
        ours_(draft.request.branches()),
        theirs_(old_.branches()),
        is_parallel_(is_parallel) {
    compare(draft.request.root, old_.root);
  }

  std::vector<Barrier> barriers;
  bool only_narrows = true;
  bool shares_event = false;  ///< An event, or an argument that is left out, has its counterpart.

 private:
  void note(std::string_view rule, const std::string& text) {
    add_once(draft_.rules, fmt::format("{}: {}", rule, text));
  }
  [[nodiscard]] std::string own(const Node& node) const { return describe(vocabulary_, node); }

  /// What the old request says at the end of a branch.
  [[nodiscard]] std::string content(const Branch& branch) const {
    std::string text = own(old_.nodes[branch.node]);
    for (const Branch& below : theirs_[branch.node]) {
      if (text.empty() && !below.closes) text = content(below);
    }
    return text;
  }

  /// Places and times are groups of their own. All else that describes a noun is one group.
  [[nodiscard]] bool is_circumstance(const Edge& edge, bool is_forward) const {
    if (edge.kind != Edge::Kind::property) return false;
    const Category category = vocabulary_.category(Step{edge.property, !is_forward});
    return category == Category::place || category == Category::time;
  }

  [[nodiscard]] bool is_below(const Node& low, const Node& high) const {
    return !low.classes.empty() && std::ranges::all_of(high.classes, [&](const Ids& above) {
      return std::ranges::any_of(low.classes,
                                 [&](const Ids& ids) { return vocabulary_.schema.is_below(ids[0], above[0]); });
    });
  }

  void compare(std::size_t index, std::size_t old_index) {
    Barrier barrier{index};
    std::vector<Branch> unmatched = theirs_[old_index];
    std::vector<Branch> added;
    for (const Branch& branch : ours_[index]) {
      const Edge& edge = draft_.request.edges[branch.edge];
      const auto is_alike = [&](const Branch& other) {
        return are_alike(edge, branch.is_forward, old_.edges[other.edge], other.is_forward);
      };
      const auto match = std::ranges::find_if(unmatched, [&](const Branch& other) {
        return is_alike(other) && old_.edges[other.edge].ordinal == edge.ordinal;
      });
      if (match == unmatched.end()) {
        added.push_back(branch);
        continue;
      }
      const Branch counterpart = *match;
      unmatched.erase(match);
      if (!branch.closes && !counterpart.closes) compare(branch.node, counterpart.node);
      // A set of values is replaced as a whole.
      if (draft_[branch.node].is_said && !linker_.is_event(draft_[branch.node]))
        drop(barrier, unmatched, "same sort", is_alike);
    }
    shares_event |= draft_[index].is_open || (linker_.is_event(draft_[index]) && !draft_[index].is_predication);
    const bool is_replaced = draft_[index].is_said && !linker_.is_event(draft_[index]) &&
                             replace(index, old_index, barrier, unmatched, added.empty());
    if (!is_replaced) add(index, old_index, barrier, unmatched, added);
    barriers.push_back(std::move(barrier));
  }

  void drop(Barrier& barrier, std::vector<Branch>& unmatched, std::string_view rule,
            FunctionRef<bool(const Branch&)> is_dropped) {
    for (const Branch& branch : unmatched) {
      if (!is_dropped(branch)) continue;
      barrier.branches.push_back(branch);
      if (!content(branch).empty()) note(rule, content(branch) + " is dropped");
      only_narrows = false;
    }
    std::erase_if(unmatched, is_dropped);
  }

  /// The node has a description of its own. Returns whether that leaves nothing for competition to decide.
  bool replace(std::size_t index, std::size_t old_index, Barrier& barrier, std::vector<Branch>& unmatched,
               bool is_bare) {
    Node& node = draft_[index];
    const Node& old = old_.nodes[old_index];
    const auto in_phrase = [&](const Branch& branch) { return old_.edges[branch.edge].in_phrase; };
    const std::string change = fmt::format("{} replaces {}", own(node), own(old));
    if (!node.names.empty()) {
      // A name is more concrete than any description, and so takes its place.
      barrier.stops_kind = node.classes.empty() && node.words.empty();
      const bool meets_old = old.names.empty() && choose_namesake(node, old_index);
      const bool narrowed = only_narrows && meets_old;
      if (!old.is_blank() && old.names != node.names)
        note(old.names.empty() ? "concrete information" : "same sort", change);
      drop(barrier, unmatched, "concrete information", in_phrase);
      only_narrows = old.names == node.names ? only_narrows : narrowed;
      return true;
    }
    barrier.stops_name = true;
    if (!node.bounds.empty() || !node.words.empty()) {
      if (!old.is_blank() && own(node) != own(old)) note("same sort", change);
      only_narrows &= old.is_blank() || own(node) == own(old);
      return true;
    }
    const bool is_same = node.classes == old.classes && old.names.empty();
    if (!is_same && old.names.empty() && old.words.empty() && is_below(node, old)) {
      note("concrete information", old.is_blank() ? own(node) + " is added" : change);
      if (is_parallel_ && is_bare) compete(barrier, unmatched);
      return false;
    }
    if (node.classes.empty() && !draft_.fragments.empty() && index == draft_.request.root) {
      barrier.stops_name = false;  // "How many?" and "Which?" only change what is done with the same things.
      return false;
    }
    if (is_same || !old.names.empty() || node.classes.empty() || is_below(old, node)) {
      barrier.stops_kind = node.classes.empty() && node.wanted == Category::other;
      if (!is_same && !old.is_blank()) note("general information", own(old) + " is dropped");
      only_narrows &= is_same || old.is_blank();
      drop(barrier, unmatched, "general information", in_phrase);
      return true;
    }
    note("same sort", change);
    only_narrows = false;
    return true;
  }

  void compete(Barrier& barrier, std::vector<Branch>& unmatched) {
    drop(barrier, unmatched, "competing information", [&](const Branch& branch) {
      return old_.edges[branch.edge].in_phrase && !is_circumstance(old_.edges[branch.edge], branch.is_forward);
    });
  }

  /// The node gets edges that the old one lacks.
  void add(std::size_t index, std::size_t old_index, Barrier& barrier, std::vector<Branch>& unmatched,
           const std::vector<Branch>& added) {
    const Node& old = old_.nodes[old_index];
    for (const Branch& branch : added) {
      const Edge& edge = draft_.request.edges[branch.edge];
      const bool is_asked = branch.node == draft_.of_word.back();
      if (!old.names.empty() && index != draft_.request.root && !is_asked) {
        barrier.stops_name = true;
        note("general information", own(old) + " is dropped");
        only_narrows = false;
      }
      if (is_asked || linker_.is_event(old) || edge.kind != Edge::Kind::property ||
          is_circumstance(edge, branch.is_forward))
        continue;
      if (!is_parallel_) {
        note("competing information", "without a mark of parallelism, the new is added");
        continue;
      }
      compete(barrier, unmatched);
      // A subclass competes too, and the class that has the new property takes its place.
      Node wider;
      const Ids& entailed = vocabulary_.schema.properties.at(edge.property).entailed[branch.is_forward ? 0 : 1];
      wider.classes = {entailed};
      if (entailed.empty() || draft_[index].is_said || !is_below(old, wider) || is_below(wider, old)) continue;
      draft_[index].classes = wider.classes;
      note("competing information", own(old) + " is dropped");
      only_narrows = false;
    }
  }

  /// Of things with one name, keeps those in focus, or else those that the old description fits. Returns whether it
  /// does.
  bool choose_namesake(Node& node, std::size_t old_index) const {
    Request described = old_;
    const std::vector<Branch>& below = theirs_[old_index];
    described.edges.clear();
    for (std::size_t index = 0; index < old_.edges.size(); ++index) {
      const Edge& edge = old_.edges[index];
      const bool is_own = std::ranges::find(below, index, &Branch::edge) != below.end();
      if (edge.from == old_index || edge.to == old_index ? is_own && edge.in_phrase : true)
        described.edges.push_back(edge);
    }
    described.nodes[old_index].names = node.names;
    const Ids fitting = antecedent_.solutions(described.seen_from(old_index));
    for (const Topic& topic : antecedent_.topics) {
      const Ids& names = topic.description.nodes[topic.description.root].names;
      if (names.size() != 1 || !contains(node.names, names[0])) continue;
      node.names = names;
      return contains(fitting, names[0]);
    }
    if (!fitting.empty()) node.names = fitting;
    return !fitting.empty();
  }

  const Vocabulary& vocabulary_;
  Linker linker_;
  Draft& draft_;
  const Antecedent& antecedent_;
  const Request& old_;
  std::vector<std::vector<Branch>> ours_;
  std::vector<std::vector<Branch>> theirs_;
  bool is_parallel_;
};

/// The draft's request starts at the old root, and the last of its `of_word` is the node that is asked for.
Drafts unify(const Vocabulary& vocabulary, const Draft& draft, const Antecedent& antecedent, bool is_parallel) {
  Draft controlled = draft;
  const Control control(vocabulary, controlled, antecedent, is_parallel);
  if (draft.fragments.empty() && !control.shares_event) return {};
  const bool asks_the_same = draft.of_word.back() == draft.request.root;
  if (control.only_narrows && antecedent.turn.total == 0 && asks_the_same && !draft.fragments.empty()) {
    Draft again = draft;
    again.rules.emplace_back("empty result: a reading that only narrows the last question is excluded");
    if (!is_parallel) return unify(vocabulary, again, antecedent, true);
    controlled.notes.emplace_back("the last question had no answer, and this one only narrows it");
    add_once(controlled.rules, again.rules.back());
  }
  Drafts results;
  for (Request& request :
       inherit(controlled.request, draft.of_word.back(), control.barriers, antecedent.turn.request)) {
    Draft& result = results.emplace_back(controlled);
    request.form = draft.request.form;
    Linker(vocabulary).renew_expectations(request);
    result.request = std::move(request);
    result.fragments.clear();
    result.uses_context = result.is_elliptical = true;
  }
  return results;
}

/// Finds each fragment a node of the old request to replace or to describe.
class Placement {
 public:
  Placement(const Vocabulary& vocabulary, const Request& old)
      : vocabulary_(vocabulary), linker_(vocabulary), old_(old) {}

  /// Adds the old request's graph without its content. From here on, `of_word` leads from its nodes to the draft's, and
  /// ends with the node that is asked for.
  [[nodiscard]] Draft with_skeleton(Draft draft) const {
    const std::size_t asked = draft.request.root;
    const std::size_t start = draft.request.append(old_);
    draft.of_word.clear();
    for (std::size_t index = start; index < draft.request.nodes.size(); ++index) {
      Node bare;
      bare.expected = draft[index].expected;
      bare.is_predication = draft[index].is_predication;
      draft[index] = bare;
      draft.of_word.push_back(index);
    }
    draft.request.root = start + old_.root;
    draft.of_word.push_back(asked == no_node ? draft.request.root : asked);
    if (asked == no_node) draft.request.form = old_.form;
    return draft;
  }

  void place(const Draft& draft, std::size_t number, Drafts& out) const {
    for (std::size_t index = 0; index < old_.nodes.size(); ++index) {
      Drafts placed;
      if (draft[draft.of_word[index]].is_said) continue;
      substitute(draft, number, index, placed);
      extend(draft, number, index, placed);
      for (Draft& one : placed) {
        if (negate(one, draft, number)) out.push_back(std::move(one));
      }
    }
  }

  /// Drops the parts of the skeleton that lead to nothing that was said.
  static void cut_back(Draft& draft) {
    Request& request = draft.request;
    const auto is_bare_end = [&](std::size_t node) {
      return node != request.root && !draft[node].is_said && request.degree(node) == 1;
    };
    std::vector<Edge>& edges = request.edges;
    for (const std::vector<Branch>& branches : request.branches()) {
      for (const Branch& branch : branches)
        edges[branch.edge].ordinal = branch.closes ? -1 : edges[branch.edge].ordinal;
    }
    std::erase_if(edges, [](const Edge& edge) { return edge.ordinal < 0; });
    for (std::size_t index = 0; index < edges.size();) {
      const bool is_cut = is_bare_end(edges[index].from) || is_bare_end(edges[index].to);
      if (is_cut) edges.erase(edges.begin() + static_cast<std::ptrdiff_t>(index));
      index = is_cut ? 0 : index + 1;
    }
  }

 private:
  void substitute(const Draft& draft, std::size_t number, std::size_t index, Drafts& out) const {
    const Fragment& fragment = draft.fragments[number];
    const Node& said = draft[fragment.node];
    const Node& old = old_.nodes[index];
    const std::size_t slot = draft.of_word[index];
    const bool is_asked = fragment.node == draft.of_word.back();
    const bool is_root = index == old_.root;
    const bool only_asks =
        is_asked && said.is_blank() && said.wanted == Category::other && draft.request.degree(fragment.node) == 0;
    if (old.is_predication || (old.is_counted && !said.is_counted) || (only_asks && !is_root) ||
        !takes(draft, index, fragment.preposition))
      return;
    Draft next = draft;
    // What is like the old description goes first, then what fits its place.
    Node content = old;
    content.expected.clear();
    if (linker_.fit(content, said) != Fit::good && (old.words.empty() || said.words.empty()) && !only_asks)
      next.cost += (linker_.fit(draft[slot], said) == Fit::good ? 1 : 3) + (old.is_blank() && !is_root ? 1 : 0);
    if (is_root && !is_asked && old_.form != Request::Form::truth) {
      next.cost += said.names.empty() ? 2 : 3;
      if (!said.names.empty()) next.request.form = Request::Form::truth;
    }
    if (is_root && old_.form == Request::Form::truth) next.cost += 1;
    // A phrase that only describes, as "with more than 200 seats", leaves the node what it was.
    next[fragment.node].is_said = !said.is_open;
    const std::size_t found = out.size();
    linker_.fill(next, slot, fragment.node, fragment.preposition, Linker::Need::no_clash, out);
    for (std::size_t one = found; one < out.size(); ++one) out[one][out[one].fragments[number].node].is_open = false;
  }

  /// Whether a phrase with this preposition can stand for the node.
  [[nodiscard]] bool takes(const Draft& draft, std::size_t index, const std::string& preposition) const {
    if (preposition.empty()) return true;
    const Category category = linker_.category(draft, draft.of_word[index]);
    const bool is_circumstance = category == Category::place || category == Category::time;
    if (vocabulary_.words.has(Use::locative, preposition) && is_circumstance) return true;
    for (const Edge& edge : old_.edges) {
      if (edge.from != index && edge.to != index) continue;
      const Step step{edge.property, edge.from == index};
      if (edge.kind == Edge::Kind::role &&
          contains(old_.nodes[edge.from].words, vocabulary_.schema.predicate(preposition)))
        return edge.role == 2;
      if (edge.kind != Edge::Kind::property) continue;
      if (vocabulary_.says(step, preposition) ||
          (linker_.is_neutral(preposition) && index != old_.root && !is_circumstance))
        return true;
    }
    return false;
  }

  void extend(const Draft& draft, std::size_t number, std::size_t index, Drafts& out) const {
    const Fragment& fragment = draft.fragments[number];
    const Node& old = old_.nodes[index];
    if (draft[fragment.node].is_open) return;
    Draft next = draft;
    const std::size_t head = draft.of_word[index];
    next[head].expected = linker_.sorts(old);
    const bool is_asked = fragment.node == draft.of_word.back();
    const bool is_event = linker_.is_event(old);
    // Only an event takes a bare phrase, and anything a bare time.
    if (fragment.preposition.empty() && !fragment.is_negated && !is_event && !is_asked &&
        linker_.category(draft, fragment.node) != Category::time)
      return;
    next.cost +=
        2 + (old.names.empty() || is_asked ? 0 : 2) + (fragment.preposition.empty() && !is_event && !is_asked ? 2 : 0);
    if (old.is_predication && old_.degree(index) == 2 && old_.edges.size() > 2) next.cost += 1;
    const std::size_t found = out.size();
    linker_.relate(next, head, fragment.node, fragment.preposition, !is_event, out);
    if (is_asked && draft[fragment.node].wanted != Category::other) {
      for (const Id property : siblings(index)) {
        Draft other = next;
        const std::size_t slot = linker_.extend(other, head, {property}, false);
        linker_.fill(other, slot, fragment.node, {}, Linker::Need::evidence, out);
      }
    }
    for (std::size_t one = found; one < out.size(); ++one) {
      for (Edge& edge : out[one].request.edges) edge.in_phrase &= !linker_.is_event(out[one][edge.from]);
    }
  }

  /// The other properties of the verbs that say the node's: "When was she born?" "Where?"
  [[nodiscard]] Ids siblings(std::size_t index) const {
    Ids found;
    for (const Edge& edge : old_.edges) {
      if (edge.kind != Edge::Kind::property || edge.from != index) continue;
      Strings verbs = vocabulary_.words.items(Use::circumstance);
      const std::string label = vocabulary_.name(edge.property);
      for (const std::string_view word : split_at(label, " ")) verbs.push_back(key_of(word));
      for (const std::string& verb : verbs) {
        const std::span<const Wording> wordings = vocabulary_.wordings(verb);
        if (std::ranges::count(wordings, edge.property, &Wording::term) == 0) continue;
        for (const Wording& wording : wordings) {
          if (wording.term != edge.property && vocabulary_.schema.properties.contains(wording.term))
            add_once(found, wording.term);
        }
      }
    }
    return found;
  }

  /// "And without Bruce Willis?" denies the way to the fragment.
  static bool negate(Draft& placed, const Draft& before, std::size_t number) {
    if (!placed.fragments[number].is_negated) return true;
    constexpr int unused_negation = 1'000;
    const std::size_t node = placed.fragments[number].node;
    bool covers = false;
    for (std::size_t index = 0; index < placed.request.edges.size(); ++index) {
      Edge& edge = placed.request.edges[index];
      const bool is_own = before[before.fragments[number].node].is_open && index == 0;
      if (!is_own && index < before.request.edges.size()) continue;
      covers |= edge.kind == Edge::Kind::property && (edge.from == node || edge.to == node);
      edge.negation = unused_negation;
    }
    return covers;
  }

  const Vocabulary& vocabulary_;
  Linker linker_;
  const Request& old_;
};

}  // namespace

Drafts place_fragments(const Vocabulary& vocabulary, const Draft& draft, const Antecedent& antecedent) {
  const Placement placement(vocabulary, antecedent.turn.request);
  Drafts drafts{placement.with_skeleton(draft)};
  for (std::size_t number = 0; number < draft.fragments.size(); ++number) {
    Drafts placed;
    for (const Draft& one : drafts) placement.place(one, number, placed);
    prune(placed);
    drafts = std::move(placed);
  }
  drafts.resize(std::min(drafts.size(), most_places));
  Drafts results;
  for (Draft& one : drafts) {
    Placement::cut_back(one);
    const Drafts unified = unify(vocabulary, one, antecedent, antecedent.is_parallel);
    results.insert(results.end(), unified.begin(), unified.end());
  }
  return results;
}

void inherit_circumstances(const Vocabulary& vocabulary, Draft& draft, const Antecedent& antecedent) {
  const Request& old = antecedent.turn.request;
  if (draft.request.form == Request::Form::truth || old.form == Request::Form::truth) return;
  Draft whole = draft;
  whole.of_word = {draft.request.root};
  const Drafts results = unify(vocabulary, whole, antecedent, true);
  // Where nothing is inherited, the question stands as it was asked.
  const auto content = [](const Request& request) {
    return std::ranges::count_if(request.nodes, [](const Node& node) { return !node.is_blank(); });
  };
  if (!results.empty() && content(results.front().request) > content(draft.request)) draft = results.front();
}

}  // namespace situate::dialogue
