#include "document/corefud.hpp"
#include "entities/defaults.hpp"
#include "entities/word_lists.hpp"
#include "fuzz/target.hpp"

namespace situate::fuzz {
namespace {

const bool corefud_added = add_target(
    "corefud", {[](std::string_view bytes) { read_mentions(bytes); },
                {"# sent_id = 1\n1\ta\tEntity=(e1-person-2(e2[1/2])\n1.1\tb\tEntity=(e3)\n2\tc\tX=1|Entity=e1)\n"}});

const bool entity_lists_added = add_target(
    "entity_lists",
    {[](std::string_view bytes) { std::ignore = entities::WordLists(as_file(bytes, "entities.tsv")).stem("Häuschen"); },
     {project_file("data/de/entities.tsv")}});

const bool reference_defaults_added =
    add_target("reference_defaults", {[](std::string_view bytes) {
                                        const std::array files{as_file(bytes, "references.dl")};
                                        std::ignore = entities::Defaults(files).reference.score({});
                                      },
                                      {project_file("data/entities/references.dl")}});

}  // namespace
}  // namespace situate::fuzz
