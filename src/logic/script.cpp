#include "logic/script.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <ostream>
#include <set>

#include "logic/default_unification.hpp"
#include "logic/definitions.hpp"
#include "logic/resolver.hpp"
#include "logic/restrictor.hpp"
#include "logic/situation.hpp"
#include "logic/specialisation.hpp"
#include "logic/subsumption.hpp"

namespace situate {
namespace {

/// The situation of a statement that names none.
const char* const default_situation = "main";

std::string joined(const std::vector<Symbol>& names, std::string_view separator) {
  std::vector<std::string> texts(names.size());
  std::ranges::transform(names, texts.begin(), quoted);
  return fmt::format("{}", fmt::join(texts, separator));
}

bool is_variable(const Expression& object) {
  const char first = object.name().front();
  return !object.quoted && (first == '_' || (first >= 'A' && first <= 'Z'));
}

class Script {
 public:
  Script(const Terminology& terminology, std::ostream& out) : terminology_(&terminology), out_(&out) {
    situation_named(default_situation);
  }

  /// False if the statement was expected to go otherwise.
  bool run(const Statement& statement) {
    if (statement.kind == Statement::Kind::directive) {
      run_directive(statement);
      return true;
    }
    bool outcome = false;
    if (statement.kind == Statement::Kind::tell) {
      outcome = tell(statement);
    } else if (statement.kind == Statement::Kind::query) {
      outcome = ask(statement);
    } else {
      const Concept specific = Resolver(*terminology_).concept_of(statement.left);
      outcome = subsumes(*terminology_, Resolver(*terminology_).concept_of(statement.right), specific);
      answer(statement, outcome ? "yes" : "no");
    }
    if (outcome == statement.expected.value_or(outcome)) return true;
    *out_ << fmt::format("{}: not as expected: {}\n", statement.left.position.place(), statement.text);
    return false;
  }

 private:
  /// In a script, what a situation is told later reaches its extensions too.
  struct Entry {
    Situation situation;
    std::vector<std::string> extensions;
  };

  Entry& situation_named(const std::string& name) {
    return situations_.try_emplace(name, Entry{Situation(*terminology_), {}}).first->second;
  }

  [[nodiscard]] const Situation& existing(const Expression* name) const {
    if (name == nullptr) return situations_.at(default_situation).situation;
    const auto found = situations_.find(name->name());
    if (found == situations_.end()) {
      throw Error(name->position, fmt::format("nothing was told in a situation '{}'", name->text));
    }
    return found->second.situation;
  }

  void answer(const Statement& statement, std::string_view text) {
    *out_ << statement.text << ".\n";
    for (std::size_t start = 0; start < text.size();) {
      const std::size_t end = std::min(text.find('\n', start), text.size());
      *out_ << "  " << text.substr(start, end - start) << '\n';
      start = end + 1;
    }
  }

  bool tell(const Statement& statement) {
    if (is_variable(statement.left)) {
      throw Error(statement.left.position, "a variable cannot be told anything; put a capitalised name in quotes");
    }
    const Assertion assertion{Symbol(statement.left.text), Resolver(*terminology_).concept_of(statement.right)};
    std::vector<std::string> names{statement.situation ? statement.situation->text : default_situation};
    std::vector<Situation> results;
    for (std::size_t index = 0; index < names.size(); ++index) {
      const Entry& entry = situation_named(names[index]);
      names.insert(names.end(), entry.extensions.begin(), entry.extensions.end());
      results.push_back(entry.situation);
      if (results.back().tell({&assertion, 1})) continue;
      answer(statement, fmt::format("fails{}: {}", index == 0 ? "" : " in the extension " + names[index],
                                    to_string(entry.situation.why_not({&assertion, 1}).value_or(Inconsistency{}))));
      return false;
    }
    for (std::size_t index = 0; index < names.size(); ++index) situation_named(names[index]).situation = results[index];
    return true;
  }

  bool ask(const Statement& statement) {
    const Situation& situation = existing(statement.situation ? &*statement.situation : nullptr);
    const Concept description = Resolver(*terminology_, Resolver::Use::query).concept_of(statement.right);
    if (is_variable(statement.left)) {
      const std::vector<Symbol> objects = situation.retrieve(description);
      answer(statement, objects.empty() ? "none" : joined(objects, ", "));
      return !objects.empty();
    }
    const bool known = situation.ask(Symbol(statement.left.text), description);
    answer(statement, known ? "yes" : "no");
    return known;
  }

  void run_directive(const Statement& statement) {
    // A grammar's own statements are passed over, so that a script can include one.
    static const std::set<std::string, std::less<>> of_grammars{"id_schema",     "robust_schema",
                                                                "robust_root",   "glue",
                                                                "head_daughter", "functor",
                                                                "restrictor",    "root",
                                                                "empty_sign",    "lexical_default",
                                                                "internal",      "tag",
                                                                "template",      "approximation_restrictor"};
    const Expression& call = statement.left;
    const auto argument = [&](std::size_t index) { return index < call.parts.size() ? &call.parts[index] : nullptr; };
    if (call.text == "extend_sit") {
      call.require_arguments(2, 2);
      extend(call.parts[0], call.parts[1]);
    } else if (call.text == "classify") {
      call.require_arguments(0, 0);
      answer(statement, hierarchy());
    } else if (call.text == "describe") {
      call.require_arguments(1, 2);
      answer(statement, describe(existing(argument(1)), Symbol(call.parts[0].name())));
    } else if (call.text == "exceptions") {
      call.require_arguments(0, 1);
      answer(statement, exceptions(existing(argument(0))));
    } else if (call.text == "credulous" || call.text == "skeptical") {
      if (call.parts.size() != 2) call.require_arguments(4, 4);
      answer(statement, unify(call));
    } else if (call.text == "complete") {
      call.require_arguments(1, 3);
      answer(statement, complete(call));
    } else if (!of_grammars.contains(call.text)) {
      throw Error(call.position, fmt::format("unknown statement '{}'; there are extend_sit, classify, describe, "
                                             "exceptions, complete, credulous, skeptical, disjoint and include",
                                             call.text));
    }
  }

