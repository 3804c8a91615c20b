#pragma once

#include "base/function_ref.hpp"
#include "dialogue/draft.hpp"
#include "dialogue/focus.hpp"

namespace situate::dialogue {

/// What an elliptical utterance leans on.
struct Antecedent {
  const Turn& turn;
  const std::vector<Topic>& topics;
  bool is_parallel = false;                    ///< The utterance says so: "And …?"
  FunctionRef<Ids(const Request&)> solutions;  ///< Looks into the data.
};

// Both resolve ellipsis as Streit and Krieger (2004) do: by default unification, which the rules of their section 5
// keep from inheriting too much.

/// The whole requests that come of finding a place for each of the draft's fragments.
Drafts place_fragments(const Vocabulary& vocabulary, const Draft& draft, const Antecedent& antecedent);

/// A whole question that asks for the same as the last one inherits the circumstances that it leaves open.
void inherit_circumstances(const Vocabulary& vocabulary, Draft& draft, const Antecedent& antecedent);

}  // namespace situate::dialogue
