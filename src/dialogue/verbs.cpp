// How the Composer joins a clause's arguments: by a property, an event, a copula, or a predication of the text.

#include "dialogue/composer.hpp"

namespace situate::dialogue {
namespace {

constexpr const char* unrelated = "the ontology does not relate it to the rest of the question";

bool is_oblique(const Slot& slot) { return slot.kind == Slot::Kind::oblique; }

}  // namespace

void Composer::link_copula(const Parts& parts) {
  Words plain;
  for (const Argument& argument : parts.arguments) {
    if (!is_oblique(argument.slot)) plain.push_back(argument.word);
    if (argument.slot.kind == Slot::Kind::dative) fail(argument.word, unrelated);
  }
  const bool equates = is(parts.verb, Use::be) || is(parts.verb, Use::naming);
  if (plain.empty() || plain.size() > (equates ? 2 : 1))
    fail(parts.verb, "the ontology has no such verb for these words");
  const bool is_alone = parts.arguments.size() == 1 && parts.adjectives.empty();
  if (is_alone && !is(parts.verb, Use::be) && !is(parts.verb, Use::exist) && !is(parts.verb, Use::naming))
    fail(parts.verb, "it needs a place");
  if (plain.size() == 2) {
    branch(parts.verb, "the two sides cannot be the same", [&](const Draft& draft, Drafts& out) {
      const std::size_t one = draft.of_word[plain[0]];
      const std::size_t other = draft.of_word[plain[1]];
      const bool asks_how = is(plain[0], Use::how) || is(plain[1], Use::how);
      if (asks_how && !is(parts.verb, Use::naming) && !draft[one].is_value && !draft[other].is_value) return;
      const bool differ = !draft[one].names.empty() && !draft[other].names.empty();
      const bool is_kind = has_dependent(plain[1], Use::indefinite) && is(plain[0], Use::what) &&
                           draft[one].is_blank() && draft[other].classes.size() == 1 &&
                           draft.request.degree(other) == 0;
      if (!parts.is_negated && !differ && !is_kind) return identify(draft, one, other, out);
      Draft& next = out.emplace_back(draft);
      next.request.edges.push_back(
          {.kind = is_kind ? Edge::Kind::subclass_of : Edge::Kind::identity, .from = other, .to = one});
      if (is_kind) next[other].names = std::exchange(next[other].classes, {}).front();  // "What is a cow?"
    });
  }
  for (const std::size_t adjective : parts.adjectives) qualify(plain.front(), adjective, parts.in_phrase);
  for (Draft& draft : drafts_) draft.cost += is(parts.verb, Use::locative_verb) ? 1 : 0;
  link_circumstances(parts, plain.front());
}

void Composer::link_circumstances(const Parts& parts, std::size_t subject) {
  for (const Argument& argument : parts.arguments) {
    if (!is_oblique(argument.slot)) continue;
    branch(argument.word, unrelated, [&](const Draft& draft, Drafts& out) {
      attach(draft, subject, argument.word, argument.slot.preposition, parts.in_phrase, out);
    });
  }
}

void Composer::link_possession(const Parts& parts) {
  std::array<Words, 2> sides;
  for (const Argument& argument : parts.arguments) {
    if (argument.slot.kind == Slot::Kind::dative) fail(argument.word, unrelated);
    if (!is_oblique(argument.slot)) sides[argument.slot.kind == Slot::Kind::subject ? 0 : 1].push_back(argument.word);
  }
  if (sides[0].size() != 1 || sides[1].size() != 1) fail(parts.verb, "it needs a subject and an object");
  branch(sides[1][0], unrelated, [&](const Draft& draft, Drafts& out) {
    // "What does it have?" has too many answers to choose one.
    const Node& had = draft[draft.of_word[sides[1][0]]];
    if (had.is_blank() && !had.is_value) return;
    const std::size_t found = out.size();
    attach(draft, sides[0][0], sides[1][0], {}, parts.in_phrase, out);
    // A verb that a label has goes first.
    for (std::size_t index = found; index < out.size() && !wordings_of(parts.verb).empty(); ++index)
      out[index].cost += had.is_value ? 0 : 1;
  });
  either({[&] { link_circumstances(parts, sides[1][0]); },
          [&] {
            for (Draft& draft : drafts_) draft.cost += 1;
            link_circumstances(parts, sides[0][0]);
          }});
}

void Composer::link_event(const Parts& parts, const Wording& wording) {
  branch(parts.verb, unrelated, [&](const Draft& draft, Drafts& out) {
    Draft& next = out.emplace_back(draft);
    next.of_word[parts.verb] = next.request.add({});
    Node& event = next.request.nodes.back();
    event.classes = {{wording.term}};
    event.is_said = true;
  });
  for (const Argument& argument : parts.arguments) {
    branch(argument.word, unrelated, [&](const Draft& draft, Drafts& out) {
      const std::size_t event = draft.of_word[parts.verb];
      const std::size_t node = draft.of_word[argument.word];
      // "Which performances run tonight?"
      if (!draft[node].classes.empty() && linker_.fit(draft[event], draft[node]) == Fit::good)
        return identify(draft, event, node, out);
      const bool is_agent = argument.slot.kind == Slot::Kind::subject;
      Drafts related;
      linker_.relate(draft, event, node, is_agent ? "" : argument.slot.preposition, parts.in_phrase, related);
      for (Draft& one : related) {
        // Each property takes one argument.
        const Id property = one.request.edges[draft.request.edges.size()].property;
        const auto is_taken = [&](const Edge& edge) {
          return edge.property == property && (edge.from == event || edge.to == event);
        };
        if (std::ranges::none_of(draft.request.edges, is_taken)) out.push_back(std::move(one));
      }
    });
  }
}

void Composer::link_text(const Parts& parts) {
  const Id lemma = vocabulary_.schema.predicate(tree_.lexeme(parts.verb));
  const bool is_copula = is(parts.verb, Use::be);
  std::vector<int> roles;
  for (const Argument& argument : parts.arguments) {
    const int role = static_cast<int>(argument.slot.kind) + 1;
    if (!is_oblique(argument.slot) && contains(roles, role)) fail(argument.word, unrelated);
    if (!is_oblique(argument.slot)) roles.push_back(role);
    if (is(argument.word, Use::how)) fail(argument.word, "questions with this word are not supported");
  }
  if (is_copula && roles.size() < 2) fail(parts.verb, unrelated);
  Words modifiers = parts.adverbs;
  for (const std::size_t adjective : parts.adjectives) {
    if (!piece(adjective).lemmas.empty()) modifiers.push_back(adjective);
  }
  for (const std::size_t modifier : modifiers) use(modifier);
  branch(parts.verb, "a text's verb takes only things as arguments", [&](const Draft& draft, Drafts& out) {
    // A copula says the same in both directions.
    for (int turned = 0; turned < (is_copula ? 2 : 1); ++turned) {
      Draft next = draft;
      next.cost += Linker::text_cost;
      const std::size_t event = next.of_word[parts.verb] = next.request.add({});
      next[event].words = {lemma};
      next[event].is_predication = next[event].is_said = true;
      for (const Argument& argument : parts.arguments) {
        const std::size_t node = draft.of_word[argument.word];
        if (is_oblique(argument.slot)) continue;
        if ((linker_.kinds(draft[node]) & Sort::thing) == 0 || draft[node].is_counted) return;
        const int role = static_cast<int>(argument.slot.kind) + 1;
        Linker::add_role(next, event, turned == 1 ? 3 - role : role, node, parts.in_phrase);
      }
      for (const std::size_t modifier : modifiers)
        Linker::predicate(next, piece(modifier).lemmas, event, parts.in_phrase);
      out.push_back(std::move(next));
    }
  });
  for (const Argument& argument : parts.arguments) {
    if (!is_oblique(argument.slot)) continue;
    branch(argument.marker.value_or(argument.word), "the text does not have this word",
           [&](const Draft& draft, Drafts& out) {
             linker_.relate_in_text(draft, draft.of_word[parts.verb], draft.of_word[argument.word],
                                    argument.slot.preposition, parts.in_phrase, out);
           });
  }
}

/// One verb can say several properties at once: "born in Leipzig in 1970".
struct Composer::Linking {
  const Parts& parts;
  const std::vector<Wording>& wordings;
  std::vector<bool> is_linked;
  std::size_t* stuck;  ///< The last argument that found no place.
};

void Composer::link_properties(const Parts& parts, const std::vector<Wording>& wordings) {
  const std::size_t head = tree_.head(parts.verb).value_or(parts.verb);
  if (tree_.is(parts.verb, "cop") && tree_.upos(head) == "ADJ" && tree_.feature(head, "Degree") != "Cmp" &&
      tree_.feature(head, "Degree") != "Sup")
    use(head);
  std::size_t stuck = parts.verb;
  use(parts.verb);
  Drafts next;
  for (const Draft& draft : drafts_)
    link_next(draft, {parts, wordings, std::vector<bool>(parts.arguments.size()), &stuck}, next);
  if (next.empty()) fail(stuck, stuck == parts.verb ? "the ontology has no such verb for these words" : unrelated);
  prune(next);
  drafts_ = std::move(next);
  // "How long does it last?"
  const auto is_amount = [&](const Wording& wording) {
    return vocabulary_.schema.end({wording.term}).kinds == Sort::number;
  };
  for (const std::size_t adjective : parts.adjectives) {
    if (adjective != head && std::ranges::all_of(wordings, is_amount))
      qualify(parts.arguments.front().word, adjective, parts.in_phrase);
  }
}

void Composer::link_next(const Draft& draft, const Linking& linking, Drafts& out) const {
  const std::vector<Argument>& arguments = linking.parts.arguments;
  // Subjects and objects come first, since only the verb can take them.
  std::size_t next = arguments.size();
  for (std::size_t index = arguments.size(); index-- > 0;) {
    if (!linking.is_linked[index] &&
        (next == arguments.size() || !is_oblique(arguments[index].slot) || is_oblique(arguments[next].slot)))
      next = index;
  }
  if (next == arguments.size()) return out.push_back(draft);
  const std::size_t found = out.size();
  for (const Wording& wording : linking.wordings) link_wording(draft, linking, next, wording, out);
  if (is_oblique(arguments[next].slot) && contains(linking.is_linked, true)) {
    // It can tell more of another argument: "Which cows eat grass in Essen?"
    Linking rest = linking;
    rest.is_linked[next] = true;
    for (std::size_t other = 0; other < arguments.size(); ++other) {
      Drafts related;
      if (linking.is_linked[other] && draft.of_word[arguments[next].word] != draft.request.root)
        attach(draft, arguments[other].word, arguments[next].word, arguments[next].slot.preposition, true, related);
      for (Draft& one : related) {
        one.cost += 3;
        link_next(one, rest, out);
      }
    }
  }
  if (out.size() == found && *linking.stuck == linking.parts.verb && contains(linking.is_linked, true))
    *linking.stuck = arguments[next].word;
}

void Composer::link_wording(const Draft& draft, const Linking& linking, std::size_t next, const Wording& wording,
                            Drafts& out) const {
  const std::vector<Argument>& arguments = linking.parts.arguments;
  const QuestionWords& words = vocabulary_.words;
  // What it costs to take the argument for the slot, or -1.
  const auto cost_of = [&](std::size_t index, const Slot& slot) {
    const Slot& own = arguments[index].slot;
    if (!is_oblique(slot)) return own.kind == slot.kind ? 0 : -1;
    if (!is_oblique(own) || linking.is_linked[index]) return -1;
    if (own.preposition == slot.preposition || own.preposition.empty()) return 0;
    if (slot.preposition.empty()) return linker_.is_neutral(own.preposition) ? 0 : -1;
    // "works at" for "works for"; never "flies from" for "flies to".
    return words.has(Use::locative, own.preposition) ? 2 : -1;
  };
  const std::size_t none = arguments.size();
  for (std::size_t from = 0; from <= none; ++from) {
    for (std::size_t to = 0; to <= none; ++to) {
      const int from_cost = from == none ? 2 : cost_of(from, wording.from);
      const int to_cost = to == none ? (wording.to.kind == Slot::Kind::none ? 0 : 2) : cost_of(to, wording.to);
      const bool leaves_open = from == none || (to == none && wording.to.kind != Slot::Kind::none);
      if ((from != next && to != next) || from == to || from_cost < 0 || to_cost < 0 ||
          (leaves_open && contains(linking.is_linked, true)))
        continue;
      // A slot stays empty only if no argument has its place.
      const Slot& empty = from == none ? wording.from : wording.to;
      if (leaves_open && std::ranges::any_of(arguments, [&](const Argument& one) {
            return one.slot == empty || (is_oblique(empty) && is_oblique(one.slot) && asks(one.word));
          }))
        continue;
      Draft linked = draft;
      linked.cost += wording.cost + from_cost + to_cost;
      const std::size_t start = linked.request.add({});
      const std::size_t end = linker_.extend(linked, start, {wording.term}, linking.parts.in_phrase);
      linked[end].is_true = wording.to.kind == Slot::Kind::none;
      linked[from == none ? start : end].is_open = leaves_open;
      Linking rest = linking;
      Drafts filled{linked};
      for (const auto& [index, slot] : {std::pair{from, start}, {to, end}}) {
        if (index == none) continue;
        rest.is_linked[index] = true;
        const Argument& argument = arguments[index];
        const bool is_exact =
            argument.slot.kind == Slot::Kind::subject || argument.slot == (index == from ? wording.from : wording.to);
        const Category wanted = draft[draft.of_word[argument.word]].wanted;
        const auto need = is_exact                    ? Linker::Need::nothing
                          : wanted == Category::place ? Linker::Need::no_clash
                                                      : Linker::Need::evidence;
        Drafts more;
        for (const Draft& one : filled)
          linker_.fill(one, slot, one.of_word[argument.word], argument.slot.preposition, need, more);
        filled = std::move(more);
      }
      for (const Draft& one : filled) link_next(one, rest, out);
    }
  }
}

}  // namespace situate::dialogue
