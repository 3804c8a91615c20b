#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <vector>

#include "entities/resolver.hpp"
#include "meaning/interpreter.hpp"

namespace situate::entities {

/// What the logic has been told of a story. Its size is bounded, and a copy can go on from the same place.
struct Knowledge {
  /// An entity with a term or a name.
  struct Known {
    std::vector<Symbol> classes;  ///< The most specific ones.
    std::size_t last_seen = 0;
  };
  /// An entity in the situation, with the sizes of its node when that was last read.
  struct Object {
    Symbol name;
    EntityId entity;
    std::size_t concepts = 0;
    std::size_t edges = 0;
  };

  std::optional<Situation> situation;
  std::map<std::size_t, Known> known;  ///< By the entity's number.
  std::vector<Object> objects;
  std::set<std::tuple<Symbol, Symbol, Symbol>> reported;  ///< Facts, by the names of objects.
  std::size_t clock = 0;                                  ///< Counts references.
};

/// States the facts that need references, tells a story's facts to one situation, and reports what follows from them.
/// Use one for each thread.
class Inference {
 public:
  Inference(const Cues& cues, const Domain& domain)
      : cues_(&cues), domain_(&domain), interpreter_(cues, &domain), taxonomy_(domain) {}

  /// The references of the story's next sentence, with their facts and inferred classes made anew.
  References infer(const Sentence& sentence, SentencePlace place, Knowledge& knowledge);

 private:
  class Pass;

  const Cues* cues_;
  const Domain* domain_;
  Interpreter interpreter_;
  Taxonomy taxonomy_;
};

}  // namespace situate::entities
