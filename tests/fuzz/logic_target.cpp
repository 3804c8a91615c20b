#include <sstream>

#include "fuzz/target.hpp"
#include "logic/script.hpp"

namespace situate::fuzz {
namespace {

void reason(std::string_view bytes) {
  refuse_devices(bytes);
  std::ostringstream out;
  run_script(std::array{as_folder(bytes, {"main.dl", "part.dl"}) / "main.dl"}, out);
}

const bool has_logic = add_target(
    "logic",
    {{"logic"},
     {{reason,
       {project_lines("data/paper/append.dl"), project_lines("data/paper/ellipsis.dl"),
        "syntax_version(1).\ninclude('part.dl').\nb := a & v:{x, 'y z'} & r.r = r.\nb ~> 1.5 a.\n"
        "==> part.dl <==\n% A comment\na :< anything.\nr :< feat.\nv :< feat & range(value).\n",
        "a :< anything.\nb :< a.\nq :< domain(a) & range(a).\nr :< q & feat.\nv :< feat & range({x, y}).\n"
        "c := a & some(q, b) & all(q, a) & at_most(2, q) & no(inv(r)).\na & v:x => exactly(1, q) & the(r, b).\n"
        "b ~>2 v:y.\no :: c & r:p & v:x in s.\nextend_sit(s, t).\nexpect not o :: v:y in t.\nX ?: b & some(k(inv(q))) "
        "in s.\n"
        "c ?< a.\nexceptions(t).\n"}}}});

}  // namespace
}  // namespace situate::fuzz
