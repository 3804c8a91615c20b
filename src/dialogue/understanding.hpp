#pragma once

#include <optional>

#include "dialogue/dialogue.hpp"
#include "dialogue/draft.hpp"
#include "dialogue/focus.hpp"
#include "dialogue/utterance.hpp"
#include "meaning/cues.hpp"
#include "pipeline/language.hpp"
#include "syntax/parser.hpp"

namespace situate::dialogue {

/// One language, with its words for the data.
struct Speaker {
  Speaker(const LanguageFiles& files, const Schema& schema);

  std::string code;
  Language language;
  Cues cues;
  QuestionWords words;
  Vocabulary vocabulary;
  Parser parser;
};

/// What a dialogue remembers.
struct Context {
  std::vector<Turn> turns;      ///< Of the present task, the latest last.
  std::optional<Turn> opening;  ///< The last question that inherited nothing.
  std::optional<Turn> closed;   ///< If a task is finished and no question has followed, its last one.
};

struct Understanding {
  Drafts drafts;  ///< The cheapest, all from one reading. None if there is a fault.
  Fault fault;
};

/// Looks among the parser's readings for those that the ontology and the context make the best sense of.
Understanding understand(Speaker& speaker, const Utterance& utterance, const Context& context, const Limits& limits);

}  // namespace situate::dialogue
