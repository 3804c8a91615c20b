#pragma once

#include <map>
#include <utility>
#include <vector>

#include "document/reading.hpp"
#include "meaning/domain.hpp"

namespace situate {

/// An exception to an axiom of the ontology, at a word's sign.
Exception broken(const Axiom* axiom, std::size_t word);

/// Holds the arguments of verbs against what their properties expect. It remembers what it has asked the logic, so use
/// one for each thread.
class Selector {
 public:
  explicit Selector(const Domain& domain) : domain_(&domain) {}

  struct Outcome {
    std::vector<Exception> exceptions;
    Words unfit;             ///< Arguments that break a domain or range.
    std::size_t tested = 0;  ///< Arguments with a term.
  };

  [[nodiscard]] Outcome check(const Statable& statable, const std::vector<Mention>& mentions);
  /// Drops the candidates of a mention that break more expectations than another does.
  void narrow(const Statable& statable, std::vector<Mention>& mentions);

 private:
  std::vector<Domain::Expectation> unmet(Symbol property, bool of_object, const Mention::Candidate& candidate);
  bool meets(const Mention::Candidate& candidate, const Selection& selection);

  const Domain* domain_;
  std::map<std::pair<Symbol, const Selection*>, bool> known_;
};

/// The mention that a word is part of, or null.
const Mention* mention_at(const std::vector<Mention>& mentions, std::size_t word);

}  // namespace situate
