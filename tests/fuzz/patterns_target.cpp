#include "fuzz/pattern_run.hpp"
#include "fuzz/target.hpp"

namespace situate::fuzz {
namespace {

void read_pattern_files(std::string_view bytes) {
  refuse_devices(bytes);
  const std::filesystem::path folder = as_folder(bytes, {"own.patterns", "part.patterns", "own.tsv", "numerals.tsv"});
  run_patterns({{folder / "own.patterns"}, {folder / "own.tsv"}});
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma)
const bool has_patterns = add_target(
    "patterns",
    {{"patterns"},
     {{read_pattern_files,
       {"np :> [cat:d & case:A] [cat:v & case:A]* Head=[cat:n & case:A]{1,2}\n"
        "  -> group & case:A & head:lemma(Head) as [cat:n & case:A].\nstage.\n"
        "p :> ^? !'x' Match=(<group> | 'zu dem')+ $? -> nothing.\n",
        "day :> D=[between(1, 31) & like('*.')] -> date & value:either(date(_, 5, part(D, 1)), time(D), product(D, "
        "2)).\n"
        "ship :< anything.\nlabel(ship, 'SHIP').\nitem(ship, cat:n, last).\nshort_form(ship, initials, 1).\n",
        "include('part.patterns').\nboth :> P=<person> np? <luck> -> pair & age:part(P, 1).\n==> part.patterns <==\n"
        "np :> [cat:n].\nperson :< anything.\nlabel(person, 'PER').\nclass(person, 'x:P').\ninflection(last, s).\n"
        "short_form(person, last_words, 1).\n"
        "==> own.tsv <==\nAnna Keller|Anna\tperson & age:7\thttp://example.org/k\n*ück\tluck\n",
        "numerals('numerals.tsv').\nsum :> N=([between(0, 9)] 'Mio.') -> money & value:number(N).\n"
        "==> numerals.tsv <==\nmai|drei\t3\nmio\t1000000\nund|.\tfiller\n,\tdecimal\n.\tgroup\n"}}}});
// NOLINTEND(bugprone-suspicious-missing-comma)

}  // namespace
}  // namespace situate::fuzz
