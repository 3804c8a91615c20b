#include "store/inference.hpp"

#include <algorithm>
#include <unordered_set>

namespace situate::store {
namespace {

/// The result may point to `id`.
std::span<const Id> relatives(const std::unordered_map<Id, std::vector<Id>>& closure, const Id& id) {
  const auto found = closure.find(id);
  return found == closure.end() ? std::span(&id, 1) : std::span<const Id>(found->second);
}

}  // namespace

Inference::Inference(const Dataset& data)
    : data_(data),
      type_(data.find(rdf::rdf("type"))),
      sub_class_(data.find(rdf::rdfs("subClassOf"))),
      sub_property_(data.find(rdf::rdfs("subPropertyOf"))),
      classes_(read_hierarchy(sub_class_, data.find(rdf::owl("equivalentClass")))),
      properties_(read_hierarchy(sub_property_, data.find(rdf::owl("equivalentProperty")))) {}

Inference::Hierarchy Inference::read_hierarchy(Id below, Id equivalent) const {
  Closure parents;
  for (const Id predicate : {below, equivalent}) {
    if (predicate == 0) continue;
    data_.match({0, predicate, 0}, {}, [&](const Triple& triple, Id) {
      parents[triple.subject].push_back(triple.object);
      if (predicate == equivalent) parents[triple.object].push_back(triple.subject);
      return true;
    });
  }
  Hierarchy hierarchy;
  for (const auto& entry : parents) {
    const Id start = entry.first;
    std::vector<Id>& above = hierarchy.up[start] = {start};
    std::unordered_set<Id> seen{start};
    for (std::vector<Id> open{start}; !open.empty();) {
      const Id next = open.back();
      open.pop_back();
      for (const Id parent : relatives(parents, next)) {
        if (!seen.insert(parent).second) continue;
        open.push_back(parent);
        // An anonymous class, such as a restriction, links named ones and is no answer itself.
        if (data_.term(parent).kind != rdf::Term::Kind::iri) continue;
        above.push_back(parent);
        hierarchy.down.try_emplace(parent, 1, parent).first->second.push_back(start);
      }
    }
  }
  return hierarchy;
}

const Inference::Hierarchy* Inference::of_objects(Id predicate) const {
  if (predicate == type_ || predicate == sub_class_) return &classes_;
  return predicate == sub_property_ ? &properties_ : nullptr;
}

void Inference::for_sources(const Triple& pattern, FunctionRef<void(const Triple&)> visit) const {
  for (const Id predicate : relatives(properties_.down, pattern.predicate)) {
    if (pattern.predicate != 0 && !of_objects(pattern.predicate)) {
      visit({pattern.subject, predicate, pattern.object});
    } else if (pattern.subject != 0 || pattern.object == 0) {
      visit({pattern.subject, predicate, 0});
    } else {
      for (const Id object : relatives(classes_.down, pattern.object)) visit({0, predicate, object});
      for (const Id object : relatives(properties_.down, pattern.object).subspan(1)) visit({0, predicate, object});
    }
  }
}

bool Inference::match(const Triple& pattern, const Scope& scope, Visitor visit) const {
  if (pattern.predicate != 0 && !of_objects(pattern.predicate) && !properties_.down.contains(pattern.predicate)) {
    return data_.match(pattern, scope, visit);
  }
  if (pattern.subject == 0 && pattern.object == 0) {
    // Subject by subject, so that little is held at a time.
    for (Id subject = 1; subject <= data_.term_count(); ++subject) {
      if (!match({subject, pattern.predicate, 0}, scope, visit)) return false;
    }
    return true;
  }
  std::vector<std::pair<Triple, Id>> found;
  const auto infer = [&](const Triple& stated, Id graph) {
    for (const Id predicate : relatives(properties_.up, stated.predicate)) {
      if (pattern.predicate != 0 && predicate != pattern.predicate) continue;
      const Hierarchy* hierarchy = of_objects(predicate);
      for (const Id object : hierarchy ? relatives(hierarchy->up, stated.object) : std::span(&stated.object, 1)) {
        if (pattern.object != 0 && object != pattern.object) continue;
        found.emplace_back(Triple{stated.subject, predicate, object}, scope.merged ? 0 : graph);
      }
    }
    return true;
  };
  for_sources(pattern, [&](const Triple& source) { data_.match(source, scope, infer); });
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return std::ranges::all_of(found, [&](const auto& quad) { return visit(quad.first, quad.second); });
}

std::size_t Inference::count(const Triple& pattern) const {
  std::size_t sum = 0;
  for_sources(pattern, [&](const Triple& source) { sum += data_.count(source); });
  return sum;
}

}  // namespace situate::store
