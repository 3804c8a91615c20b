#include "dialogue/draft.hpp"

#include <fmt/core.h>

namespace situate::dialogue {
namespace {

constexpr std::size_t most_drafts = 24;
/// A thing's place can lie in so many others on the way to the one that is named.
constexpr int deepest_place = 3;

/// Empty lists stand for no restriction.
bool intersect(Ids& into, const Ids& from) {
  if (into.empty() || from.empty()) {
    into.insert(into.end(), from.begin(), from.end());
    return true;
  }
  std::erase_if(into, [&](Id term) { return !contains(from, term); });
  return !into.empty();
}

/// A clash outweighs evidence, and that outweighs ignorance.
Fit combined(Fit one, Fit other) { return one == Fit::bad || other == Fit::bad ? Fit::bad : std::min(one, other); }

}  // namespace

void prune(Drafts& drafts) {
  std::vector<std::pair<int, std::size_t>> order;
  for (std::size_t index = 0; index < drafts.size(); ++index) order.emplace_back(drafts[index].cost, index);
  std::sort(order.begin(), order.end());
  order.resize(std::min(order.size(), most_drafts));
  Drafts kept;
  kept.reserve(order.size());
  for (const auto& [cost, index] : order) kept.push_back(std::move(drafts[index]));
  drafts = std::move(kept);
}

std::vector<Sort> Linker::sorts(const Node& node) const {
  std::vector<Sort> all = node.expected;
  for (const Ids& classes : node.classes) all.push_back({Sort::thing, classes});
  if (!node.names.empty()) all.push_back(schema_.sort_of(node.names));
  if (!node.words.empty()) all.push_back({Sort::thing});
  for (const Bound& bound : node.bounds) {
    const bool can_be_year = bound.value.size() == 4 && bound.value.find('.') == std::string::npos;
    if (!node.is_counted) all.push_back({bound.is_date() ? Sort::date : Sort::number | (can_be_year ? Sort::date : 0)});
  }
  return all;
}

Fit Linker::fit(const Node& node, const Sort& sort) const {
  Fit result = Fit::unknown;
  for (const Sort& own : sorts(node)) result = combined(result, schema_.fit(own, sort));
  return result;
}

Fit Linker::fit(const Node& left, const Node& right) const {
  Fit result = left.is_predication == right.is_predication ? Fit::unknown : Fit::bad;
  for (const Sort& sort : sorts(right)) result = combined(result, fit(left, sort));
  return result;
}

unsigned Linker::kinds(const Node& node) const {
  unsigned all = Sort::any;
  for (const Sort& sort : sorts(node)) all &= sort.kinds;
  return all;
}

Category Linker::category(const Draft& draft, std::size_t node) const {
  for (const Edge& edge : draft.request.edges) {
    if (edge.kind != Edge::Kind::property || edge.to != node) continue;
    if (const Category found = vocabulary_.category(Step{edge.property}); found != Category::other) return found;
  }
  for (const Sort& sort : sorts(draft[node])) {
    if (const Category found = vocabulary_.category(sort); found != Category::other) return found;
  }
  return draft[node].wanted;
}

bool Linker::is_event(const Node& node) const {
  return node.is_predication || std::ranges::any_of(sorts(node), [&](const Sort& sort) {
           return sort.classes.size() == 1 && vocabulary_.is_event(sort.classes.front());
         });
}

bool Linker::is_neutral(const std::string& preposition) const {
  const QuestionWords& words = vocabulary_.words;
  return preposition.empty() || words.has(Use::neutral, preposition) || words.has(Use::locative, preposition) ||
         words.has(Use::owner, preposition);
}

bool Linker::is_attested(const Node& node, Step step) const { return schema_.leads_from(node.names, step); }

bool Linker::merge(Draft& draft, std::size_t into, std::size_t from) {
  if (into == from) return true;
  Node& kept = draft[into];
  const Node gone = std::move(draft[from]);
  draft[from] = {};
  if (!intersect(kept.names, gone.names) || !intersect(kept.words, gone.words)) return false;
  if (kept.extreme != Extreme::none && gone.extreme != Extreme::none) return false;
  for (const Ids& classes : gone.classes) add_once(kept.classes, classes);
  kept.bounds.insert(kept.bounds.end(), gone.bounds.begin(), gone.bounds.end());
  kept.expected.insert(kept.expected.end(), gone.expected.begin(), gone.expected.end());
  kept.extreme = std::max(kept.extreme, gone.extreme);
  kept.wanted = kept.wanted == Category::other ? gone.wanted : kept.wanted;
  kept.is_counted |= gone.is_counted;
  kept.is_true |= gone.is_true;
  kept.is_said |= gone.is_said;
  kept.is_value |= gone.is_value;
  kept.is_open &= gone.is_open;
  const auto rename = [&](std::size_t& node) { node = node == from ? into : node; };
  for (Edge& edge : draft.request.edges) {
    rename(edge.from);
    rename(edge.to);
  }
  std::ranges::for_each(draft.of_word, rename);
  std::ranges::for_each(draft.owner_of, rename);
  for (Fragment& fragment : draft.fragments) rename(fragment.node);
  for (Conjunct& conjunct : draft.conjuncts) rename(conjunct.node);
  rename(draft.request.root);
  return true;
}

std::size_t Linker::extend(Draft& draft, std::size_t node, Step step, bool in_phrase) const {
  const std::size_t end = draft.request.add({});
  draft[node].expected.push_back(schema_.start(step));
  draft[end].expected.push_back(schema_.end(step));
  if (!draft[node].words.empty()) draft.cost += text_cost;
  if (schema_.properties.at(step.property).ways.empty()) draft.cost += text_cost;
  draft.request.edges.push_back({.from = step.inverse ? end : node,
                                 .to = step.inverse ? node : end,
                                 .property = step.property,
                                 .in_phrase = in_phrase});
  return end;
}

void Linker::add_role(Draft& draft, std::size_t predication, int role, std::size_t argument, bool in_phrase) {
  draft.request.edges.push_back(
      {.kind = Edge::Kind::role, .from = predication, .to = argument, .role = role, .in_phrase = in_phrase});
}

std::size_t Linker::predicate(Draft& draft, Ids lemmas, std::size_t argument, bool in_phrase) {
  const std::size_t node = draft.request.add({});
  draft[node].words = std::move(lemmas);
  draft[node].is_predication = draft[node].is_said = true;
  add_role(draft, node, 1, argument, in_phrase);
  return node;
}

void Linker::fill(const Draft& draft, std::size_t slot, std::size_t node, const std::string& preposition, Need need,
                  Drafts& out) const {
  const Node& filler = draft[node];
  Fit direct = fit(draft[slot], filler);
  int cost = filler.words.empty() || draft.request.is_in_text(slot) ? 0 : text_cost;
  bool is_contained = false;
  for (const Edge& edge : draft.request.edges) {
    if (edge.kind != Edge::Kind::property || (edge.from != slot && edge.to != slot)) continue;
    if (direct == Fit::unknown && is_attested(filler, {edge.property, edge.to == slot})) direct = Fit::good;
    is_contained |= edge.to == slot && contains(vocabulary_.containments(), edge.property);
  }
  const Category offered = category(draft, slot);
  if (filler.wanted == Category::place || filler.wanted == Category::time) {
    // "Where does she work?" can ask for what she works for.
    const bool may_be_place = filler.wanted == Category::place && offered == Category::other &&
                              need != Need::evidence && (kinds(draft[slot]) & (Sort::thing | Sort::text)) != 0;
    if (direct == Fit::bad || (offered != filler.wanted && !may_be_place)) return;
    cost += offered == filler.wanted ? 0 : 2;
    direct = Fit::good;
  } else if (direct == Fit::unknown && filler.wanted == Category::person && offered == Category::person) {
    direct = Fit::good;
  }
  const std::size_t found = out.size();
  if (direct == Fit::good || (direct == Fit::unknown && need != Need::evidence)) {
    Draft& merged = out.emplace_back(draft);
    merged.cost += cost;
    if (!merge(merged, node, slot)) out.pop_back();
  }
  if (vocabulary_.words.has(Use::locative, preposition) && !(is_contained && direct == Fit::good) &&
      !filler.is_blank()) {
    Drafts within;
    contain(draft, slot, node, 1, within);
    // Who was born in Leipzig was born in Germany, and so was who is only known to be.
    if (direct == Fit::good && !within.empty() && !filler.names.empty() && out.size() > found) {
      out.back() = within.front();
      out.back().cost = draft.cost + cost;
      out.back().request.edges.back().is_reflexive = true;
    } else if (direct != Fit::good) {
      out.insert(out.end(), within.begin(), within.end());
    }
  }
  if (out.size() > found || need != Need::nothing || (kinds(draft[slot]) & kinds(filler) & Sort::thing) == 0) return;
  Draft& misfit = out.emplace_back(draft);
  misfit.cost += misfit_cost;
  misfit.notes.push_back(fmt::format("'{}' is not of a class that can stand there", describe(vocabulary_, filler)));
  if (!merge(misfit, node, slot)) out.pop_back();
}

void Linker::contain(const Draft& draft, std::size_t slot, std::size_t node, int depth, Drafts& out) const {
  for (const Id property : vocabulary_.containments()) {
    const Step step{property};
    if (fit(draft[slot], schema_.start(step)) != Fit::good || schema_.properties.at(property).ways.empty()) continue;
    Draft further = draft;
    further.cost += 1;
    const std::size_t place = extend(further, slot, step, true);
    const bool arrives = draft[node].names.empty() ? fit(further[place], draft[node]) == Fit::good
                                                   : is_attested(draft[node], step.inverted()) ||
                                                         fit(further[place], draft[node]) == Fit::good;
    if (arrives) {
      if (merge(further, node, place)) out.push_back(std::move(further));
    } else if (depth < deepest_place && schema_.fit(schema_.start(step), schema_.end(step)) != Fit::good) {
      contain(further, place, node, depth + 1, out);
    }
  }
}

void Linker::relate_by(const Draft& draft, std::size_t head, Step step, std::size_t node,
                       const std::string& preposition, bool in_phrase, Drafts& out) const {
  const Node& other = draft[node];
  const bool is_said = vocabulary_.says(step, preposition);
  const bool of_event = is_event(draft[head]);
  const bool is_plain = !step.inverse && vocabulary_.is_plain(step.property);
  const bool is_circumstance = other.wanted == Category::place || other.wanted == Category::time;
  // "Where is she?" does not ask where she was born.
  if ((!is_said && !is_neutral(preposition)) || (is_circumstance && !of_event && !is_plain && other.bounds.empty()))
    return;
  // Only a year is understood without a word for what it measures.
  if (!is_said && !other.bounds.empty() && !other.is_counted && vocabulary_.category(step) != Category::time) return;
  const Fit near = is_attested(draft[head], step) ? Fit::good : fit(draft[head], schema_.start(step));
  const bool is_specific = is_said && !preposition.empty();
  if (near == Fit::bad || (near == Fit::unknown && !is_specific && !is_said && !(is_plain && is_circumstance))) return;
  Draft linked = draft;
  if (of_event || (is_plain && (is_said || is_circumstance || vocabulary_.words.has(Use::locative, preposition)))) {
    linked.cost += of_event ? 1 : 0;
  } else {
    linked.cost += is_said ? 2 : 3;
  }
  // What the data knows of a name goes before what it could.
  if (!of_event && !is_plain && !other.names.empty() && !is_attested(other, step.inverted())) linked.cost += 1;
  const std::size_t slot = extend(linked, head, step, in_phrase);
  // An event's "what" is what is neither its place nor its time.
  const bool is_core = of_event && preposition.empty() && other.is_blank() && other.wanted == Category::other &&
                       vocabulary_.category(step) == Category::other;
  fill(linked, slot, node, preposition, (is_said && !is_circumstance) || is_core ? Need::no_clash : Need::evidence,
       out);
}

void Linker::relate(const Draft& draft, std::size_t head, std::size_t node, const std::string& preposition,
                    bool in_phrase, Drafts& out) const {
  if (head == node) return;
  if (draft[head].is_predication) return relate_in_text(draft, head, node, preposition, in_phrase, out);
  // "a budget of 500", "When is the deadline?"
  if (draft[head].is_value && is_neutral(preposition) &&
      (!preposition.empty() || draft[node].wanted != Category::other)) {
    Draft same = draft;
    same.cost += 1;
    if (draft[node].is_blank() || !draft[node].bounds.empty() || category(draft, head) == Category::place)
      fill(same, head, node, preposition, Need::evidence, out);
  }
  for (const auto& [id, property] : schema_.properties) {
    if (property.ways.empty()) continue;
    for (const Step step : {Step{id}, Step{id, true}}) {
      relate_by(draft, head, step, node, preposition, in_phrase, out);
      // "films in Saarlouis" are those of a performance there.
      const Ids& classes = schema_.end(step).classes;
      if (classes.size() != 1 || !vocabulary_.is_event(classes.front()) || is_event(draft[head]) ||
          is_event(draft[node]) || fit(draft[head], schema_.start(step)) != Fit::good || !is_neutral(preposition)) {
        continue;
      }
      Draft through = draft;
      through.cost += 3;
      const std::size_t event = extend(through, head, step, false);
      for (const auto& [other, its_property] : schema_.properties) {
        if (other != id && !its_property.ways.empty())
          relate_by(through, event, {other}, node, preposition, false, out);
      }
    }
  }
  if (!draft[head].words.empty() || !draft[node].words.empty() || draft.request.is_in_text(head))
    relate_in_text(draft, head, node, preposition, in_phrase, out);
}

void Linker::relate_in_text(const Draft& draft, std::size_t head, std::size_t node, const std::string& preposition,
                            bool in_phrase, Drafts& out) const {
  const QuestionWords& words = vocabulary_.words;
  const bool is_circumstance = draft[node].wanted == Category::place || draft[node].wanted == Category::time;
  if (!draft[node].bounds.empty() || (kinds(draft[node]) & Sort::thing) == 0) return;
  Strings lemmas{preposition};
  if (preposition.empty() && is_circumstance) {
    lemmas = words.items(Use::locative);
  } else if (!draft[head].is_predication && (preposition.empty() || words.has(Use::owner, preposition))) {
    // A predication without a preposition has the name of its relation.
    lemmas = words.items(Use::owner);
    lemmas.insert(lemmas.end(), {"nmod", "nmod:poss", "det:poss", "compound"});
  }
  Ids known;
  for (const std::string& lemma : lemmas) {
    if (const Id id = schema_.predicate(lemma); id != 0) known.push_back(id);
  }
  if (known.empty()) return;
  Draft& linked = out.emplace_back(draft);
  if (!draft[head].is_predication) linked.cost += in_phrase && !draft[head].words.empty() ? 0 : text_cost;
  add_role(linked, predicate(linked, known, head, in_phrase), 2, node, in_phrase);
}

void Linker::renew_expectations(Request& request) const {
  for (Node& node : request.nodes) node.expected.clear();
  for (const Edge& edge : request.edges) {
    if (edge.kind != Edge::Kind::property) continue;
    request.nodes[edge.from].expected.push_back(schema_.start({edge.property}));
    request.nodes[edge.to].expected.push_back(schema_.end({edge.property}));
  }
}

}  // namespace situate::dialogue
