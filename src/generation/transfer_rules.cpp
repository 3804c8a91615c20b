#include "generation/transfer_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/unicode.hpp"

namespace situate::generation {
namespace {

bool names_function_words(std::string_view key) {
  static const std::set<std::string_view> relations{"aux", "aux:pass", "case",  "cc",   "cc:preconj",
                                                    "cop", "fixed",    "punct", "mark", "compound:prt"};
  return relations.contains(key);
}

bool choice_of(const Expression& value, std::string_view yes, std::string_view no) {
  if (value.name() != yes && value.name() != no) throw Error(value.position, fmt::format("expected {} or {}", yes, no));
  return value.name() == yes;
}

void add_condition(Side& side, const std::string& key, const Expression& value) {
  if (key == "pos") {
    side.upos = value.name();
  } else if (key == "determiner") {
    side.determiner = value.name();
  } else if (key == "controls") {
    side.controls = choice_of(value, "yes", "no");
  } else if (key == "as") {
    side.is_quantifier = choice_of(value, "quantifier", "modifier");
  } else if (key == "negated") {
    side.is_negated = choice_of(value, "yes", "no");
  } else if (is_capitalized(key) || names_function_words(key)) {
    side.properties[key] = value.name();
  } else {
    side.slots.push_back({key, value.name(), !value.quoted && is_capitalized(value.name())});
  }
}

std::span<const Expression> conditions_of(const Expression& side) {
  return side.kind == Expression::Kind::conjunction ? std::span(side.parts) : std::span(&side, 1);
}

Side side_of(const Expression& expression) {
  Side side;
  for (const Expression& part : conditions_of(expression)) {
    if (part.kind == Expression::Kind::filler) {
      add_condition(side, part.parts[0].name(), part.parts[1]);
    } else if (part.kind == Expression::Kind::name && side.predicate.empty()) {
      side.predicate = normalize_spelling(part.text);
    } else {
      throw Error(part.position, "a side is one word, with conditions of the form name:value");
    }
  }
  if (side.predicate.empty() && !side.slots.empty()) throw Error(expression.position, "arguments need a word");
  return side;
}

Periphrasis periphrasis_of(const Expression& call) {
  const auto is_condition = [](const Expression& part) { return part.kind == Expression::Kind::filler; };
  Periphrasis result{std::ranges::all_of(conditions_of(call.parts[0]), is_condition) ? 1U : 0U};
  result.words = side_of(call.parts[result.side]);
  for (const Expression& part : conditions_of(call.parts[1 - result.side])) {
    const std::string key = is_condition(part) ? part.parts[0].name() : "";
    if (key == "ending" || key == "plural") {
      (key == "ending" ? result.ending : result.plural_ending) = part.parts[1].name();
    } else if (is_capitalized(key) && result.name.empty()) {
      result.name = key;
      result.value = part.parts[1].name();
    } else {
      throw Error(part.position, "expected one property, and ending:... or plural:...");
    }
  }
  if (result.words.predicate.empty() || result.name.empty() || (result.name != "Number" && result.ending.empty())) {
    throw Error(call.position, "one side needs a word, and the other a Number, or another property with an ending");
  }
  return result;
}

std::multiset<std::string> variables_of(const Side& side) {
  std::multiset<std::string> variables;
  for (const Side::Slot& slot : side.slots) {
    if (slot.is_variable) variables.insert(slot.filler);
  }
  return variables;
}

}  // namespace

std::optional<ArgumentRole> Side::Slot::role() const {
  if (function == "arg1") return ArgumentRole::arg1;
  if (function == "arg2") return ArgumentRole::arg2;
  return function == "arg3" ? std::optional(ArgumentRole::arg3) : std::nullopt;
}

void add_arguments(Semantics& semantics, std::size_t node, const Side& side,
                   const std::function<std::vector<Node::Argument>(const std::string&)>& fillers) {
  for (const Side::Slot& slot : side.slots) {
    const std::optional<ArgumentRole> role = slot.role();
    std::vector<Node::Argument> arguments;
    if (slot.is_variable) arguments = fillers(slot.filler);
    if (!slot.is_variable) arguments = {{ArgumentRole::arg2, semantics.add_entity({Node::Kind::entity, slot.filler})}};
    for (const Node::Argument& argument : arguments) {
      if (role) semantics.nodes[node].arguments.push_back({*role, argument.node, argument.scopal});
      if (!role) semantics.add_modifier(slot.function, node, argument.node);
    }
  }
}

void TransferRules::add(const Statement& statement) {
  const Expression& call = statement.left;
  const std::vector<Expression>& parts = call.parts;
  const bool is_directive = statement.kind == Statement::Kind::directive;
  if (is_directive && call.is_call("languages")) {
    call.require_arguments(2, 2);
    const std::array named{parts[0].name(), parts[1].name()};
    if (languages[0].empty()) languages = named;
    if (named != languages)
      throw Error(call.position, fmt::format("expected {} and {}, in this order", languages[0], languages[1]));
  } else if (is_directive && (call.is_call("pair") || call.is_call("variant"))) {
    call.require_arguments(2, 2);
    Pairing pairing{{side_of(parts[0]), side_of(parts[1])},
                    call.is_call("pair") ? Pairing::Origin::rule : Pairing::Origin::variant};
    if (variables_of(pairing.sides[0]) != variables_of(pairing.sides[1])) {
      throw Error(call.position, "the two sides must have the same variables");
    }
    pairings.push_back(std::move(pairing));
  } else if (is_directive && call.is_call("periphrasis")) {
    call.require_arguments(2, 2);
    periphrases.insert(periphrases.begin(), periphrasis_of(call));  // The user's are read last, and come first.
  } else if (is_directive && (call.is_call("dictionary_tag") || call.is_call("placeholder"))) {
    auto& table = call.is_call("placeholder") ? dictionary.functions : dictionary.parts_of_speech;
    for (const Expression& part : std::span(parts).subspan(1)) table[part.name()] = parts[0].name();
  } else if (is_directive && (call.is_call("personal") || call.is_call("before_verb"))) {
    for (const Expression& part : parts)
      (call.is_call("personal") ? dictionary.personal : dictionary.ignored).insert(part.name());
  } else {
    throw Error(call.position,
                "expected languages, pair, variant, periphrasis, dictionary_tag, placeholder, personal or before_verb");
  }
}

bool is_transfer_file(const std::vector<Statement>& statements) {
  return std::ranges::any_of(statements, [](const Statement& statement) {
    return statement.left.is_call("languages") || statement.left.is_call("pair") ||
           statement.left.is_call("periphrasis");
  });
}

}  // namespace situate::generation
