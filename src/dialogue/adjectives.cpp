// The Composer's adjectives: qualities, measures and comparisons.

#include <fmt/core.h>

#include "dialogue/composer.hpp"

namespace situate::dialogue {

struct Composer::Grading {
  enum class Kind : std::uint8_t { none, question, amount, comparative, superlative };

  Kind kind = Kind::none;
  bool is_reversed = false;  ///< "less", "least".
  std::size_t other = 0;     ///< The word of the amount, or of what it is compared with.
};

Composer::Grading Composer::read_grading(std::size_t adjective) {
  using Kind = Grading::Kind;
  Grading grading;
  const std::string_view degree = tree_.feature(adjective, "Degree");
  if (degree == "Cmp" || degree == "Sup") grading.kind = degree == "Cmp" ? Kind::comparative : Kind::superlative;
  // These words stand right before the adjective, wherever the parser attaches them.
  const std::size_t before = adjective - 1;
  if (adjective > 0 && grading.kind == Kind::none) {
    if (is(before, Use::how)) grading.kind = Kind::question;
    if (is(before, Use::most) || is(before, Use::fewest)) grading.kind = Kind::superlative;
    if (is(before, Use::more) || is(before, Use::less)) grading.kind = Kind::comparative;
    if (!piece(before).bounds.empty() && tree_.head(before) == adjective) grading = {Kind::amount, false, before};
    grading.is_reversed = is(before, Use::fewest) || is(before, Use::less);
    if (grading.kind != Kind::none) use(before);
  }
  for (const std::size_t dependent : tree_.dependents(adjective)) {
    const bool is_article =
        is(dependent, Use::definite) || (is(dependent, Use::locative) && dependent + 2 == adjective);
    if (grading.kind == Kind::superlative && is_article && dependent < adjective) use(dependent);
  }
  if (grading.kind == Kind::comparative) {
    if (!standard_) fail(adjective, "it needs something to compare with");
    grading.other = *standard_;
    for (const std::size_t dependent : tree_.dependents(grading.other)) {
      if (is(dependent, Use::than)) use(dependent);
    }
  }
  if (grading.kind == Kind::comparative || grading.kind == Kind::amount) {
    Words markers = tree_.dependents(grading.other);
    std::erase_if(markers, [&](std::size_t dependent) { return !is(dependent, Use::than); });
    noun_phrase(grading.other, markers);
    if (denies(grading.other)) fail(grading.other, "it has no meaning here");
  }
  return grading;
}

void Composer::qualify(std::size_t word, std::size_t adjective, bool in_phrase) {
  const Grading grading = read_grading(adjective);
  const Schema& schema = vocabulary_.schema;
  const bool rises = is(adjective, Use::greater) || is(adjective, Use::later);
  const bool falls = is(adjective, Use::smaller) || is(adjective, Use::earlier);
  branch(adjective, "the ontology has no such property for it", [&](const Draft& draft, Drafts& out) {
    const std::size_t bearer = draft.of_word[word];
    if (grading.kind != Grading::Kind::none) {
      // "the largest budget", "the latest deadline"
      const unsigned kinds = linker_.kinds(draft[bearer]);
      if (draft[bearer].is_value && (kinds & Sort::thing) == 0 && (rises || falls))
        return grade(draft, bearer,
                     {0, kinds == Sort::date ? is(adjective, Use::later) : is(adjective, Use::greater) || !falls},
                     grading, out);
      int rank = 0;
      for (const Scale& scale : vocabulary_.scales(tree_.key(adjective))) {
        const bool compares = grading.kind == Grading::Kind::superlative ||
                              (grading.kind == Grading::Kind::comparative && piece(grading.other).bounds.empty());
        if (linker_.fit(draft[bearer], schema.start({scale.property})) == Fit::bad ||
            (scale.only_compares && !compares))
          continue;
        Draft next = draft;
        next.cost += rank++;
        // The user did not name the property, so the answer does.
        if (scale.only_compares || vocabulary_.scales(tree_.key(adjective)).size() > 1)
          next.notes.push_back(
              fmt::format("'{}' is measured by {}", piece(adjective).text, vocabulary_.name(scale.property)));
        const std::size_t value = linker_.extend(next, bearer, {scale.property}, in_phrase);
        next[value].is_value = next[value].is_said = true;
        grade(std::move(next), value, scale, grading, out);
      }
      return;
    }
    for (const Wording& wording : wordings_of(adjective)) {
      if (wording.to.kind != Slot::Kind::none || !schema.properties.contains(wording.term) ||
          wording.from.kind != Slot::Kind::subject)
        continue;
      if (linker_.fit(draft[bearer], schema.start({wording.term})) != Fit::bad)
        affirm(out.emplace_back(draft), bearer, wording.term, in_phrase);
    }
    Drafts senses;
    if (!piece(adjective).senses.empty()) add_senses(draft, adjective, senses);
    for (const Draft& sense : senses) {
      const Node& own = sense[sense.of_word[adjective]];
      if (!own.classes.empty()) identify(sense, bearer, sense.of_word[adjective], out);
      if (!own.names.empty()) linker_.relate(sense, bearer, sense.of_word[adjective], {}, in_phrase, out);
    }
    if (piece(adjective).lemmas.empty()) return;
    Draft& in_text = out.emplace_back(draft);
    in_text.cost += draft[bearer].words.empty() ? Linker::text_cost : 0;
    Linker::predicate(in_text, piece(adjective).lemmas, bearer, in_phrase);
  });
}

void Composer::affirm(Draft& draft, std::size_t node, Id property, bool in_phrase) const {
  const std::size_t value = linker_.extend(draft, node, {property}, in_phrase);
  draft[value].is_said = draft[value].is_true = true;
}

void Composer::grade(Draft draft, std::size_t value, const Scale& scale, const Grading& grading, Drafts& out) const {
  const bool rises = scale.rises != grading.is_reversed;
  const Comparison comparison = rises ? Comparison::more : Comparison::less;
  if (grading.kind == Grading::Kind::question) {
    if (draft.request.root != no_node) return;
    draft.request.root = value;
  } else if (grading.kind == Grading::Kind::superlative) {
    draft[value].extreme = rises ? Extreme::greatest : Extreme::least;
  } else if (const std::size_t other = draft.of_word[grading.other]; !draft[other].bounds.empty()) {
    Bound& bound = draft[other].bounds.front();
    if (grading.kind == Grading::Kind::comparative && bound.comparison != Comparison::equal) return;
    if (grading.kind == Grading::Kind::comparative) bound.comparison = comparison;
    if (linker_.fit(draft[value], draft[other]) == Fit::bad || !Linker::merge(draft, value, other)) return;
  } else {
    if (scale.property == 0 && !draft[other].is_value) return;
    if (scale.property != 0 && linker_.fit(draft[other], vocabulary_.schema.start({scale.property})) == Fit::bad)
      return;
    const std::size_t its_value = scale.property == 0 ? other : linker_.extend(draft, other, {scale.property}, true);
    draft.request.edges.push_back(
        {.kind = Edge::Kind::comparison, .from = value, .to = its_value, .comparison = comparison, .in_phrase = true});
  }
  out.push_back(std::move(draft));
}

/// Nothing is converted, so a unit must be the property's own. Where the ontology names none, the user is told.
void Composer::check_units(const Draft& draft, std::size_t word, Drafts& out) const {
  Draft checked = draft;
  const QuestionWords::Line* unit = nullptr;
  for (const Edge& edge : draft.request.edges) {
    if (edge.kind == Edge::Kind::property && edge.to == draft.of_word[word]) unit = vocabulary_.unit(edge.property);
  }
  if (unit != nullptr && unit != piece(word).unit) return;
  if (unit == nullptr)
    checked.notes.push_back(
        fmt::format("the ontology names no unit, so the numbers are taken to be in '{}'", piece(word).unit_text));
  out.push_back(std::move(checked));
}

}  // namespace situate::dialogue
