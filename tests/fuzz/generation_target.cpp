#include "generation/semantics_text.hpp"
#include "generation/transfer_rules.hpp"
#include "target.hpp"

namespace situate::fuzz {
namespace {

void read_predications(std::string_view bytes) {
  static const Cues cues(as_file("negative\tnot\nmodal\tcan\n", "meaning.tsv"));
  const auto use = [](generation::Semantics semantics, const Position&) {
    generation::normalise(semantics);
    generation::matches(semantics, semantics);
    generation::to_text(semantics);
  };
  generation::read_meanings(std::make_shared<const Source>(Source{"meanings", std::string(bytes)}), cues, use,
                            [](const Error&) {});
}

void read_transfer_rules(std::string_view bytes) {
  generation::TransferRules rules;
  const std::filesystem::path file = as_file(bytes, "transfer.dl");
  for (const Statement& statement : read_statements({&file, 1})) rules.add(statement);
}

const bool fuzzes_predications = add_target(
    "predications", {read_predications,
                     {"h1: not(ARG0 e1, ARG1 h2)\nh3: sleep(ARG0 e2, ARG1 x3) VERB Tense=Pres\nh4: dog(ARG0 x3)\n"
                      "h5: the(ARG0 x3, RSTR h6, BODY h7)\nh4: and(CONJUNCT x3, CONJUNCT e2)\nh2 qeq h3\n"}});
const bool fuzzes_transfer_rules =
    add_target("transfer", {read_transfer_rules,
                            {"languages(de, en).\npair(gefallen & arg1:A & arg3:B, like & arg2:A & arg1:B).\n"
                             "variant(viel & as:quantifier & Number:Plur, many).\nplaceholder(arg2, 'sth.').\n"}});

}  // namespace
}  // namespace situate::fuzz
