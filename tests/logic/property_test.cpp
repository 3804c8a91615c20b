// What must hold of any tells. The generators are seeded, so a failure comes again.

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <catch2/catch.hpp>

#include "logic/definitions.hpp"
#include "logic/resolver.hpp"
#include "logic/restrictor.hpp"

namespace situate {

/// For RapidCheck's reports.
std::ostream& operator<<(std::ostream& out, const Assertion& assertion) { return out << to_string(assertion); }

namespace {

using Tells = std::vector<Assertion>;

const Terminology& terminology() {
  static Terminology terms;
  if (terms.declarations().empty()) {
    define_terms(terms, read_statements(std::make_shared<const Source>(Source{"terms", R"(
      a :< anything.  b :< anything.  c :< a.  d :< anything.  disjoint(b, d).
      v :< feat & range({x, y, z}).  w :< feat & range({x, y, z}).
      r :< role.  f :< r & feat.  g :< feat & range(a).  s :< inv(r).
      e := a & some(r, b).  h := v:{x, y} & some(f).
      c & v:x => w:{y, z}.  e => v = f.v.  the(g, d) => no(f).)"})));
  }
  return terms;
}

const std::vector<Concept>& descriptions() {
  static const std::vector<Concept> all = [] {
    std::vector<Concept> list;
    for (const char* const text : {"a",
                                   "b",
                                   "c",
                                   "d",
                                   "e",
                                   "h",
                                   "v:x",
                                   "v:{x, y}",
                                   "v:{y, z}",
                                   "w:x",
                                   "no(w)",
                                   "v = w",
                                   "v = f.v",
                                   "w = g.w",
                                   "f = g",
                                   "f.g = g",
                                   "f:o1",
                                   "f:o2",
                                   "g:o2",
                                   "g:o3",
                                   "r:o1",
                                   "r:o3",
                                   "s:o2",
                                   "some(r)",
                                   "some(r, b)",
                                   "some(f, c)",
                                   "the(g, d)",
                                   "some(f.g, b)",
                                   "all(r, a)",
                                   "all(r, d)",
                                   "all(f, v:z)",
                                   "all(s, b)",
                                   "no(r)",
                                   "no(g)",
                                   "at_most(1, r)",
                                   "at_least(2, r)",
                                   "at_most(2, r)"}) {
      list.push_back(Resolver(terminology()).concept_of(text));
    }
    return list;
  }();
  return all;
}

const std::vector<Symbol>& objects() {
  static const std::vector<Symbol> names{Symbol("o1"), Symbol("o2"), Symbol("o3")};
  return names;
}

Tells some_tells(std::size_t most = 10) {
  const auto one = rc::gen::construct<Assertion>(rc::gen::elementOf(objects()), rc::gen::elementOf(descriptions()));
  return *rc::gen::container<Tells>(*rc::gen::resize(100, rc::gen::inRange<std::size_t>(1, most)), one);
}

/// The answers to all the questions.
std::vector<bool> knowledge(const Situation& situation) {
  std::vector<bool> answers;
  for (const Symbol object : objects()) {
    for (const Concept& description : descriptions()) answers.push_back(situation.ask(object, description));
  }
  return answers;
}

/// Returns those that succeed.
Tells tell_each(Situation& situation, const Tells& tells) {
  Tells accepted;
  for (const Assertion& assertion : tells) {
    if (situation.tell({&assertion, 1})) accepted.push_back(assertion);
  }
  return accepted;
}

template <typename Property>
void check(Property property) {
  rc::detail::TestListenerAdapter listener;
  const rc::detail::TestResult result = rc::detail::checkTestable(
      property, rc::detail::TestMetadata{}, rc::detail::TestParams{.seed = 1, .maxSuccess = 400}, listener);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  INFO(report.str());
  CHECK(result.is<rc::detail::SuccessResult>());
}

TEST_CASE("the order of tells does not matter") {
  check([] {
    Tells tells = some_tells();
    Situation together(terminology());
    const bool consistent = together.tell(tells);
    for (std::size_t index = tells.size(); index > 1; --index) {
      std::swap(tells[index - 1], tells[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, index))]);
    }
    Situation shuffled(terminology());
    RC_ASSERT((tell_each(shuffled, tells).size() == tells.size()) == consistent);
    if (consistent) RC_ASSERT(knowledge(shuffled) == knowledge(together));
  });
}

TEST_CASE("a tell makes itself known, and takes no knowledge away") {
  check([] {
    Situation situation(terminology());
    for (const Assertion& assertion : some_tells()) {
      const std::vector<bool> before = knowledge(situation);
      if (!situation.tell({&assertion, 1})) continue;
      RC_ASSERT(situation.ask(assertion.object, assertion.description));
      RC_ASSERT(std::ranges::equal(before, knowledge(situation), std::less_equal{}));
    }
  });
}

TEST_CASE("a failed tell changes nothing, and its explanation is enough to make it fail") {
  int failures = 0;
  check([&] {
    Situation situation(terminology());
    for (const Assertion& assertion : some_tells(14)) {
      const Situation before = situation;
      if (situation.tell({&assertion, 1})) continue;
      ++failures;
      RC_ASSERT(knowledge(situation) == knowledge(before));
      RC_ASSERT(situation.retrieve({}) == before.retrieve({}));
      Tells culprits = situation.why_not({&assertion, 1}).value_or(Inconsistency{}).earlier;
      culprits.push_back(assertion);
      RC_ASSERT(!Situation(terminology()).tell(culprits));
    }
  });
  CHECK(failures > 100);
}

TEST_CASE("sibling situations and their parent are isolated") {
  check([] {
    Situation parent(terminology());
    Tells history = tell_each(parent, some_tells(6));
    const std::vector<bool> before = knowledge(parent);
    Situation left = parent;
    Situation right = parent;
    const Tells own = tell_each(left, some_tells(6));
    tell_each(right, some_tells(6));
    history.insert(history.end(), own.begin(), own.end());
    Situation alone(terminology());
    RC_ASSERT(alone.tell(history));
    RC_ASSERT(knowledge(left) == knowledge(alone));
    RC_ASSERT(knowledge(parent) == before);
  });
}

TEST_CASE("a restricted description is entailed, prints as it reads, and has a fingerprint of its own") {
  const Restrictor restrictor{{Symbol("a"), Symbol("b")}, {Symbol("v"), Symbol("w")}, {{Symbol("f")}, {Symbol("g")}}};
  std::map<Fingerprint, Concept> seen;
  check([&] {
    Situation situation(terminology());
    const Symbol object = objects().front();
    RC_ASSERT(situation.tell(object, {}));
    tell_each(situation, some_tells());
    const Concept description = restricted(situation, object, restrictor);
    RC_ASSERT(situation.ask(object, description));
    RC_ASSERT(Resolver(terminology()).concept_of(to_string(description)) == description);
    RC_ASSERT(seen.try_emplace(fingerprint(situation, object, restrictor), description).first->second == description);
  });
}

}  // namespace
}  // namespace situate
