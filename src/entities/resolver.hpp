#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "entities/candidates.hpp"
#include "entities/defaults.hpp"
#include "entities/describer.hpp"

namespace situate::entities {

struct ResolverOptions {
  /// What is taken from `Entity=` in CoNLL-U input that has it.
  enum class Given : std::uint8_t { chains, mentions, nothing };

  Given given = Given::chains;
  bool restart_at_headings = false;
  bool explain = false;
  bool choose_cast = false;  ///< Characters are reported when their story ends, and not as they appear.
};

/// Where a sentence stands in its document.
struct SentencePlace {
  std::size_t chunk = 0;
  std::size_t index = 0;
};

/// Whether the sentence ends the story that has been read so far, and starts another.
bool opens_story(const Sentence& sentence, const Story& story, const ResolverOptions& options);

/// Decides what each phrase refers to, from left to right. Use one for each thread. Its arguments must outlive it.
class ReferenceResolver {
 public:
  /// `domain` can be null.
  ReferenceResolver(const WordLists& lists, const Defaults& defaults, const Cues& cues, const Domain* domain);
  ReferenceResolver(const ReferenceResolver&) = delete;
  ReferenceResolver& operator=(const ReferenceResolver&) = delete;
  ~ReferenceResolver() = default;

  /// The references of the story's next sentence. What inference has added to those that the sentence has already is
  /// used and kept. It is used only after the words that it follows from, so repeating the two comes to rest.
  References resolve(const Sentence& sentence, SentencePlace place, Story& story, const ResolverOptions& options);
  /// Adds the cast to the references of the story's last sentence, and starts anew. If that sentence was not known to
  /// be the last, `resolve` does this with the next.
  void close_story(Story& story, const ResolverOptions& options, References& last);

 private:
  class Pass;

  const WordLists* lists_;
  const Defaults* defaults_;
  const Cues* cues_;
  const Domain* domain_;
  std::optional<OntologyView> ontology_;
  Describer describer_;
};

}  // namespace situate::entities
