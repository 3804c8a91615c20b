#include "logic/graph.hpp"

namespace situate {
namespace {

void make_unique(std::vector<NodeId>& nodes) {
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
}

}  // namespace

std::vector<NodeId> Graph::fillers(NodeId node, Role role) const {
  std::vector<NodeId> result;
  for (const Edge& edge : (*this)[node].edges) {
    if (edge.role == role) result.push_back(find(edge.target));
  }
  make_unique(result);
  return result;
}

std::vector<NodeId> Graph::named_fillers(NodeId node, Role role) const {
  std::vector<NodeId> result = fillers(node, role);
  std::erase_if(result, [&](NodeId target) { return (*this)[target].name.empty(); });
  return result;
}

std::vector<NodeId> Graph::ends(NodeId node, const Path& path) const {
  std::vector<NodeId> reached{node};
  for (const Role role : path.roles) {
    std::vector<NodeId> next;
    for (const NodeId from : reached) {
      const std::vector<NodeId> targets = fillers(from, role);
      next.insert(next.end(), targets.begin(), targets.end());
    }
    make_unique(next);
    reached = std::move(next);
  }
  return reached;
}

NodeId Graph::only_end(NodeId node, const Path& path) const {
  for (const Role role : path.roles) {
    if (!(*terminology)[role].functional && most(node, role) > 1) return no_id;
    node = filler(node, role);
    if (node == no_id) break;
  }
  return node;
}

unsigned Graph::most(NodeId node, Role role) const {
  unsigned result = (*terminology)[role].functional ? 1 : unlimited;
  for (const Bound& bound : (*this)[node].bounds) {
    if (bound.most < result && terminology->is_subrole(role, bound.role)) result = bound.most;
  }
  return result;
}

unsigned Graph::least(NodeId node, Role role) const {
  if (filler(node, role) == no_id) return 0;
  unsigned result = std::max(1U, static_cast<unsigned>(named_fillers(node, role).size()));
  for (const Bound& bound : (*this)[node].bounds) {
    if (bound.least > result && terminology->is_subrole(bound.role, role)) result = bound.least;
  }
  return result;
}

}  // namespace situate
