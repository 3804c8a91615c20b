#include "patterns/pattern_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/files.hpp"
#include "base/unicode.hpp"
#include "logic/lexer.hpp"
#include "logic/resolver.hpp"

namespace situate::patterns {
namespace {

bool is_directive(const PatternStatement& one) {
  return !one.pattern && one.statement.kind == Statement::Kind::directive && !one.statement.left.is_call("disjoint");
}

bool is_computed(const Expression& part) {
  return part.kind == Expression::Kind::filler &&
         (part.parts[1].kind == Expression::Kind::call || is_variable(part.parts[1]));
}

/// The place of an argument among the words that it can be.
std::size_t choice_in(const Expression& argument, const std::vector<std::string_view>& choices) {
  const auto found = std::ranges::find(choices, argument.name());
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  std::string names;
  for (const std::string_view choice : choices) names.append(names.empty() ? "" : ", ").append(choice);
  throw Error(argument.position, "expected one of " + names);
}

/// The description as the lexicon would give it.
Symbol checked_entry(const Concept& description, const Grammar& grammar, const Position& position) {
  const Symbol entry(to_string(description));
  try {
    std::ignore = grammar.lexical_description(entry);
  } catch (const Error& error) {
    throw Error(position, error.what());
  }
  return entry;
}

void alias_types_in(const Regex& regex, Types& types) {
  if (regex.kind == Regex::Kind::span) types.alias(regex.description);
  for (const Regex& part : regex.parts) alias_types_in(part, types);
}

}  // namespace

PatternSet::PatternSet(const PatternFiles& files, const Grammar& grammar) : alphabet_{&grammar, &types_} {
  PatternReader reader;
  std::vector<PatternStatement> statements;
  for (const std::filesystem::path& file : files.patterns) {
    statements.emplace_back().statement.left.text = "stage";
    std::ranges::move(reader.read(file), std::back_inserter(statements));
  }
  for (const std::filesystem::path& file : files.gazetteers) add_gazetteer(file, files);
  for (const PatternStatement& one : statements) {
    if (!is_directive(one) || !one.statement.left.is_call("gazetteer")) continue;
    for (const Expression& file : one.statement.left.parts) {
      if (!path_exists(path_in(file))) throw Error(file.position, path_in(file).string() + ": no such file");
      add_gazetteer(path_in(file), files);
    }
  }
  if (!files.compiled_gazetteer.empty()) vocabulary.lists.push_back({Gazetteer(files.compiled_gazetteer), {}, false});
  define_types(statements);
  for (const PatternStatement& one : statements) {
    if (one.pattern) add_rule(*one.pattern);
    if (is_directive(one)) add_directive(one.statement.left, files);
  }
  alphabet_.named.clear();  // They point into the statements.
  std::erase_if(stages, [](const Stage& stage) { return !stage.is_tagger && stage.first_rule == stage.end_of_rules; });
}

const Kind* PatternSet::kind_of(Symbol type) const {
  const auto found = bare_kinds_.find(type);
  return found == bare_kinds_.end() ? nullptr : found->second;
}

void PatternSet::add_gazetteer(const std::filesystem::path& file, const PatternFiles& files) {
  const std::string extension = to_lower(file.extension().string());
  if (extension == ".csv") throw Error(file.string() + ": a gazetteer has tabs between its cells; save it as .tsv");
  const bool is_table = extension == ".tsv" || extension == ".txt" || extension == ".tab" || !files.read_ontology;
  has_ontology_ |= !is_table;
  vocabulary.lists.push_back(
      {Gazetteer(is_table ? read_listings(file) : files.read_ontology(file, types_.terminology())), {}, true});
}

void PatternSet::define_types(const std::vector<PatternStatement>& statements) {
  std::vector<Statement> axioms;
  for (const PatternStatement& one : statements) {
    if (!one.pattern && !is_directive(one)) axioms.push_back(one.statement);
    if (!has_ontology_ || (!one.pattern && one.statement.left.is_call("class"))) continue;
    if (one.pattern) alias_types_in(one.pattern->regex, types_);
    types_.alias(one.statement.left);
    types_.alias(one.statement.right);
  }
  std::vector<Expression> descriptions;
  for (const Vocabulary::List& list : vocabulary.lists) {
    for (const auto& [text, position] : list.gazetteer.descriptions()) {
      types_.admit(descriptions.emplace_back(expression_at(position, text)));
    }
  }
  for (const PatternStatement& one : statements) {
    if (one.pattern && one.pattern->output) types_.admit(*one.pattern->output);
  }
  types_.define(std::move(axioms));
  for (const PatternStatement& one : statements) {
    if (is_directive(one)) types_.add(one.statement.left);
  }
  auto description = descriptions.begin();
  for (Vocabulary::List& list : vocabulary.lists) {
    for (; list.kinds.size() < list.gazetteer.descriptions().size(); ++description) {
      list.kinds.push_back(&types_.kind_of(conjuncts_of(*description), description->position));
    }
  }
  for (const Declaration& declaration : types_.terminology().declarations()) {
    if (declaration.kind != Declaration::Kind::concept_name || !is_plain_name(declaration.name.text())) continue;
    if (Situation(types_.terminology()).tell(declaration.name, Concept::named(declaration.name))) {
      bare_kinds_.emplace(declaration.name, &types_.kind_of(declaration.name));
    }
  }
}

void PatternSet::add_rule(const WrittenPattern& pattern) {
  if (alphabet_.named.contains(pattern.name)) throw Error(pattern.position, "a pattern above has this name");
  Rule rule{Symbol(pattern.name), Automaton(pattern.regex, alphabet_)};
  alphabet_.named.emplace(pattern.name, &pattern.regex);
  if (!pattern.output) return;
  rule.match = rule.automaton.capture("Match");
  rule.head = rule.automaton.capture("Head");
  std::vector<Expression> constants;
  for (const Expression& part : conjuncts_of(*pattern.output)) {
    if (is_computed(part)) {
      rule.fields.push_back({Symbol(part.parts[0].name()), Formula(part.parts[1], rule.automaton)});
    } else {
      constants.push_back(part);
    }
  }
  if (!pattern.output->is_word("nothing")) rule.kind = &types_.kind_of(constants, pattern.output->position);
  if (pattern.entry) add_entry(*pattern.entry, rule);
  rules.push_back(std::move(rule));
  stages.back().end_of_rules = rules.size();
}

void PatternSet::add_entry(const Expression& entry, Rule& rule) const {
  const Resolver resolver(grammar().terminology);
  Concept description;
  for (const Expression& part : conjuncts_of(entry)) {
    if (!is_computed(part)) {
      description = description & resolver.concept_of(part);
      continue;
    }
    rule.entry_variables.push_back({resolver.attribute_of(part.parts[0]), Formula(part.parts[1], rule.automaton)});
    if (!rule.entry_variables.back().formula.is_agreement()) {
      throw Error(part.parts[1].position, "a lexical entry can take agreement variables only");
    }
  }
  if (description->is_anything()) throw Error(entry.position, "expected a word class of the grammar");
  rule.entry = checked_entry(description, grammar(), entry.position).text();
}

void PatternSet::add_directive(const Expression& call, const PatternFiles& files) {
  if (call.is_call("gazetteer") || call.is_call("label") || call.is_call("class")) return;
  if (call.is_word("stage")) {
    begin_stage();
  } else if (call.is_call("numerals")) {
    call.require_arguments(1, 1);
    vocabulary.numerals = Numerals(path_in(call.parts[0]));
  } else if (call.is_call("inflection")) {
    auto& endings =
        choice_in(call.parts[0], {"last", "inner"}) == 0 ? vocabulary.last_endings : vocabulary.inner_endings;
    for (const Expression& ending : std::span(call.parts).subspan(1)) {
      if (std::ranges::count(endings, ending.name()) == 0) endings.push_back(ending.name());
    }
  } else if (call.is_call("tagger")) {
    add_tagger(call, files);
  } else if (call.is_call("item")) {
    add_item_type(call);
  } else if (call.is_call("short_form")) {
    add_shortening(call);
  } else {
    throw Error(call.position, fmt::format("'{}' is no statement of a pattern file; a pattern is written "
                                           "name :> words -> output.",
                                           call.text));
  }
}

void PatternSet::add_tagger(const Expression& call, const PatternFiles& files) {
  if (std::ranges::any_of(stages, &Stage::is_tagger)) throw Error(call.position, "there is a tagger above");
  for (const Expression& attribute : std::span(call.parts).subspan(1)) {
    tagger_attributes.push_back(Resolver(grammar().terminology).attribute_of(attribute).text());
  }
  begin_stage();
  stages.back().is_tagger = true;
  begin_stage();
  if (files.untrained) return;
  const std::filesystem::path weights = files.weights.empty() ? path_in(call.parts[0]) : files.weights;
  for (const Symbol label : model.emplace(weights).labels()) {
    tagged_kinds.push_back(kind_of(types_.type_with_label(label)));
    if (tagged_kinds.back() == nullptr) {
      throw Error(fmt::format("{0}: no type has its label {1}; state label(TYPE, '{1}'). in a pattern file",
                              weights.string(), label.text()));
    }
  }
}

void PatternSet::add_item_type(const Expression& call) {
  call.require_arguments(3, 4);
  const Expression& entry = call.parts[1];
  const Symbol description =
      checked_entry(Resolver(grammar().terminology).concept_of(entry), grammar(), entry.position);
  std::vector<AgreementVariable> none;
  item_types.push_back({types_.type_of(call.parts[0]), WordTest(entry, grammar(), none), description,
                        choice_in(call.parts[2], {"first", "last"}) == 1});
  if (call.parts.size() == 4) item_types.back().takes_tagged = choice_in(call.parts[3], {"unless_tagged"}) != 0;
}

void PatternSet::add_shortening(const Expression& call) {
  call.require_arguments(3, 3);
  const Symbol label = types_.kind_of(types_.type_of(call.parts[0])).label;
  if (label.empty()) throw Error(call.parts[0].position, "only a type with a label has short forms");
  const std::size_t part = choice_in(call.parts[1], {"whole", "last_words", "first_words", "initials"});
  const std::optional<double> evidence = plain_number(call.parts[2].name());
  if (!evidence || std::abs(*evidence) > 100) throw Error(call.parts[2].position, "expected a number up to 100");
  shortenings.push_back({label, static_cast<Shortening::Part>(part), static_cast<float>(*evidence)});
}

}  // namespace situate::patterns
