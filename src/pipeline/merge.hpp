#pragma once

#include <set>
#include <span>
#include <string>

#include "document/document.hpp"
#include "pipeline/pipeline_syntax.hpp"

namespace situate {

/// What a branch of `|` has made of its copy of a sentence.
struct BranchResult {
  Sentence* sentence;
  const std::set<std::string>* gives;
};

/// Moves the layers that the branches give into the sentence that they all started from.
void merge_branches(Merge how, std::span<const BranchResult> branches, Sentence& sentence);

}  // namespace situate
