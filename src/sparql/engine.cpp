// The four query forms.

#include "sparql/engine.hpp"

#include "sparql/planner.hpp"

namespace situate::sparql {
namespace {

using TermKind = rdf::Term::Kind;

class Evaluation {
 public:
  Evaluation(Context& context, ResultSink& sink)
      : context_(context),
        query_(context.query),
        sink_(sink),
        row_(query_.variables.size()),
        plan_(plan_select(context, query_.select, std::nullopt)) {}

  void run() {
    context_.check_limits();
    if (query_.form == Query::Form::ask) return sink_.answer(!plan_->run(row_, [] { return false; }));
    if (query_.form == Query::Form::select) {
      select();
    } else {
      sink_.begin(triple_columns());
      query_.form == Query::Form::construct ? construct() : describe();
    }
    sink_.end();
  }

 private:
  void select() {
    const std::vector<Variable>& projection = query_.select.projection;
    std::vector<std::string> names(projection.size());
    std::ranges::transform(projection, names.begin(), [&](Variable variable) { return query_.variables[variable]; });
    sink_.begin(names);
    std::vector<Cell> cells(projection.size());
    plan_->run(row_, [&] {
      for (std::size_t at = 0; at < cells.size(); ++at) {
        const Id id = row_[projection[at]];
        cells[at] = id == 0 ? Cell() : context_.term(id);
      }
      sink_.row(cells);
      return true;
    });
  }

  void construct() {
    std::vector<std::array<Slot, 3>> triples;
    for (const Pattern& triple : query_.construct) {
      triples.push_back(
          {Slot(triple.nodes[0], context_), Slot(triple.nodes[1], context_), Slot(triple.nodes[2], context_)});
    }
    plan_->run(row_, [&] {
      const std::string solution = context_.new_blank_label();
      const auto instance = [&](const Slot& slot) {
        if (slot.constant == 0 || context_.term(slot.constant).kind != TermKind::blank) return slot.in(row_);
        return context_.id({TermKind::blank, solution + std::string(context_.term(slot.constant).text), {}, {}});
      };
      for (const auto& triple : triples) write({instance(triple[0]), instance(triple[1]), instance(triple[2])});
      return true;
    });
  }

  /// A resource is described by its triples and those of the blank nodes that they lead to.
  void describe() {
    RowSet resources(1);
    for (const Node& node : query_.describe) {
      if (node.term) resources.insert(context_.id(node.term->view()));
    }
    plan_->run(row_, [&] {
      for (const Variable variable : query_.select.projection) {
        if (row_[variable] != 0) resources.insert(row_[variable]);
      }
      return true;
    });
    for (std::size_t next = 0; next < resources.size(); ++next) {
      context_.match({resources[next][0], 0, 0}, context_.default_graph(), [&](const store::Triple& triple, Id) {
        context_.step();
        write({triple.subject, triple.predicate, triple.object});
        if (context_.term(triple.object).kind == TermKind::blank) resources.insert(triple.object);
        return true;
      });
    }
  }

  /// Leaves out repeats, and what is no RDF triple.
  void write(const std::array<Id, 3>& ids) {
    if (std::ranges::count(ids, 0) > 0) return;
    const std::array<Cell, 3> cells{context_.term(ids[0]), context_.term(ids[1]), context_.term(ids[2])};
    if (cells[0]->kind == TermKind::literal || cells[1]->kind != TermKind::iri || !written_.insert(ids).second) return;
    context_.hold(RowSet::bytes_for(ids.size()));
    sink_.row(cells);
  }

  Context& context_;
  const Query& query_;
  ResultSink& sink_;
  Row row_;
  Plan plan_;
  RowSet written_{3};
};

}  // namespace

void evaluate(const Query& query, const store::Dataset& data, ResultSink& sink, const EvaluationOptions& options) {
  Context context(query, data, options);
  Evaluation(context, sink).run();
}

}  // namespace situate::sparql
