#include "dialogue/request.hpp"

#include <fmt/format.h>

namespace situate::dialogue {
namespace {

void walk(const Request& request, std::size_t node, std::vector<bool>& reached, std::vector<bool>& taken,
          std::vector<std::vector<Branch>>& branches) {
  reached[node] = true;
  // What a clause says comes first, so that a cycle closes at a possessive and not at the verb.
  const std::size_t count = request.edges.size();
  for (std::size_t turn = 0; turn < 2 * count; ++turn) {
    const std::size_t index = turn % count;
    const Edge& edge = request.edges[index];
    if (taken[index] || (edge.in_phrase && turn < count) || (edge.from != node && edge.to != node)) continue;
    taken[index] = true;
    const std::size_t other = edge.from == node ? edge.to : edge.from;
    branches[node].push_back({index, other, edge.from == node, reached[other]});
    if (!reached[other]) walk(request, other, reached, taken, branches);
  }
}

std::string alternatives(const Vocabulary& vocabulary, const Ids& terms) {
  constexpr std::size_t most_shown = 5;
  Strings names;
  for (const Id term : terms) {
    if (names.size() <= most_shown) add_once(names, vocabulary.name(term));
  }
  if (names.size() > most_shown) names.back() = "…";
  return fmt::format("{}", fmt::join(names, " | "));
}

std::string label_of(const Vocabulary& vocabulary, const Edge& edge) {
  switch (edge.kind) {
    case Edge::Kind::property:
      return vocabulary.name(edge.property);
    case Edge::Kind::role:
      return fmt::format("arg{}", edge.role);
    case Edge::Kind::beside:
      return "&";
    case Edge::Kind::instance_of:
      return "rdf:type";
    case Edge::Kind::subclass_of:
      return "rdfs:subClassOf";
    default:
      return sign_of(edge.comparison);
  }
}

}  // namespace

const char* sign_of(Comparison comparison) {
  return std::array{"=", "<", "<=", ">=", ">"}.at(static_cast<std::size_t>(comparison));
}

void Node::widen(const Node& other) {
  names.insert(names.end(), other.names.begin(), other.names.end());
  words.insert(words.end(), other.words.begin(), other.words.end());
  if (!other.classes.empty()) classes[0].insert(classes[0].end(), other.classes[0].begin(), other.classes[0].end());
}

std::size_t Request::add(Node node) {
  nodes.push_back(std::move(node));
  return nodes.size() - 1;
}

std::size_t Request::append(const Request& other) {
  const std::size_t start = nodes.size();
  int negations = 0;
  for (const Edge& edge : edges) negations = std::max(negations, edge.negation);
  nodes.insert(nodes.end(), other.nodes.begin(), other.nodes.end());
  for (Edge edge : other.edges) {
    edge.from += start;
    edge.to += start;
    if (edge.negation != 0) edge.negation += negations;
    edges.push_back(edge);
  }
  return start;
}

std::vector<std::vector<Branch>> Request::branches() const {
  std::vector<std::vector<Branch>> found(nodes.size());
  std::vector<bool> reached(nodes.size());
  std::vector<bool> taken(edges.size());
  walk(*this, root, reached, taken, found);
  return found;
}

Request Request::seen_from(std::size_t node) const {
  Request turned = *this;
  turned.root = node;
  const std::vector<std::vector<Branch>> all = turned.branches();
  Request seen{{nodes[node]}, {}, 0, form};
  std::vector<std::size_t> order{node};
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Branch& branch : all[order[next]]) {
      if (branch.closes) continue;
      order.push_back(branch.node);
      seen.add(nodes[branch.node]);
    }
  }
  const auto place = [&](std::size_t old) {
    return static_cast<std::size_t>(std::ranges::find(order, old) - order.begin());
  };
  std::vector<int> negations;
  for (const std::size_t old : order) {
    std::vector<std::pair<Edge, bool>> siblings;
    for (const Branch& branch : all[old]) {
      Edge edge = edges[branch.edge];
      edge.from = place(edge.from);
      edge.to = place(edge.to);
      for (const auto& [other, is_forward] : siblings) {
        if (are_alike(edge, branch.is_forward, other, is_forward))
          edge.ordinal = std::max(edge.ordinal, other.ordinal + 1);
      }
      if (edge.negation != 0) {
        add_once(negations, edge.negation);
        edge.negation = static_cast<int>(std::ranges::find(negations, edge.negation) - negations.begin()) + 1;
      }
      siblings.emplace_back(edge, branch.is_forward);
      seen.edges.push_back(edge);
    }
  }
  return seen;
}

std::size_t Request::degree(std::size_t node) const {
  return std::ranges::count_if(edges, [&](const Edge& edge) { return edge.from == node || edge.to == node; });
}

bool Request::is_in_text(std::size_t node) const {
  return nodes[node].is_predication ||
         std::ranges::any_of(edges, [&](const Edge& edge) { return edge.kind == Edge::Kind::role && edge.to == node; });
}

bool are_alike(const Edge& one, bool is_forward, const Edge& other, bool other_is_forward) {
  return is_forward == other_is_forward && one.kind == other.kind && one.property == other.property &&
         one.role == other.role && one.comparison == other.comparison && (one.negation == 0) == (other.negation == 0);
}

std::string describe(const Vocabulary& vocabulary, const Node& node) {
  Strings parts;
  if (node.extreme != Extreme::none) parts.emplace_back(node.extreme == Extreme::greatest ? "max" : "min");
  if (node.is_true) parts.push_back(vocabulary.words.text(Use::say_yes));
  if (node.is_counted) parts.emplace_back("#");
  for (const Bound& bound : node.bounds) parts.push_back(fmt::format("{} {}", sign_of(bound.comparison), bound.value));
  for (const Ids& classes : node.classes) parts.push_back(alternatives(vocabulary, classes));
  if (!node.words.empty()) parts.push_back("“" + alternatives(vocabulary, node.words) + "”");
  if (!node.names.empty()) parts.push_back(alternatives(vocabulary, node.names));
  return fmt::format("{}", fmt::join(parts, " "));
}

std::string describe(const Vocabulary& vocabulary, const Request& request) {
  Strings names;
  for (const Node& node : request.nodes) {
    std::string name = describe(vocabulary, node);
    const bool is_asked = names.size() == request.root && request.form != Request::Form::truth;
    if (is_asked) name += request.form == Request::Form::count ? "#?" : "?";
    if (name.empty()) name = "x";
    if (contains(names, name)) name += fmt::format("({})", names.size());
    names.push_back(std::move(name));
  }
  Strings statements;
  for (const Edge& edge : request.edges) {
    statements.push_back(fmt::format("{}{} –{}→ {}", edge.negation != 0 ? "¬ " : "", names[edge.from],
                                     label_of(vocabulary, edge), names[edge.to]));
  }
  return statements.empty() ? names[request.root] : fmt::format("{}", fmt::join(statements, "; "));
}

}  // namespace situate::dialogue
