#include "generation/usage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/unicode.hpp"
#include "logic/resolver.hpp"

namespace situate::generation {

class Usage::Reader {
 public:
  Reader(Usage& usage, const Grammar& grammar) : usage_(usage), grammar_(grammar), resolver_(grammar.terminology) {}

  void read(const Statement& statement) {
    const Expression& call = statement.left;
    if (statement.kind == Statement::Kind::weighted_default) {
      usage_.defaults.push_back(
          {resolver_.concept_of(call), resolver_.concept_of(statement.right), statement.weight, add_test(call)});
      add_test(statement.right);
    } else if (statement.kind != Statement::Kind::directive || call.kind != Expression::Kind::call ||
               !(read_function_words(call) || read_phrases(call) || read_spelling(call) || read_naming(call))) {
      throw Error(call.position, "this is no statement of a generation.dl");
    }
  }

 private:
  /// A name, or those of a set.
  static std::vector<std::string> names_of(const Expression& expression) {
    if (expression.kind != Expression::Kind::set) return {expression.name()};
    std::vector<std::string> names;
    names.reserve(expression.parts.size());
    for (const Expression& part : expression.parts) names.push_back(part.name());
    return names;
  }

  static void add_names(const Expression& expression, StringSet& set) {
    for (std::string& name : names_of(expression)) set.insert(std::move(name));
  }

