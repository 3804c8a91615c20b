#include "logic/subsumption.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "logic/situation.hpp"

namespace situate {
namespace {

/// An object of which only the description is known. No text can name it, since a name has no line break.
Symbol arbitrary() {
  static const Symbol name("any\nobject");
  return name;
}

std::optional<Situation> instance_of(const Terminology& terminology, const Concept& description) {
  Situation situation(terminology);
  if (!situation.tell(arbitrary(), description)) return std::nullopt;
  return situation;
}

/// A query recognises more definitions than a tell does, and each that it finds can imply others. False if one that
/// it finds contradicts the rest.
bool add_definitions(Situation& situation, const std::vector<Concept>& defined) {
  for (bool grew = true; grew;) {
    grew = false;
    for (const Concept& candidate : defined) {
      if (situation.graph()[situation.node(arbitrary())].is(candidate->name) || !situation.ask(arbitrary(), candidate))
        continue;
      const Assertion assertion{arbitrary(), candidate};
      if (!situation.tell({&assertion, 1}))
        return situation.why_not({&assertion, 1}).value_or(Inconsistency{}).at_limit;
      grew = true;
    }
  }
  return true;
}

}  // namespace

bool is_satisfiable(const Terminology& terminology, const Concept& description) {
  if (instance_of(terminology, description)) return true;
  // A tell also fails at a limit, which proves nothing.
  const Assertion assertion{arbitrary(), description};
  const std::optional<Inconsistency> failure = Situation(terminology).why_not({&assertion, 1});
  return failure && failure->at_limit;
}

bool subsumes(const Terminology& terminology, const Concept& general, const Concept& specific) {
  const std::optional<Situation> situation = instance_of(terminology, specific);
  return situation ? situation->ask(arbitrary(), general) : !is_satisfiable(terminology, specific);
}

std::vector<Classified> classify(const Terminology& terminology, bool (*is_hidden)(Symbol)) {
  std::vector<Classified> result;
  std::unordered_map<Symbol, std::size_t> rank;
  std::vector<Concept> defined;
  for (const Declaration& declaration : terminology.declarations()) {
    if (declaration.kind != Declaration::Kind::concept_name) continue;
    if (!declaration.definitions.empty()) defined.push_back(Concept::named(declaration.name));
    if (is_hidden != nullptr && is_hidden(declaration.name)) continue;
    rank[declaration.name] = result.size();
    result.push_back({declaration.name, true, {}, {}});
  }

  std::vector<std::vector<std::size_t>> above(result.size());
  for (std::size_t index = 0; index < result.size(); ++index) {
    const Concept own = Concept::named(result[index].name);
    std::optional<Situation> situation = instance_of(terminology, own);
    if (!situation) {
      result[index].satisfiable = is_satisfiable(terminology, own);
      continue;
    }
    result[index].satisfiable = add_definitions(*situation, defined);
    if (!result[index].satisfiable) continue;
    for (const Symbol name : situation->graph()[situation->node(arbitrary())].concepts) {
      if (const auto found = rank.find(name); found != rank.end() && name != own->name)
        above[index].push_back(found->second);
    }
    std::ranges::sort(above[index]);
  }

  const auto below = [&](std::size_t low, std::size_t high) { return std::ranges::binary_search(above[low], high); };
  const auto strictly_below = [&](std::size_t low, std::size_t high) { return below(low, high) && !below(high, low); };
  for (std::size_t index = 0; index < result.size(); ++index) {
    for (const std::size_t high : above[index]) {
      const auto between = [&](std::size_t middle) {
        return strictly_below(index, middle) && strictly_below(middle, high);
      };
      if (below(high, index)) {
        result[index].equivalents.push_back(result[high].name);
      } else if (std::ranges::none_of(above[index], between)) {
        result[index].parents.push_back(result[high].name);
      }
    }
  }
  return result;
}

}  // namespace situate
