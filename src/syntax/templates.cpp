#include "syntax/templates.hpp"

#include <algorithm>
#include <map>

#include "base/hash.hpp"

namespace situate {
namespace {

template <typename Value>
using Names = std::map<std::string, Value, std::less<>>;

template <typename Value>
int index_in(std::vector<Value>& values, const Value& value) {
  const auto index = std::ranges::find(values, value) - values.begin();
  if (index == std::ssize(values)) values.push_back(value);
  return static_cast<int>(index);
}

/// Weights are keyed by this text, so it must not depend on layout.
std::string text_of(const Expression& expression) {
  using Shape = Expression::Kind;
  static const std::map<Shape, std::string> joints{{Shape::call, ", "},      {Shape::conjunction, " & "},
                                                   {Shape::chain, "."},      {Shape::filler, ":"},
                                                   {Shape::equation, " = "}, {Shape::set, ", "}};
  std::string parts;
  for (const Expression& part : expression.parts)
    parts += (parts.empty() ? "" : joints.at(expression.kind)) + text_of(part);
  if (expression.kind == Shape::call) return expression.text + "(" + parts + ")";
  return expression.kind == Shape::set ? "{" + parts + "}" : expression.text + parts;
}

/// The first decision at which a probe has something to read.
Decision available_from(Probe::Kind kind) {
  using Kind = Probe::Kind;
  if (kind == Kind::word) return Decision::entry;
  if (kind == Kind::head || (kind >= Kind::distance && kind <= Kind::agree && kind != Kind::length)) {
    return Decision::sequence;
  }
  return Decision::phrase;
}

}  // namespace

int Templates::membership(const Expression& call, const Resolver& resolver) {
  call.require_arguments(1, 1);
  return index_in(properties_, {Property::Kind::is, 0, resolver.concept_of(call.parts[0]), {}});
}

int Templates::read_property(const Expression& expression, const Resolver& resolver) {
  using Kind = Property::Kind;
  static const Names<Kind> plain{{"form", Kind::form},   {"shape", Kind::shape},   {"position", Kind::position},
                                 {"lemma", Kind::lemma}, {"lexeme", Kind::lexeme}, {"origin", Kind::origin},
                                 {"tag", Kind::tag}};
  if (expression.is_call("is")) return membership(expression, resolver);
  Property property;
  if (expression.is_call("suffix")) {
    const std::string& length = expression.parts[0].name();
    if (length.size() != 1 || length < "1" || length > "9")
      throw Error(expression.position, "a suffix has 1 to 9 letters");
    property.kind = Kind::suffix;
    property.length = length[0] - '0';
  } else if (const auto found = plain.find(expression.name()); found != plain.end()) {
    property.kind = found->second;
  } else {
    property.kind = Kind::attribute;
    property.attribute = resolver.attribute_of(expression);
  }
  return index_in(properties_, property);
}

Probe Templates::read_probe(const Expression& expression, Decision decision, const Resolver& resolver) {
  using Kind = Probe::Kind;
  static const Names<Kind> kinds{{"word", Kind::word},
                                 {"head", Kind::head},
                                 {"first", Kind::first},
                                 {"last", Kind::last},
                                 {"head_first", Kind::head_first},
                                 {"head_last", Kind::head_last},
                                 {"sign", Kind::sign},
                                 {"head_sign", Kind::head_sign},
                                 {"distance", Kind::distance},
                                 {"direction", Kind::direction},
                                 {"length", Kind::length},
                                 {"between", Kind::between},
                                 {"like_head", Kind::like_head},
                                 {"like_word", Kind::like_word},
                                 {"equal", Kind::equal},
                                 {"agree", Kind::agree},
                                 {"schema", Kind::schema},
                                 {"relation", Kind::relation},
                                 {"violated", Kind::violated}};
  const bool chain = expression.kind == Expression::Kind::chain;
  const Expression& start = chain ? expression.parts.front() : expression;
  const auto found = kinds.find(start.text);
  if (found == kinds.end() || chain != (found->second <= Kind::head_sign) ||
      (start.kind == Expression::Kind::call) != (found->second >= Kind::between && found->second <= Kind::agree)) {
    throw Error(start.position, "expected a probe such as word.tag, head.next.form, distance or between(comma)");
  }
  Probe probe{found->second, 0, text_of(expression)};
  if (decision < available_from(probe.kind)) throw Error(start.position, "this decision has no such probe");
  if (probe.kind == Kind::sign || probe.kind == Kind::head_sign) {
    probe.index = read_property(expression.parts.back(), resolver);
    if (expression.parts.size() > 2 || properties_[probe.index].kind < Property::Kind::is) {
      throw Error(expression.parts[1].position, "a sign has attributes and is(...), nothing else");
    }
    probe.index = index_in(sign_properties_, probe.index);
  } else if (chain) {
    Column column{0, read_property(expression.parts.back(), resolver)};
    for (const Expression& step : std::span(expression.parts).subspan(1, expression.parts.size() - 2)) {
      const int direction = step.text == "previous" ? -1 : 1;
      if (direction > 0 && step.text != "next") throw Error(step.position, "expected previous or next");
      column.route =
          index_in(routes_, {column.route, {direction, step.parts.empty() ? -1 : membership(step, resolver)}});
    }
    probe.index = index_in(columns_, column);
    if (decision <= Decision::sequence) index_in(tagging_columns_, probe.index);
  } else if (probe.kind == Kind::between) {
    probe.index = membership(start, resolver);
  } else if (!start.parts.empty()) {
    if (probe.kind == Kind::agree) std::ignore = resolver.attribute_of(start.parts[0]);
    probe.index = read_property(start.parts[0], resolver);
    if (probe.kind == Kind::agree) index_in(agreeing_properties_, probe.index);
  }
  return probe;
}

void Templates::add_use(TemplateSet& set, std::size_t probe, TemplateSet::Use use) const {
  const Probe& asked = set.probes[probe];
  const auto kind = static_cast<std::size_t>(asked.kind);
  const auto read = [&](int place) {
    return TemplateSet::Read{static_cast<std::uint32_t>(place), static_cast<std::uint32_t>(use.family), use.factor};
  };
  if (kind < set.of_entry.size() && columns_[asked.index].route == 0 &&
      properties_[columns_[asked.index].property].of_entry()) {
    set.of_entry[kind].push_back(read(columns_[asked.index].property));
  } else if (kind < set.reads.size()) {
    set.reads[kind].push_back(read(asked.index));
  } else {
    auto& questions =
        set.computed[static_cast<std::size_t>(asked.kind == Probe::Kind::length ? Side::dependent : Side::both)];
    auto question = std::ranges::find(questions, probe, &TemplateSet::Question::probe);
    if (question == questions.end()) question = questions.insert(question, {probe, {}});
    question->uses.push_back(use);
  }
}

void Templates::add_template(Decision decision, std::uint64_t seed, const std::vector<Probe>& probes) {
  TemplateSet& set = sets_[static_cast<std::size_t>(decision)];
  Template result{seed, {}};
  for (const Probe& probe : probes) {
    const std::size_t index = std::ranges::find(set.probes, probe.text, &Probe::text) - set.probes.begin();
    if (index == set.probes.size()) set.probes.push_back(probe);
    add_use(set, index, {set.templates.size(), mix(seed, result.probes.size()) | 1U});
    result.probes.push_back(index);
  }
  set.seeds.push_back(seed);
  set.templates.push_back(std::move(result));
}

void Templates::add(const Expression& call, const Resolver& resolver) {
  static const Names<Decision> decisions{{"entry", Decision::entry},       {"sequence", Decision::sequence},
                                         {"scouting", Decision::scouting}, {"attachment", Decision::attachment},
                                         {"relation", Decision::relation}, {"phrase", Decision::phrase}};
  call.require_arguments(2, SIZE_MAX);
  const auto decision = decisions.find(call.parts[0].name());
  if (decision == decisions.end()) {
    throw Error(call.parts[0].position, "expected entry, sequence, scouting, attachment, relation or phrase");
  }
  for (const Expression& body : std::span(call.parts).subspan(1)) {
    std::vector<Probe> probes;
    for (const Expression& part : body.kind == Expression::Kind::conjunction ? body.parts : std::vector{body}) {
      probes.push_back(read_probe(part, decision->second, resolver));
    }
    add_template(decision->second, hash_text(decision->first + ": " + text_of(body)), probes);
  }
}

}  // namespace situate
