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

std::vector<Classified> classify(const Terminology& terminology) {
  std::vector<Classified> result;
  std::unordered_map<Symbol, std::size_t> rank;
  std::vector<Concept> defined;
  for (const Declaration& declaration : terminology.declarations()) {
    if (declaration.kind != Declaration::Kind::concept_name) continue;
    rank[declaration.name] = result.size();
    result.push_back({declaration.name, true, {}, {}});
    if (!declaration.definitions.empty()) defined.push_back(Concept::named(declaration.name));
  }

  std::vector<std::vector<std::size_t>> above(result.size());
  for (std::size_t index = 0; index < result.size(); ++index) {
    const Concept own = Concept::named(result[index].name);
    std::optional<Situation> situation = instance_of(terminology, own);
    if (!situation) {
      result[index].satisfiable = is_satisfiable(terminology, own);
      continue;
    }
    // A query recognises more definitions than a tell does, and each that it finds can imply other concepts.
    for (const Concept& candidate : defined) {
      if (situation->ask(arbitrary(), candidate) && !situation->tell(arbitrary(), candidate)) break;
    }
    for (const Symbol name : situation->graph()[situation->node(arbitrary())].concepts) {
      if (name != own->name) above[index].push_back(rank[name]);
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
