#include "fuzz/target.hpp"
#include "generation/semantics_text.hpp"
#include "generation/transfer_rules.hpp"

namespace situate::fuzz {
namespace {

void read_predications(std::string_view bytes) {
  static const Cues cues(as_file("negative\tnot\nmodal\tcan\n", "meaning.tsv"));
  const auto use = [](generation::Semantics semantics, const Position&) {
    generation::normalise(semantics);
    generation::matches(semantics, semantics);
    generation::to_text(semantics);
  };
  generation::read_meanings(as_source(bytes), cues, use, [](const Error& error) { throw Error(error); });
}

void read_transfer_rules(std::string_view bytes) {
  refuse_devices(bytes);
  generation::TransferRules rules;
  for (const Statement& statement : read_statements(as_source(bytes))) rules.add(statement);
}

const bool has_meanings = add_target(
    "meanings", {{"generation/semantics_text.cpp", "generation/semantics.cpp", "generation/comparison.cpp",
                  "generation/transfer_rules.cpp"},
                 {{read_predications,
                   {"h1: not(ARG0 e1, ARG1 h2)\nh3: sleep(ARG0 e2, ARG1 x3) VERB Tense=Pres\nh4: dog(ARG0 x3)\n"
                    "h5: the(ARG0 x3, RSTR h6, BODY h7)\nh4: and(CONJUNCT x3, CONJUNCT e2)\nh2 qeq h3\n"}},
                  {read_transfer_rules,
                   {"languages(de, en).\npair(gefallen & arg1:A & arg3:B, like & arg2:A & arg1:B).\n"
                    "variant(viel & as:quantifier & Number:Plur, many).\nplaceholder(arg2, 'sth.').\n",
                    project_lines("mappings/transfer-de-en.dl")}}}});

}  // namespace
}  // namespace situate::fuzz
