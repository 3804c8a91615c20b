#include "logic/definitions.hpp"
#include "target.hpp"

namespace situate::fuzz {
namespace {

void parse_logic(std::string_view bytes) {
  // It would read whatever file the input names.
  if (bytes.find("include") != std::string_view::npos) return;
  Terminology terminology;
  define_terms(terminology, read_statements(std::make_shared<const Source>(Source{"fuzz.dl", std::string(bytes)})));
}

const bool has_logic =
    add_target("logic", {parse_logic,
                         {project_file("data/paper/signs.dl"), project_file("data/paper/schemata.dl"),
                          "a :< anything. r :< feature. b := a & r:{x, 'y z'} & r.r = r. b ~> 1.5 a.",
                          "% A comment\nexpect not o :: a in s. o ?: a. a ?< b.", "\xC2\xAD :< a."}});

}  // namespace
}  // namespace situate::fuzz
