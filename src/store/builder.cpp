#include "store/builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <queue>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "store/vocabulary.hpp"

namespace situate::store {
namespace {

/// Subject, predicate, object and graph; or the same in one of the orders.
using Ids = std::array<Id, 4>;

/// A counting sort, which keeps the order of quads that agree in the column.
void sort_by_column(std::vector<Ids>& quads, std::vector<Ids>& spare, std::size_t column, Id terms) {
  std::vector<std::size_t> starts(terms + 2);
  for (const Ids& quad : quads) ++starts[quad[column] + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  spare.resize(quads.size());
  for (const Ids& quad : quads) spare[starts[quad[column]]++] = quad;
  quads.swap(spare);
}

/// A run on its way into the merged index. Keys are sorted in both, so new ids keep the order of the old.
struct Run {
  const Index& index;
  ScratchArray<Id> new_ids;
  std::set<Id> dropped_graphs;
  Id first = 0;
  std::span<const Entry> rest;

  std::optional<Ids> next(Order order) {
    while (true) {
      while (rest.empty()) {
        if (first == index.term_count()) return std::nullopt;
        rest = index.entries(order, ++first);
      }
      const Entry entry = rest.front();
      rest = rest.subspan(1);
      if (std::max({entry.second, entry.third, entry.graph}) > index.term_count()) index.damaged();
      if (!dropped_graphs.contains(entry.graph)) {
        return Ids{new_ids[first], new_ids[entry.second], new_ids[entry.third], new_ids[entry.graph]};
      }
    }
  }
};

template <class Key>
using Queue = std::priority_queue<std::pair<Key, Run*>, std::vector<std::pair<Key, Run*>>, std::greater<>>;

void merge_keys(std::vector<Run>& runs, IndexWriter& writer) {
  Queue<std::string_view> queue;
  const auto advance = [&](Run& run) {
    if (run.first < run.index.term_count()) queue.emplace(run.index.key(++run.first), &run);
  };
  std::ranges::for_each(runs, advance);
  std::string_view last;
  for (Id id = 0; !queue.empty();) {
    const auto [key, run] = queue.top();
    queue.pop();
    if (key != last) id = writer.add_key(last = key);
    run->new_ids[run->first] = id;
    advance(*run);
  }
  writer.end_keys();
}

void merge_entries(std::vector<Run>& runs, Order order, IndexWriter& writer) {
  Queue<Ids> queue;
  const auto advance = [&](Run& run) {
    if (const auto ids = run.next(order)) queue.emplace(*ids, &run);
  };
  for (Run& run : runs) {
    run.first = 0;
    advance(run);
  }
  for (Ids last{}; !queue.empty();) {
    const auto [ids, run] = queue.top();
    queue.pop();
    if (ids != last) writer.add_entry(ids[0], {ids[1], ids[2], ids[3]});
    last = ids;
    advance(*run);
  }
  writer.end_order();
}

void drop_documents(Run& earlier, const Index& later) {
  const Id document = later.find(key_of(sit("Document").view()));
  const Id type = later.find(key_of(rdf::rdf("type").view()));
  if (type == 0) return;
  for (const Entry& entry : later.entries(Order::ops, document, type)) {
    if (entry.third != entry.graph) continue;
    if (const Id graph = earlier.index.find(later.key(entry.graph))) earlier.dropped_graphs.insert(graph);
  }
}

bool has_blank_nodes(const Index& index) { return index.term_count() > 0 && index.key(1).starts_with('B'); }

}  // namespace

Builder::Builder(std::filesystem::path scratch_folder, std::size_t memory)
    : scratch_folder_(std::move(scratch_folder)), memory_(memory) {}

void Builder::extend(Index earlier) {
  sources_ = earlier.source_count();
  runs_.push_back(std::move(earlier));
  extends_ = true;
}

std::string Builder::begin_source() { return fmt::format("f{}_", ++sources_); }

void Builder::add_file(const std::filesystem::path& path, const std::optional<rdf::Term>& graph) {
  if (Index::is_index(path)) return add_index(Index(path));
  rdf::InputFile file(path);
  if (Index::starts_index(file.peek()))
    throw Error(file.name() + ": an index must be a plain file, not packed or piped");
  add_rdf(file, graph);
}

void Builder::add_rdf(rdf::InputFile& file, const std::optional<rdf::Term>& graph) {
  const auto take = [&](const rdf::QuadView& quad) {
    add(graph && !quad.graph ? rdf::QuadView{quad.subject, quad.predicate, quad.object, graph->view()} : quad);
  };
  const std::string prefix = joined_prefix_.empty() ? begin_source() : joined_prefix_;
  rdf::read_quad_views(file, take, {.base = {}, .blank_prefix = prefix, .lines = false, .on_prefix = {}});
}

void Builder::add_index(const Index& index) {
  if (sources_ == 0 || !has_blank_nodes(index)) {
    sources_ += index.source_count();
    runs_.push_back(index);
    return;
  }
  // Its blank nodes need new labels, which changes the order of its keys.
  const std::string prefix = begin_source();
  std::array<std::string, 4> labels;
  const auto term = [&](Id id, std::string& label) {
    rdf::TermView view = term_of(index.key(id));
    if (view.kind == rdf::Term::Kind::blank) view.text = label.assign(prefix).append(view.text);
    return view;
  };
  for (Id subject = 1; subject <= index.term_count(); ++subject) {
    for (const Entry& entry : index.entries(Order::spo, subject)) {
      add({term(subject, labels[0]), term(entry.second, labels[1]), term(entry.third, labels[2]),
           entry.graph == 0 ? std::nullopt : std::optional(term(entry.graph, labels[3]))});
    }
  }
}

void Builder::add(const rdf::QuadView& quad) {
  const Ids last = quads_.empty() ? Ids{} : quads_.back();
  const auto id = [&](const rdf::TermView& term, Id likely) {
    assign_key(key_, term);
    return likely != 0 && terms_.key(likely) == key_ ? likely : terms_.add(key_);
  };
  quads_.push_back({id(quad.subject, last[0]), id(quad.predicate, 0), id(quad.object, 0),
                    quad.graph ? id(*quad.graph, last[3]) : 0});
  // Sorting needs a second copy of the quads.
  if (terms_.memory() + quads_.size() * 2 * sizeof(Ids) > memory_) spill();
}

Trailer Builder::write_batch(const ByteSink& sink) {
  const Dictionary terms = std::exchange(terms_, {});
  std::vector<Ids> quads = std::exchange(quads_, {});
  IndexWriter writer(sink, terms.size(), {});

  std::vector<Id> sorted(terms.size());
  std::iota(sorted.begin(), sorted.end(), 1);
  std::ranges::stable_sort(sorted, {}, [&](Id id) { return terms.key(id); });
  std::vector<Id> new_ids(terms.size() + 1);
  for (const Id id : sorted) new_ids[id] = writer.add_key(terms.key(id));
  writer.end_keys();
  for (Ids& quad : quads) {
    for (Id& id : quad) id = new_ids[id];
  }

  std::vector<Ids> spare;
  sort_by_column(quads, spare, 0, terms.size());
  for (auto begin = quads.begin(); begin != quads.end();) {
    const auto end = std::find_if(begin, quads.end(), [&](const Ids& quad) { return quad[0] != (*begin)[0]; });
    std::sort(std::exchange(begin, end), end);
  }
  quads.erase(std::unique(quads.begin(), quads.end()), quads.end());
  // Each order is the one before it with one column moved to the front.
  for (const auto [first, second, third] : {std::array{0, 1, 2}, std::array{1, 0, 2}, std::array{2, 1, 0}}) {
    if (first != 0) sort_by_column(quads, spare, first, terms.size());
    for (const Ids& quad : quads) writer.add_entry(quad[first], {quad[second], quad[third], quad[3]});
    writer.end_order();
  }
  return writer.finish(sources_);
}

void Builder::spill() {
  ScratchFile file(scratch_folder_);
  write_batch([&](std::string_view bytes) { file.append(bytes); });
  runs_.emplace_back(file.map(), "a temporary file");
}

Trailer Builder::write(const ByteSink& sink) && {
  if (runs_.empty()) return write_batch(sink);
  if (!quads_.empty()) spill();
  std::vector<Run> runs;
  std::size_t terms = 0;
  for (const Index& index : runs_) {
    runs.push_back({index, {index.term_count() + std::size_t{1}, scratch_folder_}, {}, 0, {}});
    terms += index.term_count();
    if (extends_ && runs.size() > 1) drop_documents(runs.front(), index);
  }
  IndexWriter writer(sink, terms, scratch_folder_);
  merge_keys(runs, writer);
  for (const Order order : orders) merge_entries(runs, order, writer);
  return writer.finish(sources_);
}

Index Builder::build() && {
  if (runs_.size() == 1 && quads_.empty()) return runs_.front();
  ScratchFile file(runs_.empty() ? "" : scratch_folder_);
  std::move(*this).write([&](std::string_view bytes) { file.append(bytes); });
  return {file.map(), "a temporary file"};
}

}  // namespace situate::store
