#include "meaning/selection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "logic/subsumption.hpp"

namespace situate {
namespace {

/// Enough for the ontology to overrule what word order suggests.
constexpr Cost axiom_weight = 8 * cost_unit;

}  // namespace

Exception broken(const Axiom* axiom, std::size_t word) {
  std::string text = "the ontology is consistent";
  if (axiom != nullptr) text = fmt::format("{} ({})", axiom->text, axiom->position.place());
  return {std::move(text), axiom_weight, word, false, {}, true};
}

const Mention* mention_at(const std::vector<Mention>& mentions, std::size_t word) {
  const auto found =
      std::ranges::find_if(mentions, [&](const Mention& one) { return one.start <= word && word < one.end; });
  return found == mentions.end() ? nullptr : &*found;
}

bool Selector::meets(const Mention::Candidate& candidate, const Selection& selection) {
  const auto [place, added] = known_.try_emplace({candidate.iri, &selection}, false);
  if (!added) return place->second;
  const Situation& individuals = domain_->individuals;
  const Terminology& terminology = individuals.terminology();
  // A more general word will do: "the creature eats" is no exception to "animals eat". So will an individual of no
  // class.
  const auto fits = [&](const Concept& expected) {
    if (candidate.is_class) {
      const Concept own = Concept::named(candidate.iri);
      return subsumes(terminology, expected, own) || subsumes(terminology, own, expected);
    }
    const NodeId node = individuals.node(candidate.iri);
    return node == no_id || individuals.graph()[node].concepts.empty() || individuals.ask(candidate.iri, expected);
  };
  return place->second = std::ranges::any_of(selection.alternatives, fits);
}

std::vector<Domain::Expectation> Selector::unmet(Symbol property, bool of_object, const Mention::Candidate& candidate) {
  std::vector<Domain::Expectation> expectations = domain_->expectations(property, of_object);
  std::erase_if(expectations, [&](const Domain::Expectation& one) { return meets(candidate, *one.selection); });
  return expectations;
}

Selector::Outcome Selector::check(const Statable& statable, const std::vector<Mention>& mentions) {
  Outcome outcome;
  for (const bool of_object : {false, true}) {
    for (const std::size_t word : of_object ? statable.objects : statable.subjects) {
      const Mention* const mention = mention_at(mentions, word);
      if (mention == nullptr || mention->candidates.empty()) continue;
      ++outcome.tested;
      std::vector<std::vector<Domain::Expectation>> failures;
      for (const Mention::Candidate& candidate : mention->candidates) {
        failures.push_back(unmet(statable.property, of_object, candidate));
      }
      const auto fewest = std::ranges::min_element(failures, {}, [](const auto& list) { return list.size(); });
      if (fewest->empty()) continue;
      outcome.exceptions.push_back(broken(fewest->front().selection->axiom, word));
      if (fewest->front().binding) outcome.unfit.push_back(word);
    }
  }
  return outcome;
}

void Selector::narrow(const Statable& statable, std::vector<Mention>& mentions) {
  for (Mention& mention : mentions) {
    for (const bool of_object : {false, true}) {
      const auto inside = [&](std::size_t word) { return mention_at(mentions, word) == &mention; };
      if (mention.candidates.size() < 2 ||
          std::ranges::none_of(of_object ? statable.objects : statable.subjects, inside)) {
        continue;
      }
      const auto failures = [&](const Mention::Candidate& one) {
        return unmet(statable.property, of_object, one).size();
      };
      const std::size_t fewest = failures(std::ranges::min(mention.candidates, {}, failures));
      std::erase_if(mention.candidates, [&](const Mention::Candidate& one) { return failures(one) > fewest; });
    }
  }
}

}  // namespace situate
