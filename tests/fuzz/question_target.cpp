#include "base/rows.hpp"
#include "dialogue/dialogue.hpp"
#include "fuzz/target.hpp"
#include "languages.hpp"
#include "store/sources.hpp"

namespace situate::fuzz {
namespace {

store::Dataset cinema_data() {
  store::Sources sources;
  sources.data = {SITUATE_SOURCE_DIR "/ontologies/cinema.ttl"};
  return store::open_dataset(sources);
}

/// Each line is a question of one dialogue.
void ask_questions(std::string_view bytes) {
  static const store::Dataset data = cinema_data();
  static const dialogue::Knowledge knowledge(data, {test::files_of("de"), test::files_of("en")});
  dialogue::Dialogue talk(knowledge);
  for (const std::string_view line : split_at(bytes.substr(0, 160), "\n")) as_json(talk.ask(line));
}

const bool has_question = add_target(
    "question",
    {{},
     {{ask_questions,
       {"Welche Krimis laufen heute Abend in Saarbrücken?\nUnd ohne Bruce Willis?\nWie viele?",
        "Welches Kino hat die meisten Plätze?\nWo ist es?", "Gibt es Filme oder Kinos, die nicht vor 1990 liefen?"}},
      {ask_questions,
       {"Which cinema has more than 1,200.5 seats?\nIts homepage?\nThanks.\nAnd the Scala?",
        "Who directed the longest film that Bruce Willis does not star in?",
        "How many films are between 90 minutes and two hours long?\nWhich of them?"}}}});

}  // namespace
}  // namespace situate::fuzz
