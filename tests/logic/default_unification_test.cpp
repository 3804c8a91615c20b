#include "logic/default_unification.hpp"

#include <rapidcheck.h>

#include <catch2/catch.hpp>
#include <sstream>

#include "logic/definitions.hpp"
#include "logic/resolver.hpp"
#include "logic/script.hpp"
#include "logic/subsumption.hpp"

namespace situate {
namespace {

class Unifier {
 public:
  Unifier() {
    define_terms(terminology_, read_statements(std::make_shared<const Source>(Source{"test.dl", R"(
      act :< anything.  revise :< act.  write :< act.  disjoint(revise, write).
      agent :< feat.  object :< feat.  place :< feat.  author :< feat.  helper :< role.
      f :< feat & range({a, b}).  g :< feat & range({a, b}).  h :< feat & range({a, b}).
    )"})));
  }

  [[nodiscard]] Concept of(const std::string& text) const { return Resolver(terminology_).concept_of(text); }
  [[nodiscard]] std::vector<Concept> credulous(const std::string& strict, const std::string& defeasible) const {
    return unify_credulously(Situation(terminology_), of(strict), of(defeasible));
  }
  [[nodiscard]] Concept skeptical(const std::string& strict, const std::string& defeasible) const {
    return unify_skeptically(Situation(terminology_), of(strict), of(defeasible));
  }
  [[nodiscard]] bool implies(const Concept& left, const Concept& right) const {
    return subsumes(terminology_, right, left);
  }
  [[nodiscard]] bool is_consistent(const Concept& description) const {
    return is_satisfiable(terminology_, description);
  }
  [[nodiscard]] bool equals(const Concept& left, const std::string& right) const {
    return implies(left, of(right)) && implies(of(right), left);
  }

 private:
  Terminology terminology_;
};

TEST_CASE("'And Bill does too' has a strict and a sloppy reading") {
  const std::filesystem::path file = SITUATE_SOURCE_DIR "/data/paper/ellipsis.dl";
  std::ostringstream out;
  CHECK(run_script(std::span(&file, 1), out));
  CHECK_THAT(out.str(), Catch::Contains("in reading2: ") && !Catch::Contains("reading3"));
}

TEST_CASE("a name that stands twice gives no sloppy reading, and two pronouns give mixed ones") {
  const Unifier unifier;
  const auto named = unifier.credulous("agent:bill", "agent:john & the(object, author:john)");
  REQUIRE(named.size() == 1);
  CHECK(unifier.equals(named.front(), "agent:bill & the(object, author:john)"));
  CHECK(unifier.credulous("agent:bill", "agent:john & object.author = agent & place.author = agent").size() == 4);
}

TEST_CASE("what clashes leaves what it implies") {
  const Unifier unifier;
  CHECK(unifier.equals(unifier.skeptical("the(object, write)", "the(object, revise & f:a) & helper:ann"),
                       "the(object, write & f:a) & helper:ann"));
  CHECK(unifier.equals(unifier.skeptical("no(object)", "revise & the(object, f:a)"), "revise & no(object)"));
  CHECK(unifier.equals(unifier.skeptical("f = g", "f:a & g:b & h:a"), "f = g & some(f) & h:a"));
  CHECK(unifier.credulous("revise & write", "f:a").empty());
}

TEST_CASE("credulous results keep the strict side, cannot be extended, and imply the skeptical one") {
  const Unifier unifier;
  const std::vector<std::string> parts{"f:a",        "f:b",        "g:a",       "g:b",           "h:b",
                                       "f = g",      "g = h",      "revise",    "write",         "agent:ann",
                                       "agent:bill", "object:ann", "no(agent)", "agent = object"};
  const auto some_parts = rc::gen::container<std::vector<std::string>>(3, rc::gen::elementOf(parts));
  const auto joined = [](const std::vector<std::string>& three) {
    return three[0] + " & " + three[1] + " & " + three[2];
  };
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const std::string strict = joined(some_parts(rc::Random(2 * seed), 100).value());
    const std::vector<std::string> old = some_parts(rc::Random(2 * seed + 1), 100).value();
    if (!unifier.is_consistent(unifier.of(strict))) continue;
    INFO(strict << " over " << joined(old));
    const std::vector<Concept> results = unifier.credulous(strict, joined(old));
    REQUIRE_FALSE(results.empty());
    const Concept common = unifier.skeptical(strict, joined(old));
    for (const Concept& result : results) {
      CHECK((unifier.is_consistent(result) && unifier.implies(result, unifier.of(strict) & common)));
      for (const std::string& part : old)
        CHECK(unifier.implies(result, unifier.of(part)) == unifier.is_consistent(result & unifier.of(part)));
    }
  }
}

}  // namespace
}  // namespace situate
