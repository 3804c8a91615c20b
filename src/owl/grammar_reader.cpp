// An exported grammar, with what an editor changed in it, as statements.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "logic/definitions.hpp"
#include "owl/exported_grammar.hpp"
#include "owl/grammar_axioms.hpp"
#include "owl/iris.hpp"
#include "owl/ontology_files.hpp"
#include "owl/translation.hpp"

namespace situate {
namespace {

using Shape = Expression::Kind;
using Names = std::set<std::string, std::less<>>;

bool introduces_name(const Statement& statement) {
  return statement.kind <= Statement::Kind::definition && statement.left.kind == Shape::name;
}

void append(std::vector<Statement>& statements, std::string text, const Position& place) {
  const auto source = std::make_shared<const Source>(Source{place.source->name, std::move(text), place.line()});
  for (Statement& statement : read_statements(source)) statements.push_back(std::move(statement));
}

std::vector<Statement> joined(std::vector<Statement> first, const std::vector<Statement>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string to_statement(const AxiomClause& clause) {
  const auto listed = [](const auto& items, std::string_view joint) {
    std::string text;
    for (const auto& item : items) text.append(text.empty() ? "" : joint).append(to_string(item));
    return text;
  };
  switch (clause.kind) {
    case AxiomClause::Kind::rule:
    case AxiomClause::Kind::definition:
      return fmt::format("{} {} {}.", to_string(clause.left),
                         clause.kind == AxiomClause::Kind::rule ? "=>" : ":=", to_string(clause.right));
    case AxiomClause::Kind::disjoint:
      return fmt::format("disjoint({}).", listed(clause.left->parts, ", "));
    case AxiomClause::Kind::domain:
      return fmt::format("{} :< {}({}).", quoted(clause.roles[0].name), clause.roles[0].inverse ? "range" : "domain",
                         to_string(clause.right));
    case AxiomClause::Kind::functional:
      if (clause.roles[0].inverse) return fmt::format("some({0}) => at_most(1, {0}).", to_string(clause.roles[0]));
      return to_string(clause.roles[0]) + " :< feat.";
    case AxiomClause::Kind::inclusion:
      break;
  }
  return fmt::format("{} :< {}.", listed(std::span(clause.roles).first(clause.roles.size() - 1), "."),
                     to_string(clause.roles.back()));
}

/// Takes the alternatives that need a deleted name out of the expression. False if nothing is left of it.
bool prune(Expression& expression, const Names& deleted) {
  const auto survives = [&](Expression& part) { return prune(part, deleted); };
  if (expression.kind == Shape::name) return !deleted.contains(expression.text);
  // A value may be spelled like a class.
  const bool lists_values = expression.parts.back().kind == Shape::set && expression.kind == Shape::call &&
                            Names{"all", "some", "the", "range"}.contains(expression.text);
  if (lists_values && expression.parts.size() == 1) return true;
  if (lists_values || expression.kind == Shape::filler) return survives(expression.parts.front());
  if (expression.kind != Shape::set &&
      !Names{"internal", "restrictor", "root", "tag", "head_daughter"}.contains(expression.text)) {
    return std::ranges::all_of(expression.parts, survives);
  }
  std::vector<Expression> kept;
  for (Expression& part : expression.parts) {
    if (survives(part)) kept.push_back(std::move(part));
  }
  expression.parts = std::move(kept);
  return !expression.parts.empty();
}

class GrammarReader {
 public:
  explicit GrammarReader(const std::filesystem::path& file)
      : file_(file.string()), graph_(read_ontology_files({&file, 1}, report_)) {}

  ExportedGrammar read() && {
    read_header();
    GrammarVocabulary vocabulary(result_.name, {});
    introduce_new_names();
    Terminology exported;
    define_terms(exported, joined(numbered_, introductions_));
    const std::vector<const Triple*> added = compare_axioms(grammar_axioms(numbered_, exported, vocabulary));
    find_deleted_names(vocabulary);
    for (std::size_t index = 0; index < numbered_.size(); ++index) {
      if (Statement& statement = numbered_[index]; edit(statement, index, exported))
        result_.statements.push_back(std::move(statement));
    }
    result_.statements = joined(joined(std::move(result_.statements), introductions_), unnumbered_);
    add_axioms(added, exported);
    for (Statement& statement : result_.statements) {
      if (!introduces_name(statement)) continue;
      const Resource comment =
          graph_.object({Symbol(vocabulary.iri_of(Symbol(statement.left.text)).text())}, i_.comment);
      if (comment.is_literal()) statement.comment = graph_.literal(comment).text;
    }
    result_.warnings.insert(result_.warnings.begin(), report_.warnings.begin(), report_.warnings.end());
    return std::move(result_);
  }

 private:
  void read_header() {
    const Symbol version = symbol(export_terms, "version");
    const Symbol name = symbol(export_terms, "name");
    const Symbol language = symbol(export_terms, "language");
    const Symbol statement = symbol(export_terms, "statement");
    std::map<std::pair<std::size_t, std::string>, const Triple*> numbered;
    std::map<std::string, const Triple*> unnumbered;  // Sorted, because the order of triples is an editor's choice.
    for (const Triple& triple : graph_.triples()) {
      if (!triple.object.is_literal()) continue;
      const std::string& text = graph_.literal(triple.object).text;
      if (triple.predicate == version && text != export_version) {
        throw Error(graph_.position(triple),
                    fmt::format("this release reads exports of version {} only", export_version));
      }
      if (triple.predicate == name && !result_.name.empty() && result_.name != text) {
        throw Error(graph_.position(triple), fmt::format("the file holds two grammars, {} and {}", result_.name, text));
      }
      if (triple.predicate == name) result_.name = text;
      if (triple.predicate == language) result_.language = text;
      if (triple.predicate != statement) continue;
      if (!text.starts_with('[')) {
        unnumbered.emplace(text, &triple);
        continue;
      }
      std::size_t number = 0;
      const auto [stop, fault] = std::from_chars(text.data() + 1, text.data() + text.size(), number);
      if (fault != std::errc() || *stop != ']')
        throw Error(graph_.position(triple), "expected a statement's number, such as [0042]");
      numbered.emplace(std::pair(number, stop + 1), &triple);
    }
    if (result_.name.empty() || result_.language.empty() || numbered.empty()) {
      throw Error(file_ +
                  ": this is no grammar that `situate export` wrote: it lacks export:name, export:language or "
                  "export:statement");
    }
    for (const auto& [key, triple] : numbered) append(numbered_, key.second, graph_.position(*triple));
    for (const auto& [text, triple] : unnumbered) append(unnumbered_, text, graph_.position(*triple));
  }

  /// The names of the values if the resource is an enumeration in the grammar's namespace.
  [[nodiscard]] std::vector<std::string> values_in(Resource range, const Signature& signature) const {
    std::vector<std::string> values;
    const Resource head = graph_.object(range, i_.one_of);
    try {
      for (const Resource value : head ? graph_.list(head) : std::vector<Resource>()) {
        const Symbol name = signature.name_in_grammar(value.iri);
        if (name.empty()) return {};
        values.push_back(quoted(name));
      }
    } catch (const Error&) {
      return {};  // The axiom is reported when it is translated.
    }
    return values;
  }

  void introduce_new_names() {
    Names known;
    for (const Statement& statement : joined(numbered_, unnumbered_)) {
      if (introduces_name(statement)) known.insert(statement.left.text);
    }
    const Terminology none;
    const Signature signature(graph_, none, result_.name);
    for (const Triple& triple : graph_.triples()) {
      for (const Symbol iri : {triple.subject.iri, triple.object.iri}) {
        const bool is_class = signature.is(iri, Signature::owl_class);
        const bool is_role = signature.is(iri, Signature::property) && !signature.is_data_property(iri) &&
                             !signature.is_annotation_property(iri);
        if (is_class == is_role || vocabulary_of(iri) == Vocabulary::built_in) continue;
        const Symbol own = signature.name_in_grammar(iri);
        const Symbol name = own.empty() ? iri : own;
        if (!known.insert(name.text()).second) continue;
        const bool is_attribute = !own.empty() && !values_in(graph_.object({iri}, i_.range), signature).empty();
        const std::string_view property = is_attribute ? "feat & range(value)" : "role";
        append(introductions_, fmt::format("{} :< {}.", quoted(name), is_class ? "anything" : property),
               graph_.position(triple));
      }
    }
  }

  /// Notes the parts of statements whose axioms are gone. Returns the main triples of the axioms that are new.
  std::vector<const Triple*> compare_axioms(const std::vector<GrammarAxiom>& exported) {
    std::set<std::string> expected;
    for (const GrammarAxiom& made : exported) expected.insert(canonical_text(made.axiom));
    std::set<std::string> present;
    std::vector<const Triple*> added;
    for (const Triple& triple : graph_.triples()) {
      try {
        const std::optional<OwlAxiom> axiom = read_axiom(graph_, triple);
        if (!axiom && triple.object.iri == i_.swrl_rule) added.push_back(&triple);
        if (!axiom) continue;
        const auto [text, is_first] = present.insert(canonical_text(*axiom));
        if (is_first && !expected.contains(*text)) added.push_back(&triple);
      } catch (const Error& error) {
        throw Error(graph_.position(triple), error.what());
      }
    }
    for (const GrammarAxiom& made : exported) {
      if (!present.contains(canonical_text(made.axiom))) removed_.emplace(made.statement, made.conjunct);
    }
    return added;
  }

  /// An editor deletes a class or a property with every axiom that mentions it.
  void find_deleted_names(const GrammarVocabulary& vocabulary) {
    for (const Statement& statement : numbered_) {
      if (!introduces_name(statement)) continue;
      const Symbol iri(vocabulary.iri_of(Symbol(statement.left.text)).text());
      // A value with the same spelling has the same IRI, and stays.
      const auto declares = [&](const Triple& triple) {
        return triple.predicate != i_.label && triple.predicate != i_.comment &&
               triple.object.iri != i_.named_individual;
      };
      if (std::ranges::none_of(graph_.about({iri}), declares)) deleted_.insert(statement.left.text);
    }
  }

  /// Takes out of the statement what the axioms no longer say. False if nothing is left of it.
  bool edit(Statement& statement, std::size_t index, const Terminology& exported) {
    const std::string before = to_string(statement);
    const bool whole_is_gone = removed_.contains({index, std::nullopt});
    if (statement.kind > Statement::Kind::rule) {
      if (whole_is_gone) return false;
      if (!prune(statement.left, deleted_) ||
          (statement.kind != Statement::Kind::directive && !prune(statement.right, deleted_))) {
        result_.warnings.push_back(fmt::format("{}: left out, since it needs a name that was deleted: {}",
                                               statement.left.position.place(), statement.text));
        return false;
      }
    } else if (!prune(statement.left, deleted_)) {
      return false;
    } else if (whole_is_gone) {
      statement.kind = Statement::Kind::primitive;
      statement.right = {Shape::name, "anything", false, {}, statement.right.position};
    } else {
      edit_conjuncts(statement, index, exported);
    }
    if (const std::string after = to_string(statement); after != before) statement.text = after;
    return true;
  }

  /// A conjunct that is gone gives way to one that says nothing but the kind of name.
  void edit_conjuncts(Statement& statement, std::size_t index, const Terminology& exported) const {
    const auto kind =
        introduces_name(statement) ? exported[Symbol(statement.left.text)].kind : Declaration::Kind::concept_name;
    Expression& right = statement.right;
    std::size_t conjunct = 0;
    for (Expression& part : right.kind == Shape::conjunction ? std::span(right.parts) : std::span(&right, 1)) {
      if (!removed_.contains({index, conjunct++}) && prune(part, deleted_)) continue;
      const auto word = [&](const char* text) { return Expression{Shape::name, text, false, {}, part.position}; };
      if (kind == Declaration::Kind::attribute) {
        part = {Shape::call, "range", false, {word("value")}, part.position};
      } else {
        part = word(kind == Declaration::Kind::role ? "role" : "anything");
      }
    }
  }

  void add_axioms(std::vector<const Triple*> added, const Terminology& exported) {
    // The values of an attribute must be known before any axiom uses them.
    const Signature names(graph_, exported, result_.name);
    std::erase_if(added, [&](const Triple* triple) {
      const Declaration* const subject = names.in_grammar(triple->subject.iri);
      if (triple->predicate != i_.range || subject == nullptr || subject->kind != Declaration::Kind::attribute)
        return false;
      const std::vector<std::string> values = values_in(triple->object, names);
      if (values.empty()) return false;
      append(result_.statements, fmt::format("{} :< range({{{}}}).", quoted(subject->name), fmt::join(values, ", ")),
             graph_.position(*triple));
      return true;
    });

    Terminology terminology;
    define_terms(terminology, result_.statements);
    const std::size_t declared = terminology.declarations().size();
    Signature signature(graph_, terminology, result_.name);
    Translation translation(graph_, signature, terminology, report_);
    for (const Triple* const triple : added) translation.add(*triple);
    translation.finish();
    const Position somewhere = graph_.position(graph_.triples().front());
    for (std::size_t index = declared; index < terminology.declarations().size(); ++index) {
      const Declaration& name = terminology.declarations()[index];
      const bool is_role = name.kind == Declaration::Kind::role;
      append(result_.statements,
             fmt::format("{0} :< {1}. internal({0}).", quoted(name.name), is_role ? "role" : "anything"), somewhere);
    }
    for (const AxiomClause& clause : translation.clauses) {
      append(result_.statements, to_statement(clause),
             clause.axiom->position.source ? clause.axiom->position : somewhere);
    }
    warn_of(report_.approximated, "approximated");
    warn_of(report_.left_out, "left out");
  }

  void warn_of(const ImportReport::Cases& cases, std::string_view fate) {
    for (const auto& [kind, axioms] : cases) {
      for (const Axiom& axiom : axioms) {
        result_.warnings.push_back(fmt::format("{}: {} ({}): {}", axiom.position.place(), fate, kind, axiom.text));
      }
    }
  }

  const Iris& i_ = iris();
  std::string file_;
  ImportReport report_;
  const OntologyGraph graph_;
  ExportedGrammar result_;
  std::vector<Statement> numbered_;       ///< As exported.
  std::vector<Statement> unnumbered_;     ///< Added as annotations.
  std::vector<Statement> introductions_;  ///< Of the classes and properties that were added.
  std::set<std::pair<std::size_t, std::optional<std::size_t>>> removed_;  ///< As in GrammarAxiom.
  Names deleted_;
};

}  // namespace

ExportedGrammar read_exported_grammar(const std::filesystem::path& file) { return GrammarReader(file).read(); }

}  // namespace situate
