// The smaller files of a language or a domain.

#include "dialogue/numbers.hpp"
#include "entities/defaults.hpp"
#include "entities/word_lists.hpp"
#include "fuzz/small_grammar.hpp"
#include "fuzz/target.hpp"
#include "generation/usage.hpp"
#include "meaning/cues.hpp"
#include "meaning/fact_rules.hpp"

namespace situate::fuzz {
namespace {

void read_reference_defaults(std::string_view bytes) {
  refuse_devices(bytes);
  std::ignore = entities::Defaults(std::array{as_file(bytes, "references.dl")}).reference.score({});
}

void read_entity_lists(std::string_view bytes) {
  const entities::WordLists lists(as_file(bytes, "entities.tsv"));
  std::ignore = lists.noun(lists["haus"], lists.stem("Häuschen"));
}

void read_usage(std::string_view bytes) {
  refuse_devices(bytes);
  const generation::Usage usage(as_file(bytes, "generation.dl"), small_grammar());
  std::ignore = usage.cost_of("a");
  std::ignore = usage.can_follow("a", "egg");
  std::ignore = usage.governed_case("in", "go");
}

void read_fact_rules(std::string_view bytes) {
  refuse_devices(bytes);
  Terminology terminology;
  Mapping mapping;
  const FactRules rules(read_statements(as_source(bytes)), terminology, &mapping);
}

void read_question_words(std::string_view bytes) {
  const dialogue::QuestionWords words(as_file(bytes, "questions.tsv"));
  dialogue::read_number(words, {"at", "least", "two", "million", "and", "1,200.5"}, 0, bytes.size() % 2 == 0);
}

void read_cues(std::string_view bytes) { std::ignore = Cues(as_file(bytes, "meaning.tsv")); }

const bool has_rules = add_target(
    "rules",
    {{"entities/defaults.cpp", "entities/observation.hpp", "entities/word_lists.cpp", "generation/usage.cpp",
      "meaning/fact_rules.cpp", "dialogue/question_words.cpp", "logic/resolver.cpp"},
     {{read_reference_defaults,
       {"form:pronoun ~>7 choice:old.\nform:{definite, bare} & rank:{second, later} ~>0.3 choice:new.\n"
        "size:listed ~>20 character:no.\n"}},
      {read_entity_lists, {project_lines("data/de/entities.tsv")}},
      {read_usage,
       {"marker(vp, {have, be}, Perfect:Yes).\nmarker(np, to).\nconstruction(unary, Polar:Yes).\nrelative(who, "
        "0.3).\n"
        "agent(by, 0).\ntolerated(loose).\norder(np, vp & dep_dtr.case:{nom, acc}).\nvp & cat:v ~>3.5 head_dtr.cat:n.\n"
        "comma(',', np, vp).\nclosed(np).\nnever(u).\nrare('a* !b', 1.5).\nalternates(a, an, 'e* !eu*').\n"
        "only_before({a, b}, \"n't\").\nonly_after(egg, '*s').\njoins_previous('.').\njoins_next('(').\n"
        "contracted(cannot).\nname(cat:n).\narticles(the, a).\ngenitive(of).\nmass(cat:n).\ngoverns(in, acc, go).\n"}},
      {read_fact_rules,
       {"prefix(x, 'x:').\nplace :< anything.\n'x:attends' :< role.\npreposition_role(venue, auf, at).\nupos(place, "
        "'NOUN').\n"
        "fact(arg1, 'x:attends', venue, predicate:{zeigen, present} & some(venue, place)).\n"}},
      {read_question_words, {project_lines("data/en/questions.tsv")}},
      {read_cues, {project_lines("data/en/meaning.tsv")}}}});

}  // namespace
}  // namespace situate::fuzz