  static Cost weight_of(const Expression& expression) {
    const std::string& text = expression.name();
    double value = -1;
    const auto [stop, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (stop != text.data() + text.size() || !(value >= 0 && value <= 10'000)) {
      throw Error(expression.position, "expected a weight from 0 to 10000");
    }
    return static_cast<Cost>(std::lround(value * cost_unit));
  }

  [[nodiscard]] const Schema& schema_of(const Expression& name) const {
    const auto found = std::ranges::find(grammar_.schemata, Symbol(name.name()), &Schema::name);
    if (found == grammar_.schemata.end()) throw Error(name.position, "the grammar has no schema of this name");
    return *found;
  }

  std::size_t add_test(const Expression& expression) {
    if (usage_.tests.size() == max_tests) {
      throw Error(expression.position, fmt::format("more than {} descriptions of phrases", max_tests));
    }
    PhraseTest test;
    for (const Concept& part : conjuncts(resolver_.concept_of(expression))) {
      Concept* side = nullptr;
      for (const Schema& schema : grammar_.schemata) {
        if (side != nullptr || (part->kind != Term::Kind::some && part->kind != Term::Kind::the)) break;
        const auto daughter = std::ranges::find(schema.daughters, part->role);
        if (daughter == schema.daughters.end()) continue;
        side = schema.head == daughter - schema.daughters.begin() ? &test.head : &test.dependent;
      }
      if (side != nullptr) *side = *side & part->parts[0];
      if (side == nullptr) test.schema = test.schema & part;
    }
    usage_.tests.push_back(std::move(test));
    return usage_.tests.size() - 1;
  }

  void add_marker(const Expression& schema, std::string lemma, const Expression* property) {
    Marker marker{schema_of(schema).name, schema_of(schema).relation, std::move(lemma), {}, {}};
    if (property != nullptr) {
      if (property->kind != Expression::Kind::filler) throw Error(property->position, "expected Name:Value");
      marker.name = property->parts[0].name();
      marker.value = property->parts[1].name();
    }
    usage_.markers.push_back(std::move(marker));
  }

  bool read_function_words(const Expression& call) {
    const std::vector<Expression>& parts = call.parts;
    if (call.text == "marker") {
      call.require_arguments(2, 3);
      for (std::string& lemma : names_of(parts[1])) {
        add_marker(parts[0], std::move(lemma), parts.size() > 2 ? &parts[2] : nullptr);
      }
    } else if (call.text == "construction") {
      call.require_arguments(2, 2);
      add_marker(parts[0], {}, &parts[1]);
    } else if (call.text == "relative" || call.text == "agent") {
      call.require_arguments(2, 2);
      (call.text == "agent" ? usage_.agent_prepositions : usage_.relative_pronouns)
          .push_back({parts[0].name(), weight_of(parts[1])});
    } else if (call.text == "governs") {
      call.require_arguments(2, 3);
      Government& government = usage_.governments.emplace_back(Government{parts[1].name(), {}, {}});
      add_names(parts[0], government.prepositions);
      if (parts.size() > 2) add_names(parts[2], government.heads);
    } else if (call.text == "rather_preposition") {
      for (const Expression& part : parts) add_names(part, usage_.rather_prepositions);
    } else if (call.text == "with_particle") {
      call.require_arguments(1, 1);
      usage_.with_particle = resolver_.concept_of(parts[0]);
    } else if (call.text == "comma") {
      call.require_arguments(2, 3);
      usage_.comma = parts[0].name();
      usage_.comma_before = schema_of(parts[1]).name;
      if (parts.size() > 2) usage_.comma_after = schema_of(parts[2]).name;
    } else {
      return false;
    }
    return true;
  }

  bool read_phrases(const Expression& call) {
    for (const Expression& part : call.parts) {
      if (call.text == "order") {
        usage_.order.push_back(add_test(part));
      } else if (call.text == "closed") {
        usage_.closed.push_back(add_test(part));
      } else if (call.text == "tolerated") {
        usage_.tolerated.push_back(schema_of(part).name);
      } else {
        return false;
      }
    }
    return true;
  }

  bool read_spelling(const Expression& call) {
    const std::vector<Expression>& parts = call.parts;
    if (call.text == "rare") {
      call.require_arguments(2, 2);
      usage_.rare_.emplace_back(Pattern(parts[0].name()), weight_of(parts[1]));
      return true;
    }
    if (call.text == "alternates") {
      call.require_arguments(3, 3);
      usage_.never_before_[parts[0].name()] = usage_.only_before_[parts[1].name()] = Pattern(parts[2].name());
      return true;
    }
    if (call.text == "only_before" || call.text == "only_after") {
      call.require_arguments(2, 2);
      auto& patterns = call.text == "only_before" ? usage_.only_before_ : usage_.only_after_;
      for (const std::string& form : names_of(parts[0])) patterns[form] = Pattern(parts[1].name());
      return true;
    }
    for (const auto& [name, set] : {std::pair{"never", &usage_.never_},
                                    {"joins_previous", &usage_.joins_previous},
                                    {"joins_next", &usage_.joins_next},
                                    {"contracted", &usage_.contractions}}) {
      if (call.text != name) continue;
      for (const Expression& part : parts) add_names(part, *set);
      return true;
    }
    return false;
  }

  bool read_naming(const Expression& call) {
    if (call.text == "articles") {
      call.require_arguments(2, 2);
      usage_.definite_article = call.parts[0].name();
      usage_.indefinite_article = call.parts[1].name();
    } else if (call.text == "name") {
      call.require_arguments(1, 1);
      usage_.name_description = Symbol(to_string(resolver_.concept_of(call.parts[0])));
    } else if (call.text == "genitive") {
      for (const Expression& part : call.parts) usage_.genitives.push_back(part.name());
    } else if (call.text == "mass") {
      for (const Expression& part : call.parts) usage_.mass_nouns.push_back(resolver_.concept_of(part));
    } else {
      return false;
    }
    return true;
  }

  Usage& usage_;
  const Grammar& grammar_;
  Resolver resolver_;
};

Usage::Usage(const std::filesystem::path& file, const Grammar& grammar) {
  if (!std::filesystem::exists(file)) {
    throw Error(fmt::format("{}: no such file; a grammar needs it to generate", file.string()));
  }
  Reader reader(*this, grammar);
  for (const Statement& statement : read_statements({&file, 1})) reader.read(statement);
}

std::string Usage::governed_case(std::string_view preposition, std::string_view head) const {
  const auto found = std::ranges::find_if(governments, [&](const Government& one) {
    return one.prepositions.contains(preposition) && (one.heads.empty() || one.heads.contains(head));
  });
  return found == governments.end() ? std::string() : found->value;
}

std::optional<Cost> Usage::cost_of(const std::string& form) const {
  if (never_.contains(form)) return std::nullopt;
  const auto found = std::ranges::find_if(rare_, [&](const auto& rare) { return rare.first.matches(form); });
  return found == rare_.end() ? 0 : found->second;
}

bool Usage::can_follow(const std::string& first, const std::string& second) const {
  const auto before = only_before_.find(first);
  const auto after = only_after_.find(second);
  const auto barred = never_before_.find(first);
  return (barred == never_before_.end() || !barred->second.matches(to_lower(second))) &&
         (before == only_before_.end() || before->second.matches(to_lower(second))) &&
         (after == only_after_.end() || after->second.matches(to_lower(first)));
}

const Marker* Usage::plain_marker(std::string_view relation) const {
  const auto found = std::ranges::find_if(
      markers, [&](const Marker& marker) { return marker.name.empty() && marker.relation.text() == relation; });
  return found == markers.end() ? nullptr : &*found;
}

}  // namespace situate::generation
