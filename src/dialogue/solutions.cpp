#include "dialogue/solutions.hpp"

#include <fmt/format.h>

#include <map>
#include <unordered_map>

#include "base/unicode.hpp"
#include "owl/vocabulary.hpp"
#include "sparql/engine.hpp"
#include "sparql/parser.hpp"

namespace situate::dialogue {
namespace {

constexpr std::size_t most_answers = 10'000;
constexpr std::size_t memory_for_a_query = std::size_t{1} << 30U;

class Collector : public sparql::ResultSink {
 public:
  Collector(const store::Dataset& data, const Request& request, const WrittenQuery& query, std::size_t most_rows)
      : data_(data), request_(request), query_(query), most_rows_(most_rows) {}

  Solutions solutions;

  void answer(bool) override {}
  void end() override {}
  void begin(const std::vector<std::string>& names) override {
    const auto column = [&](const std::string& name) {
      return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    };
    answer_column_ = column(query_.answer);
    for (const std::string& variable : query_.variables) columns_.push_back(column(variable));
  }

  void row(std::span<const sparql::Cell> cells) override {
    const auto id_at = [&](std::size_t column) {
      const sparql::Cell cell = column < cells.size() ? cells[column] : std::nullopt;
      return cell ? data_.find(store::key_of(*cell)) : 0;
    };
    const Id found = id_at(answer_column_);
    if (found == 0) return;
    const auto [place, is_new] = places_.try_emplace(found, places_.size());
    solutions.total = places_.size();
    if (place->second >= most_answers) return;
    if (is_new) solutions.answers.push_back(found);
    if (is_new) solutions.rows.emplace_back();
    std::vector<Solutions::Row>& rows = solutions.rows[place->second];
    if (rows.size() >= most_rows_) return;
    Solutions::Row terms;
    for (std::size_t node = 0; node < columns_.size(); ++node)
      terms.push_back(query_.variables[node].empty() ? request_.nodes[node].names.front() : id_at(columns_[node]));
    add_once(rows, terms);
  }

 private:
  const store::Dataset& data_;
  const Request& request_;
  const WrittenQuery& query_;
  std::size_t most_rows_;
  std::size_t answer_column_ = 0;
  std::vector<std::size_t> columns_;
  std::unordered_map<Id, std::size_t> places_;
};

std::string on_one_line(std::string_view text) {
  std::string line;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t letter = next_code_point(text, at);
    const bool is_gap = is_space(letter) || letter < U' ';
    if (!is_gap || (!line.empty() && line.back() != ' ')) append_code_point(line, is_gap ? U' ' : letter);
  }
  return line;
}

/// Finds the sentences, or else the triples, that a solution rests on.
class Witness {
 public:
  Witness(const Vocabulary& vocabulary, const Request& request)
      : vocabulary_(vocabulary), schema_(vocabulary.schema), request_(request) {}

  void add(const Solutions::Row& row, std::vector<Support>& support) const {
    Strings triples;
    Ids sentences;
    for (std::size_t node = 0; node < row.size(); ++node) {
      if (request_.nodes[node].is_predication) add_sentence_of(row[node], sentences);
    }
    for (const Edge& edge : request_.edges) {
      if (edge.kind != Edge::Kind::property || edge.negation != 0 || row[edge.from] == 0 || row[edge.to] == 0 ||
          row[edge.from] == row[edge.to])
        continue;
      if (add_facts(row[edge.from], edge.property, row[edge.to], sentences)) continue;
      add_once(triples, fmt::format("{} –{}→ {}", vocabulary_.name(row[edge.from]), vocabulary_.name(edge.property),
                                    vocabulary_.name(row[edge.to])));
    }
    if (sentences.empty() && triples.empty()) {
      const Id thing = row[request_.root];
      for (const Id mention : schema_.subjects(own("referent"), thing, 3)) add_sentence_of(mention, sentences);
      if (schema_.is_from_text(thing) && sentences.empty()) {
        for (const Id predication : schema_.subjects(own("arg0"), thing, 1)) add_sentence_of(predication, sentences);
      }
      for (const Id type : sentences.empty() ? schema_.types(thing) : Ids())
        triples.push_back(fmt::format("{} –rdf:type→ {}", vocabulary_.name(thing), vocabulary_.name(type)));
    }
    for (const Id sentence : sentences) add_once(support, support_of(sentence));
    if (!triples.empty()) add_once(support, {on_one_line(fmt::format("{}", fmt::join(triples, "; "))), {}, {}});
  }

