#include "base/rows.hpp"
#include "dialogue/dialogue.hpp"
#include "pipeline/language.hpp"
#include "store/sources.hpp"
#include "target.hpp"

namespace situate::fuzz {
namespace {

store::Dataset cinema_data() {
  store::Sources sources;
  sources.data = {SITUATE_SOURCE_DIR "/ontologies/cinema.ttl"};
  return store::open_dataset(sources);
}

/// Each line is a question of one dialogue.
void ask_questions(std::string_view bytes) {
  static const Installation installation{SITUATE_SOURCE_DIR "/data", SITUATE_BINARY_DIR "/languages"};
  static const store::Dataset data = cinema_data();
  static const dialogue::Knowledge knowledge(data,
                                             {find_language(installation, "de"), find_language(installation, "en")});
  dialogue::Dialogue talk(knowledge);
  for (const std::string_view line : split_at(bytes.substr(0, 300), "\n")) as_json(talk.ask(line));
}

const bool fuzzes_questions =
    add_target("question", {ask_questions,
                            {"Welche Krimis laufen heute Abend in Saarbrücken?\nUnd ohne Bruce Willis?\nWie viele?",
                             "Which cinema has more than 1,200.5 seats?\nIts homepage?\nThanks.\nAnd the Scala?",
                             "Who directed the longest film that Bruce Willis does not star in?"}});

}  // namespace
}  // namespace situate::fuzz
