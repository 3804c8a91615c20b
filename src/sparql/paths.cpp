// Property paths, walked from whichever end is bound.

#include <map>

#include "sparql/operators.hpp"

namespace situate::sparql {
namespace {

using PathKind = Path::Kind;
using Reach = FunctionRef<bool(Id)>;

/// A path with its IRIs numbered.
struct Route {
  PathKind kind;
  std::vector<Id> iris;
  std::vector<Route> parts;

  Route(const Path& path, Context& context) : kind(path.kind) {
    for (const rdf::Term& iri : path.iris) iris.push_back(context.id(iri.view()));
    for (const Path& part : path.parts) parts.emplace_back(part, context);
  }
};

/// Follows routes in one graph. Its functions return false once `reach` has.
class Walker {
 public:
  Walker(Context& context, store::Scope scope) : context_(context), scope_(scope) {}

  /// Reaches each end as often as the standard counts it.
  bool walk(const Route& route, Id from, bool forward, Reach reach) {
    switch (route.kind) {
      case PathKind::link:
      case PathKind::negated:
        return follow(route, from, forward, [&](Id, Id to) { return reach(to); });
      case PathKind::inverse:
        return walk(route.parts[0], from, !forward, reach);
      case PathKind::alternative:
        return std::ranges::all_of(route.parts, [&](const Route& part) { return walk(part, from, forward, reach); });
      case PathKind::sequence:
        return walk_sequence(route.parts, from, forward, reach);
      default:
        return walk_closure(route, from, forward, reach);
    }
  }

  /// Reaches every node that the route can start from, and perhaps some twice.
  bool starts(const Route& route, bool forward, Reach reach) {
    switch (route.kind) {
      case PathKind::link:
      case PathKind::negated:
        return follow(route, 0, forward, [&](Id from, Id) { return reach(from); });
      case PathKind::inverse:
        return starts(route.parts[0], !forward, reach);
      case PathKind::alternative:
        return std::ranges::all_of(route.parts, [&](const Route& part) { return starts(part, forward, reach); });
      case PathKind::sequence:
      case PathKind::one_or_more:
        return starts(forward ? route.parts.front() : route.parts.back(), forward, reach);
      default:
        for (Id node = 1; node <= context_.data.term_count(); ++node) {
          context_.step();
          if (is_node(node) && !reach(node)) return false;
        }
        return true;
    }
  }

  /// Whether the term is a subject or an object in the graph.
  [[nodiscard]] bool is_node(Id term) const {
    const auto stop = [](const store::Triple&, Id) { return false; };
    return !context_.data.match({term, 0, 0}, scope_, stop) || !context_.data.match({0, 0, term}, scope_, stop);
  }

 private:
  bool follow(const Route& route, Id from, bool forward, FunctionRef<bool(Id, Id)> visit) {
    const Id predicate = route.kind == PathKind::link ? route.iris[0] : 0;
    return context_.match({forward ? from : 0, predicate, forward ? 0 : from}, scope_,
                          [&](const store::Triple& found, Id) {
                            context_.step();
                            if (predicate == 0 && std::ranges::count(route.iris, found.predicate) > 0) return true;
                            return forward ? visit(found.subject, found.object) : visit(found.object, found.subject);
                          });
  }

  bool walk_sequence(std::span<const Route> parts, Id from, bool forward, Reach reach) {
    if (parts.empty()) return reach(from);
    const std::span<const Route> rest = forward ? parts.subspan(1) : parts.first(parts.size() - 1);
    return walk(forward ? parts.front() : parts.back(), from, forward,
                [&](Id middle) { return walk_sequence(rest, middle, forward, reach); });
  }

  /// Breadth first: the nodes that were reached are also the queue.
  bool walk_closure(const Route& route, Id from, bool forward, Reach reach) {
    RowSet reached(1);
    const auto arrive = [&](Id node) { return !reached.insert(node) || reach(node); };
    context_.step();
    if (route.kind != PathKind::one_or_more && !arrive(from)) return false;
    if (!walk(route.parts[0], from, forward, arrive)) return false;
    for (std::size_t next = 0; route.kind != PathKind::zero_or_one && next < reached.size(); ++next) {
      const Id node = reached[next][0];
      if (node != from && !walk(route.parts[0], node, forward, arrive)) return false;
    }
    return true;
  }

  Context& context_;
  store::Scope scope_;
};

class PathScan : public Operator {
 public:
  PathScan(Context& context, const Pattern& path, ActiveGraph graph)
      : context_(context),
        subject_(path.nodes[0], context),
        object_(path.nodes[1], context),
        route_(path.path, context),
        graph_(graph) {}

  bool run(Row& row, Next next) override {
    Walker walker(context_, scope_of(context_, graph_, row));
    const Id subject = subject_.in(row);
    const Id object = object_.in(row);
    const auto walk_from = [&](Id start, bool forward) {
      return walker.walk(route_, start, forward,
                         [&](Id end) { return with_binding(row, forward ? object_ : subject_, end, next); });
    };
    if (subject == 0 && object == 0) {
      RowSet seen(1);
      return walker.starts(route_, true, [&](Id start) {
        return !seen.insert(start) || with_binding(row, subject_, start, [&] { return walk_from(start, true); });
      });
    }
    // Between two variables, a path of length zero matches only the graph's nodes, wherever a value came from.
    if (subject_.constant == 0 && object_.constant == 0) {
      if (!walker.is_node(subject != 0 ? subject : object)) return true;
    } else if (subject != 0 && object != 0) {
      return check_against_constant(walker, row, next);
    }
    if (subject == 0 || object == 0) return walk_from(subject != 0 ? subject : object, subject != 0);
    // From the end with fewer ways on: in a tree, that is upwards.
    const bool forward = ways(walker, subject, true) <= ways(walker, object, false);
    return walk_from(forward ? subject : object, forward);
  }

 private:
  std::size_t ways(Walker& walker, Id from, bool forward) const {
    constexpr std::size_t enough = 8;
    std::size_t count = 0;
    walker.walk(
        route_.kind == PathKind::zero_or_more || route_.kind == PathKind::one_or_more ? route_.parts[0] : route_, from,
        forward, [&](Id) { return ++count < enough; });
    return count;
  }

  /// What a constant reaches is the same for every row, so it is walked once for each graph.
  bool check_against_constant(Walker& walker, Row& row, Next next) {
    const bool forward = subject_.constant != 0;
    const auto [entry, is_new] = reached_.try_emplace(graph_ ? row[*graph_] : 0);
    auto& times = entry->second;
    if (is_new) {
      walker.walk(route_, forward ? subject_.constant : object_.constant, forward, [&](Id end) {
        if (times[end]++ == 0) context_.hold(RowSet::bytes_for(1));
        return true;
      });
    }
    const auto found = times.find((forward ? object_ : subject_).in(row));
    for (std::size_t left = found == times.end() ? 0 : found->second; left > 0; --left) {
      context_.step();
      if (!next()) return false;
    }
    return true;
  }

  Context& context_;
  Slot subject_, object_;
  Route route_;
  ActiveGraph graph_;
  std::map<Id, std::unordered_map<Id, std::size_t>> reached_;
};

}  // namespace

Plan make_path(Context& context, const Pattern& path, ActiveGraph graph) {
  return std::make_unique<PathScan>(context, path, graph);
}

}  // namespace situate::sparql
