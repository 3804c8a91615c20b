#include "store/graph_store.hpp"

#include <algorithm>
#include <sstream>

#include "rdf/writer.hpp"

namespace situate::store {

GraphStore::GraphStore(std::string url, HttpOptions options) : url_(std::move(url)), client_(std::move(options)) {
  check_url(url_);
  url_.erase(std::min(url_.find('#'), url_.size()));
  url_ += url_.find('?') == std::string::npos ? "?graph=" : "&graph=";
}

void GraphStore::send(const Dataset& data, const Parcel& parcel) {
  constexpr std::ptrdiff_t batch_size = 40'000;
  // A blank node is local to a request, and a repeated POST would add it twice. So they all go in the PUT.
  std::vector<Triple> triples = parcel.triples;
  const auto is_blank = [&](Id id) { return parcel.is_document && data.term(id).kind == rdf::Term::Kind::blank; };
  const auto blanks_end = std::stable_partition(triples.begin(), triples.end(), [&](const Triple& triple) {
    return is_blank(triple.subject) || is_blank(triple.object);
  });
  for (auto next = triples.begin(); next != triples.end();) {
    const bool replaces = parcel.is_document && next == triples.begin();
    const auto end = std::max(blanks_end, next + std::min(batch_size, triples.end() - next));
    std::ostringstream body;
    rdf::Writer writer(body, rdf::Syntax::turtle);
    for (; next != end; ++next) {
      writer.write(parcel.term(data, next->subject), parcel.term(data, next->predicate),
                   parcel.term(data, next->object));
    }
    writer.finish();
    client_.send({replaces ? "PUT" : "POST", url_ + rdf::percent_encode(parcel.graph, "-.~"), "text/turtle", "",
                  std::move(body).str()});
  }
}

}  // namespace situate::store