  void extend(const Expression& parent, const Expression& child) {
    Entry& entry = situation_named(parent.name());
    if (!situations_.try_emplace(child.name(), Entry{entry.situation, {}}).second) {
      throw Error(child.position, fmt::format("the situation '{}' exists already", child.text));
    }
    entry.extensions.push_back(child.text);
  }

  /// With an object and a name, each result is told in a new extension of the default situation.
  std::string unify(const Expression& call) {
    const Situation known = existing(nullptr);
    const Concept strict = Resolver(*terminology_).concept_of(call.parts[0]);
    const Concept defeasible = Resolver(*terminology_).concept_of(call.parts[1]);
    const bool skeptical = call.text == "skeptical";
    std::vector<Concept> results;
    try {
      results = skeptical ? std::vector{unify_skeptically(known, strict, defeasible)}
                          : unify_credulously(known, strict, defeasible);
    } catch (const Error& error) {
      throw Error(call.position, error.what());
    }
    std::string text;
    for (std::size_t index = 0; index < results.size(); ++index) {
      if (call.parts.size() == 4) {
        Expression name = call.parts[3];
        name.text = skeptical ? name.name() : name.name() + std::to_string(index + 1);
        extend({Expression::Kind::name, default_situation, false, {}, {}}, name);
        const bool told = situation_named(name.text).situation.tell(Symbol(call.parts[2].name()), results[index]);
        text += fmt::format("{} {}: ", told ? "in" : "fails in", name.text);
      }
      text += to_string(results[index]) + '\n';
    }
    return results.empty() ? "nothing" : text;
  }

  /// `complete(object, situation, {roles})`, in which the last two are optional.
  [[nodiscard]] std::string complete(const Expression& call) const {
    std::span<const Expression> parts = call.parts;
    std::vector<Symbol> shown;
    if (parts.size() == 3 || (parts.size() == 2 && parts.back().kind == Expression::Kind::set)) {
      if (parts.back().kind != Expression::Kind::set) throw Error(parts.back().position, "expected a set of roles");
      for (const Expression& role : parts.back().parts) {
        const Declaration& declaration = Resolver(*terminology_).declaration_of(role, "role");
        if (declaration.kind == Declaration::Kind::concept_name) throw Error(role.position, "expected a role");
        shown.push_back(declaration.name);
      }
      parts = parts.first(parts.size() - 1);
    }
    const Situation& situation = existing(parts.size() == 2 ? &parts[1] : nullptr);
    const Symbol object(parts[0].name());
    if (situation.node(object) == no_id) throw Error(parts[0].position, "nothing was told of this object");
    const Specialisations found = specialise(situation, object, shown);
    std::string text;
    for (std::size_t index = 0; index < found.results.size(); ++index) {
      text += fmt::format("{}. {}\n", index + 1, found.results[index]);
    }
    if (!found.exhaustive) return text + "stopped at a limit; there may be more";
    return text.empty() ? "none" : text;
  }

  [[nodiscard]] std::string hierarchy() const {
    std::string text;
    for (const Classified& entry : classify(*terminology_)) {
      const std::string name = quoted(entry.name);
      if (!entry.satisfiable) {
        text += fmt::format("{} := nothing\n", name);
        continue;
      }
      text += fmt::format("{} :< {}\n", name, entry.parents.empty() ? "anything" : joined(entry.parents, " & "));
      for (const Symbol other : entry.equivalents) text += fmt::format("{} := {}\n", name, quoted(other));
    }
    return text;
  }

  [[nodiscard]] std::string describe(const Situation& situation, Symbol object) const {
    std::vector<Concept> parts;
    for (const Symbol name : most_specific_concepts(situation, object)) parts.push_back(Concept::named(name));
    for (const Declaration& declaration : terminology_->declarations()) {
      if (declaration.kind == Declaration::Kind::concept_name) continue;
      Restrictor own;
      own.add(declaration);
      const std::vector<Symbol> fillers = situation.fillers(object, {declaration.name});
      for (const Symbol filler : fillers) parts.push_back(Concept::filled_by({declaration.name}, filler));
      if (fillers.empty()) parts.push_back(restricted(situation, object, {}, own));
    }
    return to_string(Concept::conjunction(parts));
  }

  static std::string exceptions(const Situation& situation) {
    std::string text;
    std::int64_t score = 0;
    for (const Symbol object : situation.retrieve({})) {
      for (const Default* const preference : situation.exceptions(object)) {
        text += fmt::format("\n{}: {}", quoted(object), preference->axiom->text);
        score += preference->weight;
      }
    }
    return fmt::format("score {}{}", static_cast<double>(score) / cost_unit, text);
  }

  const Terminology* terminology_;
  std::ostream* out_;
  std::map<std::string, Entry> situations_;
};

}  // namespace

bool run_script(std::vector<Statement> statements, std::ostream& out) {
  Terminology terminology;
  const std::vector<Statement> actions = define_terms(terminology, std::move(statements));
  Script script(terminology, out);
  bool as_expected = true;
  for (const Statement& statement : actions) as_expected &= script.run(statement);
  return as_expected;
}

bool run_script(std::span<const std::filesystem::path> files, std::ostream& out) {
  return run_script(read_statements(files), out);
}

}  // namespace situate
