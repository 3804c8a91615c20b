// The logic, through its text syntax.

#include "logic/script.hpp"

#include <catch2/catch.hpp>
#include <sstream>

#include "shell.hpp"

namespace situate {
namespace {

using Catch::Contains;

/// The script's output. All of its `expect` statements must be met.
std::string run(const std::string& script) {
  std::ostringstream out;
  const bool met = run_script(read_statements(std::make_shared<const Source>(Source{"test.dl", script})), out);
  INFO(out.str());
  CHECK(met);
  return out.str();
}

const std::string people = R"(
  person :< anything.  woman :< person.  man :< person.  disjoint(woman, man).
  relative :< domain(person) & range(person).
  child :< relative.  spouse :< relative & feat.  spouse :< inv(spouse).
  parent := person & some(child).
  mother := woman & some(child).
)";

TEST_CASE("an expectation that is not met makes a script fail") {
  std::ostringstream out;
  CHECK_FALSE(
      run_script(read_statements(std::make_shared<const Source>(Source{"t", "a :< anything. expect o ?: a."})), out));
  CHECK_THAT(out.str(), Contains("t:1:23: not as expected: o ?: a"));
}

TEST_CASE("defined concepts are recognised and primitive ones are not") {
  run(people + R"(
    ann :: woman & child:bob.
    expect ann ?: mother & parent & relative:bob.  expect bob ?: person & inv(child):ann.
    expect not bob ?: man.  expect not bob ?: no(child).
    expect mother ?< parent.  expect not parent ?< mother.  expect woman & man ?< nothing.)");
}

TEST_CASE("the world is open, and k speaks of what is known") {
  run(people + R"(
    ann :: parent.
    expect ann ?: some(child) & no(k(child)).  expect not ann ?: some(k(child)).
    ann :: child:bob.  bob :: man.
    expect ann ?: exactly(1, k(child)) & the(k(child), man) & all(k(child), man) & k(parent).
    expect not ann ?: exactly(1, child).  expect not ann ?: all(child, man).
    ann :: at_most(1, child).
    expect ann ?: the(child, man).  expect not ann :: child:carl.)");
}

TEST_CASE("number restrictions count distinct names, across a role hierarchy") {
  run(people + R"(
    ann :: exactly(2, child) & child:bob & child:carl.
    expect not ann :: child:dora.  expect not ann :: at_most(1, relative).  expect not ann :: no(relative).
    bob :: man.  carl :: man.
    expect ann ?: all(child, man) & at_least(2, relative).
    expect no(relative) ?< no(child).  expect at_least(3, child) & at_most(2, relative) ?< nothing.)");
}

TEST_CASE("value restrictions reach fillers that come later") {
  run(people + R"(
    ann :: all(child, woman).  ann :: child:bea.
    expect bea ?: woman.  expect not bea :: man.
    expect all(child, mother) ?< all(child, parent).  expect all(relative, woman) ?< all(child, woman).)");
}

TEST_CASE("roles can be defined by chains, inverses and ranges") {
  run(people + R"(
    daughter := child & range(woman).  grandchild := child.child.  has_parent := inv(child).
    descendant :< role.  child :< descendant.  descendant.descendant :< descendant.
    ann :: child:bea & spouse:abe.  bea :: child:carl.  carl :: child:dora.
    expect not ann ?: daughter:bea.  bea :: woman.
    expect ann ?: daughter:bea & grandchild:carl & descendant:dora.
    expect carl ?: has_parent:bea.  expect abe ?: spouse:ann.
    eve :: grandchild:fay.  expect eve ?: some(child, child:fay).)");
}

TEST_CASE("value sets narrow, and role-value maps share what either side learns") {
  run(R"(
    case :< feat & range({nom, acc, dat}).  det :< feat.  other :< feat.  third :< feat.
    n :: case:{nom, acc} & case = det.case & det:d.
    expect d ?: case:{nom, acc}.  expect not d ?: case:nom.
    expect not d :: case:dat.
    d :: case:{acc, dat}.  expect n ?: case:acc.
    m :: det = other & no(other).  expect m ?: no(det).
    expect det = other & other = third ?< det = third.  expect not det = other ?< det = third.)");
}

TEST_CASE("an extension sees its situation, and siblings do not see each other") {
  run(people + R"(
    kim :: person in s.  extend_sit(s, left).  extend_sit(s, right).
    kim :: woman in left.  expect kim :: man in right.
    expect not kim ?: woman in s.
    kim :: child:bob in s.  expect kim ?: mother in left.  expect not kim ?: mother in right.
    expect not kim :: woman in s.  expect not kim ?: woman in s.)");
}

TEST_CASE("a failed tell names the clash, the axiom and only the tells that matter") {
  const std::string out = run(people + "ann :: all(child, woman). eve :: mother. ann :: child:bob. bob :: man.");
  CHECK_THAT(out, Contains("bob cannot be both woman and man") && Contains("by disjoint(woman, man)  (test.dl:2:"));
  CHECK_THAT(out, Contains("given ann :: all(child, woman)") && Contains("given ann :: child:bob") && !Contains("eve"));
}

TEST_CASE("retrieval, classification and exceptions are listed") {
  const std::string out = run(people + R"(
    mum := mother.  both := woman & man.  parent ~>2.5 some(k(spouse)).  mother ~>1 all(k(child), man).
    ann :: woman & child:bob.  eve :: parent & spouse:abe.
    X ?: parent.  classify.  exceptions.)");
  CHECK_THAT(out, Contains("X ?: parent.\n  ann, eve\n"));
  CHECK_THAT(out,
             Contains("mother :< woman & parent\n") && Contains("mum := mother\n") && Contains("both := nothing\n"));
  CHECK_THAT(out, Contains("score 3.5\n  ann: parent ~>2.5 some(k(spouse))\n  ann: mother ~>1"));
}

TEST_CASE("every call ends, even on a cyclic terminology") {
  run(R"(
    father :< feat.  mum :< feat.  human :< some(father, human) & some(mum, human).
    expect human ?< some(father.mum.father.father.mum, human).
    expect not human ?< father = mum.
    f :< feat.  g :< feat.  grid :< the(f, grid) & the(g, grid) & f.g = g.f.
    expect o :: grid.  expect o ?: f.g = g.f.)");
}

TEST_CASE("a mistake is shown with its file, line and caret") {
  const auto [script, message] = GENERATE(table<std::string, std::string>({
      {"a :< anything.\nb :< a & c.", "test.dl:2:10: unknown concept 'c'"},
      {"schön :< anything.\nb :< schön & c.", "  b :< schön & c.\n               ^"},
      {"a :< anything", "test.dl:1:14: expected '&' or the full stop"},
      {"r :< role. a :< anything. o :: some(k(r)).", "k can stand only in a query"},
      {"r :< role. a :< some(r). b :< some(a).", "'a' is a concept, but a role must stand here"},
      {"c :< range({x}). o :: c:y.", "'y' is outside the range"},
      {"a :< anything. a ~> a.", "expected the default's weight"},
      {"o :: 'open.", "quotation mark is not closed"},
      {"a :< " + std::string(500, '(') + "b", "nested deeper than the limit of 200"},
      {"include('absent.dl').", "test.dl:1:9: absent.dl: cannot read"},
      {"syntax_version(2).", "reads syntax version 1 only"},
      {"o ?: anything in nowhere.", "nothing was told in a situation 'nowhere'"},
  }));
  CHECK_THROWS_WITH(run(script), Contains(message));
}

TEST_CASE("a file is read in any encoding") {
  using namespace std::string_literals;
  const test::Sandbox folder;
  folder.write("a.dl", GENERATE("% Latin-1\r\xF6 :< a."s, "\xFF\xFE\xF6\0:\0<\000a\0.\0"s, "o\u0308\u2009:< a."s));
  CHECK(read_statements(std::array{folder.path("a.dl")}).at(0).left.text == "ö");
}

TEST_CASE("files can include each other, and be saved with a byte-order mark and CRLF") {
  const test::Sandbox folder;
  folder.write("a.dl", "\xEF\xBB\xBF% first\r\ninclude('sub/b.dl').\r\na :< b.\r\nexpect a ?< b.\r\n");
  folder.write("sub/b.dl", "include('../a.dl').\nb :< anything.\n");
  std::ostringstream out;
  CHECK(run_script(std::array{folder.path("a.dl")}, out));
  CHECK(out.str() == "a ?< b.\n  yes\n");
}

}  // namespace
}  // namespace situate
