#include "dialogue/focus.hpp"

#include "dialogue/draft.hpp"

namespace situate::dialogue {
namespace {

// An entity stays in focus over a few questions on others (Bertomeu et al. 2006, section 4.1).
constexpr std::size_t oldest_topic = 5;
constexpr int age_cost = 3;
constexpr int second_place_cost = 2;

Request alone(const Node& node) {
  Request request{{{}}, {}, 0};
  request.nodes[0].classes = node.names.empty() ? node.classes : std::vector<Ids>();
  request.nodes[0].names = node.names;
  request.nodes[0].words = node.words;
  return request;
}

/// By name where that is possible, which keeps the queries short.
Request answers_of(const Schema& schema, const Turn& turn) {
  const auto is_named = [&](Id term) { return schema.data.term(term).kind == rdf::Term::Kind::iri; };
  if (turn.total > turn.answers.size() || !std::ranges::all_of(turn.answers, is_named)) return turn.request;
  Node node;
  node.names = turn.answers;
  return alone(node);
}

bool share(const Ids& left, const Ids& right) {
  return std::ranges::any_of(left, [&](Id term) { return contains(right, term); });
}

bool speaks_of(const Request& request, const Node& node, bool also_kinds) {
  for (std::size_t index = 0; index < request.nodes.size(); ++index) {
    const Node& own = request.nodes[index];
    if (share(own.names, node.names)) return true;
    if (!also_kinds || own.is_predication || (index == request.root && request.form != Request::Form::truth)) continue;
    if (share(own.words, node.words) || (!own.classes.empty() && own.classes == node.classes)) return true;
  }
  return false;
}

bool start_alike(const Request& one, const Request& other) {
  const std::vector<Branch> ours = one.branches()[one.root];
  const std::vector<Branch> theirs = other.branches()[other.root];
  for (const Branch& branch : ours) {
    for (const Branch& its : theirs) {
      const bool same_verb =
          !one.nodes[branch.node].is_predication || one.nodes[branch.node].words == other.nodes[its.node].words;
      if (same_verb && are_alike(one.edges[branch.edge], branch.is_forward, other.edges[its.edge], its.is_forward))
        return true;
    }
  }
  return false;
}

}  // namespace

std::vector<Topic> topics_of(const Vocabulary& vocabulary, const std::vector<Turn>& turns) {
  const Linker linker(vocabulary);
  std::vector<Topic> topics;
  for (std::size_t age = 0; age < std::min(turns.size(), oldest_topic); ++age) {
    const Turn& turn = turns[turns.size() - 1 - age];
    const Request& request = turn.request;
    const int cost = static_cast<int>(age) * age_cost;
    const Node& root = request.nodes[request.root];
    // Who asks where something is still has that thing in mind, and who asks "who" has the answer.
    const bool answer_first = root.wanted != Category::place && root.wanted != Category::time;
    const bool has_answer =
        turn.total > 0 && (linker.kinds(root) & Sort::thing) != 0 && root.names.empty() && !root.is_predication &&
        std::ranges::none_of(turn.answers, [&](Id term) { return vocabulary.schema.is_class(term); });
    if (has_answer)
      topics.push_back(
          {answers_of(vocabulary.schema, turn), cost + (answer_first ? 0 : second_place_cost), turn.total > 1});
    for (std::size_t index = 0; index < request.nodes.size(); ++index) {
      const Node& node = request.nodes[index];
      const bool is_kind = node.names.empty();
      if (node.is_blank() || linker.is_event(node) || (linker.kinds(node) & Sort::thing) == 0 ||
          (is_kind && index == request.root))
        continue;
      topics.push_back({alone(node), cost + (has_answer && answer_first ? second_place_cost : 0) + (is_kind ? 1 : 0),
                        node.names.size() > 1, is_kind});
    }
  }
  return topics;
}

Theme theme_of(const Vocabulary& vocabulary, const Request& request, const std::vector<Turn>& turns) {
  if (turns.empty()) return Theme::new_topic;
  const std::string text = describe(vocabulary, request);
  if (std::ranges::any_of(turns, [&](const Turn& turn) { return describe(vocabulary, turn.request) == text; }))
    return Theme::paraphrase;
  const Request& last = turns.back().request;
  const Node& asked = request.nodes[request.root];
  const Node& asked_before = last.nodes[last.root];
  if (start_alike(request, last)) {
    const bool is_property = asked.classes.empty() && asked_before.classes.empty() && request.form == last.form;
    return is_property && request.degree(request.root) == 1 ? Theme::same_property : Theme::refinement;
  }
  for (std::size_t age = turns.size(); age-- > 0;) {
    for (std::size_t index = 0; index < request.nodes.size(); ++index) {
      const Node& node = request.nodes[index];
      if (speaks_of(turns[age].request, node, index != request.root && age + 1 == turns.size()))
        return Theme::same_entity;
    }
    for (const Node& node : request.nodes) {
      if (share(node.names, turns[age].answers)) return Theme::answer_entity;
    }
  }
  const bool same_kind =
      !asked.classes.empty() && !asked_before.classes.empty() &&
      vocabulary.schema.fit({Sort::thing, asked.classes[0]}, {Sort::thing, asked_before.classes[0]}) == Fit::good;
  return same_kind ? Theme::refinement : Theme::new_topic;
}

}  // namespace situate::dialogue