 private:
  [[nodiscard]] Id own(std::string_view local) const { return schema_.id(sit, local); }
  [[nodiscard]] std::string text_of(Id term) const {
    return term == 0 ? "" : on_one_line(schema_.data.term(term).text);
  }

  void add_sentence_of(Id part, Ids& sentences) const {
    if (const Id sentence = schema_.object(schema_.object(part, own("situation")), own("sentence")); sentence != 0)
      add_once(sentences, sentence);
  }

  bool add_facts(Id subject, Id property, Id object, Ids& sentences) const {
    bool found = false;
    for (const Step way : schema_.properties.at(property).ways) {
      for (const Id fact : schema_.subjects(own("subject"), way.inverse ? object : subject)) {
        if (schema_.object(fact, own("property")) != way.property ||
            schema_.object(fact, own("object")) != (way.inverse ? subject : object))
          continue;
        const Id sentence = schema_.object(fact, own("sentence"));
        if (sentence != 0) add_once(sentences, sentence);
        found |= sentence != 0;
      }
    }
    return found;
  }

  [[nodiscard]] Support support_of(Id sentence) const {
    const Id document = schema_.object(schema_.object(sentence, schema_.id(nif, "referenceContext")), own("document"));
    return {text_of(schema_.object(sentence, schema_.id(nif, "anchorOf"))), text_of(sentence),
            text_of(schema_.object(document, own("name")))};
  }

  const Vocabulary& vocabulary_;
  const Schema& schema_;
  const Request& request_;
};

}  // namespace

Solutions solve(const Vocabulary& vocabulary, const Cues& cues, const Request& request, const Limits& limits) {
  const WrittenQuery query = write_query(vocabulary, cues, request);
  sparql::EvaluationOptions options;
  options.deadline = limits.deadline;
  options.cancel = limits.cancel;
  options.memory_limit = memory_for_a_query;
  Collector collector(vocabulary.schema.data, request, query, limits.support);
  const auto source = std::make_shared<const Source>(Source{"the question's query", query.evidence});
  sparql::evaluate(sparql::parse_query(source, std::string(sit.iri)), vocabulary.schema.data, collector, options);
  collector.solutions.sparql = query.text;
  return std::move(collector.solutions);
}

std::vector<Item> items_of(const Vocabulary& vocabulary, const Request& request, const Solutions& solutions,
                           const Limits& limits) {
  const Schema& schema = vocabulary.schema;
  // By number, key and text; a thing of the ontology stays apart from its namesakes.
  std::map<std::tuple<double, std::string, std::string, Id>, std::vector<std::size_t>> groups;
  for (std::size_t index = 0; index < solutions.answers.size(); ++index) {
    const Id answer = solutions.answers[index];
    const std::string text = on_one_line(vocabulary.name(answer));
    const bool is_number = schema.sort_of({answer}).kinds == Sort::number;
    const bool is_word = schema.is_from_text(answer) || schema.data.term(answer).kind == rdf::Term::Kind::literal;
    const double number = is_number ? std::strtod(text.c_str(), nullptr) : 0;
    groups[{number == number ? number : 0, to_lower(text), text, is_word ? 0 : answer}].push_back(
        index);  // NOLINT(misc-redundant-expression): NaN
  }
  const Witness witness(vocabulary, request);
  std::vector<Item> items;
  for (const auto& [key, members] : groups) {
    if (items.size() == limits.items) break;
    const rdf::TermView first = schema.data.term(solutions.answers[members.front()]);
    Item& item = items.emplace_back(
        Item{std::get<2>(key), first.kind == rdf::Term::Kind::iri ? std::string(first.text) : "", {}});
    for (const std::size_t member : members) {
      for (const Solutions::Row& row : solutions.rows[member]) {
        if (item.support.size() < limits.support) witness.add(row, item.support);
      }
    }
    // One solution can rest on several sentences, which belong together.
    item.support.resize(std::min(item.support.size(), std::max(limits.support, request.edges.size())));
  }
  return items;
}

}  // namespace situate::dialogue
