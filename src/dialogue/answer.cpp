#include "dialogue/answer.hpp"

#include <array>
#include <nlohmann/json.hpp>

namespace situate::dialogue {

std::string_view name_of(Theme theme) {
  constexpr std::array<std::string_view, 7> names{
      "new topic",   "paraphrase",    "refinement",         "refinement of the answer",
      "same entity", "same property", "entity of an answer"};
  return names.at(static_cast<std::size_t>(theme));
}

std::string_view name_of(Answer::Kind kind) {
  constexpr std::array<std::string_view, 5> names{"list", "count", "truth", "finished", "fault"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string as_json(const Answer& answer) {
  using Json = nlohmann::json;
  Json items = Json::array();
  for (const Item& item : answer.items) {
    Json support = Json::array();
    for (const Support& one : item.support)
      support.push_back({{"text", one.text}, {"sentence", one.sentence}, {"document", one.document}});
    items.push_back({{"text", item.text}, {"iri", item.iri}, {"support", support}});
  }
  const Fault& fault = answer.fault;
  const Json at_fault{{"words", fault.words}, {"begin", fault.begin}, {"end", fault.end}, {"cause", fault.cause}};
  const Json whole{{"kind", name_of(answer.kind)},
                   {"language", answer.language},
                   {"text", answer.text},
                   {"total", answer.total},
                   {"items", items},
                   {"fault", answer.kind == Answer::Kind::fault ? at_fault : Json()},
                   {"understood", answer.understood},
                   {"uses_context", answer.uses_context},
                   {"notes", answer.notes},
                   {"rules", answer.rules},
                   {"theme", name_of(answer.theme)},
                   {"sparql", answer.sparql}};
  return whole.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace situate::dialogue
