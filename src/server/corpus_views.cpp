#include "server/corpus_views.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/source.hpp"
#include "base/unicode.hpp"
#include "server/hits.hpp"
#include "server/json.hpp"

namespace situate::server {
namespace {

constexpr std::size_t list_page = 200;
constexpr std::size_t passage_page = 100;
constexpr std::size_t hits_page = 50;

std::size_t page_start(const Request& request) { return request.number("from", 0, 1'000'000'000); }

template <class Item>
std::span<const Item> page_of(const std::vector<Item>& all, std::size_t start, std::size_t size) {
  const std::span<const Item> rest = std::span(all).subspan(std::min(start, all.size()));
  return rest.first(std::min(size, rest.size()));
}

Json lines_as_json(const std::vector<Line>& lines, const Corpus& corpus, const html::Glossary& glossary) {
  Json list = Json::array();
  for (const Line& line : lines) {
    const std::string_view language = corpus.language(line.document);
    Json marks = Json::array();
    for (const Mark& mark : line.marks) {
      Json things = Json::array();
      for (const Id thing : mark.things) {
        const std::string_view iri = corpus.text(thing);
        const bool has_own_name = glossary.find(iri) == nullptr && corpus.name(thing) != iri;
        things.push_back(
            {{"iri", iri}, {"label", has_own_name ? std::string(corpus.name(thing)) : glossary.label(iri, language)}});
      }
      marks.push_back({{"begin", mark.begin}, {"end", mark.end}, {"kind", mark.kind}, {"things", things}});
    }
    list.push_back({{"iri", corpus.text(line.sentence)},
                    {"text", line.text},
                    {"language", language},
                    {"document", {{"iri", corpus.text(line.document)}, {"label", corpus.name(line.document)}}},
                    {"opens_paragraph", line.opens_paragraph},
                    {"marks", marks}});
  }
  return list;
}

Json entries_as_json(std::span<const html::Entry* const> entries, const Hierarchy& hierarchy,
                     std::string_view language) {
  Json list = Json::array();
  for (const html::Entry* const entry : entries) {
    const Hierarchy::Hits hits = hierarchy.hits(*entry);
    list.push_back({{"iri", entry->iri},
                    {"label", entry->label(language)},
                    {"is_class", entry->is_class},
                    {"own_hits", hits.own},
                    {"hits", hits.all},
                    {"narrower", entry->narrower.size()}});
  }
  return list;
}

}  // namespace

CorpusViews::CorpusViews(const Endpoint& endpoint, html::Glossary glossary, const std::filesystem::path& cookbook)
    : endpoint_(endpoint),
      corpus_(endpoint.data().stated),
      hierarchy_(std::move(glossary), corpus_),
      documents_(corpus_.documents()) {
  std::error_code absent;
  for (const auto& file : std::filesystem::directory_iterator(cookbook, absent)) {
    if (file.path().extension() == ".rq") cookbook_.emplace_back(file.path().stem(), read_source(file)->text);
  }
  std::ranges::sort(cookbook_);
}

Response CorpusViews::overview(const std::vector<std::string>& languages) const {
  Json about{{"documents", documents_.size()},
             {"sentences", corpus_.sentence_count()},
             {"words", corpus_.word_count()},
             {"languages", languages},
             {"language", documents_.empty() ? "" : corpus_.language(documents_.front())},
             {"infer", endpoint_.data().infer},
             {"prefixes", Json::object()},
             {"cookbook", Json::object()}};
  for (const rdf::Namespace& names : endpoint_.data().prefixes) about["prefixes"][names.prefix] = names.iri;
  for (const auto& [name, text] : cookbook_) about["cookbook"][name] = text;
  return json_response(about);
}

Response CorpusViews::documents(const Request& request) const {
  const std::string wanted = to_lower(request.parameter("search"));
  std::vector<Id> found = documents_;
  if (!wanted.empty())
    std::erase_if(found, [&](Id one) { return to_lower(corpus_.name(one)).find(wanted) == std::string::npos; });
  Json list = Json::array();
  for (const Id document : page_of(found, page_start(request), list_page))
    list.push_back({{"iri", corpus_.text(document)}, {"label", corpus_.name(document)}});
  return json_response({{"total", found.size()}, {"items", list}});
}

Response CorpusViews::passage(const Request& request) const {
  const Id document = corpus_.find(request.parameter("document"));
  if (std::ranges::count(documents_, document) == 0)
    throw Refusal(Status::not_found, "the corpus has no such document");
  const std::vector<Id> sentences = corpus_.sentences(document);
  std::size_t start = page_start(request);
  if (const auto wanted = std::ranges::find(sentences, corpus_.find(request.parameter("sentence")));
      wanted != sentences.end()) {
    start = (wanted - sentences.begin()) / passage_page * passage_page;
  }
  const std::vector<Line> lines = corpus_.passage(page_of(sentences, start, passage_page));
  return json_response({{"label", corpus_.name(document)},
                        {"total", sentences.size()},
                        {"from", start},
                        {"page", passage_page},
                        {"items", lines_as_json(lines, corpus_, glossary())}});
}

const html::Entry& CorpusViews::entry(const std::string& iri) const {
  const html::Entry* const found = glossary().find(iri);
  if (found == nullptr) throw Refusal(Status::not_found, fmt::format("there is no term <{}>", iri));
  return *found;
}

Response CorpusViews::terms(const Request& request) const {
  const std::string above = request.parameter("below");
  const std::string wanted = request.parameter("search");
  const Hierarchy::Entries found = !above.empty()    ? hierarchy_.below(entry(above))
                                   : !wanted.empty() ? hierarchy_.search(wanted)
                                                     : hierarchy_.roots();
  const auto shown = page_of(found, page_start(request), list_page);
  return json_response(
      {{"total", found.size()}, {"items", entries_as_json(shown, hierarchy_, request.parameter("lang"))}});
}

Response CorpusViews::term(const Request& request) const {
  const html::Entry& found = entry(request.parameter("iri"));
  const std::string language = request.parameter("lang");
  std::vector<Id> strings = hierarchy_.strings(found);
  corpus_.sort_as_in_text(strings);
  std::vector<Line> lines;
  for (const Id& string : page_of(strings, page_start(request), hits_page)) {
    for (Line& line : corpus_.lines_of({&string, 1})) lines.push_back(std::move(line));
  }
  Json labels = Json::array();
  for (const html::Entry::Text& label : found.labels)
    labels.push_back({{"text", label.text}, {"language", label.language}});
  const Hierarchy::Entries below = hierarchy_.below(found);
  return json_response({{"label", found.label(language)},
                        {"labels", labels},
                        {"comment", found.comment(language)},
                        {"see_also", found.see_also},
                        {"broader", entries_as_json(found.broader, hierarchy_, language)},
                        {"narrower", entries_as_json(page_of(below, 0, hits_page), hierarchy_, language)},
                        {"total", strings.size()},
                        {"items", lines_as_json(lines, corpus_, glossary())}});
}

Response CorpusViews::query(Request& request) const {
  constexpr std::size_t longest_cell = 2000;
  constexpr std::array kinds{"iri", "blank", "literal"};
  const sparql::Query query = endpoint_.read_query(request);
  const QueryHits hits = find_hits(
      query, corpus_, request.number("from", 0, 100'000), hits_page,
      [&](const sparql::Query& widened, sparql::ResultSink& sink) { endpoint_.evaluate(widened, request, sink); });

  Json result{{"columns", hits.columns},           {"rows", Json::array()},           {"has_more", hits.has_more},
              {"are_examples", hits.are_examples}, {"is_graph", query.gives_graph()}, {"warnings", query.warnings},
              {"prefixes", Json::object()}};
  if (hits.truth) result["truth"] = *hits.truth;
  for (const auto& [prefix, iri] : query.prefixes) result["prefixes"][prefix] = iri;
  for (const QueryHits::Row& row : hits.rows) {
    Json cells = Json::array();
    for (const auto& cell : row.cells) {
      Json& shown = cells.emplace_back();
      if (!cell) continue;
      const std::string start(first_code_points(cell->text, longest_cell));
      shown = {{"kind", kinds.at(static_cast<std::size_t>(cell->kind))},
               {"text", start.size() < cell->text.size() ? start + "…" : start},
               {"is_term", cell->kind == rdf::Term::Kind::iri && glossary().find(cell->text) != nullptr}};
    }
    result["rows"].push_back({{"cells", cells}, {"lines", lines_as_json(row.lines, corpus_, glossary())}});
  }
  return json_response(result);
}

}  // namespace situate::server
