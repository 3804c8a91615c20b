#include "rdf/writer.hpp"

#include <fmt/core.h>
#include <serd/serd.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "base/error.hpp"

namespace situate::rdf {
namespace {

/// With its length given, a literal is not cut at NUL. Without flags, serd never uses """long strings""", in which it
/// leaves carriage returns raw.
SerdNode node(SerdType type, const std::string& text) {
  return {reinterpret_cast<const std::uint8_t*>(text.c_str()), text.size(), text.size(), 0, type};
}

SerdSyntax serd_syntax(Syntax syntax) {
  switch (syntax) {
    case Syntax::turtle:
      return SERD_TURTLE;
    case Syntax::ntriples:
      return SERD_NTRIPLES;
    case Syntax::trig:
      return SERD_TRIG;
    case Syntax::nquads:
      break;
  }
  return SERD_NQUADS;
}

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

/// Whether Turtle reads the bare lexical form back as this literal.
bool can_stand_bare(const Term& literal) {
  const std::string_view type = literal.datatype();
  if (!type.starts_with(xsd.iri)) return false;
  const std::string_view name = type.substr(xsd.iri.size());
  std::string_view text = literal.text();
  if (name == "boolean") return text == "true" || text == "false";
  if (text.starts_with('-')) text.remove_prefix(1);
  if (name == "integer") return is_digits(text);
  const std::size_t point = text.find('.');
  return name == "decimal" && point != std::string_view::npos && is_digits(text.substr(0, point)) &&
         is_digits(text.substr(point + 1));
}

}  // namespace

class Writer::Serd {
 public:
  Serd(std::ostream& out, Syntax syntax)
      : out_(out),
        has_prefixes_(syntax == Syntax::turtle || syntax == Syntax::trig),
        has_graphs_(syntax == Syntax::trig || syntax == Syntax::nquads),
        writer_(serd_writer_new(serd_syntax(syntax), has_prefixes_ ? SERD_STYLE_ABBREVIATED : SerdStyle{},
                                environment_.get(), nullptr, collect, &pending_),
                serd_writer_free) {
    declare(xsd);
  }

  void declare(const Namespace& names) {
    if (!has_prefixes_) return;
    Prefix prefix{std::string(names.prefix), names("").text()};
    if (!is_plain_name(prefix.name) || prefix.name.front() == '_' || is_digits(prefix.name.substr(0, 1)) ||
        (names.prefix == xsd.prefix && names.iri != xsd.iri)) {
      throw Error(fmt::format("'{}' cannot be the prefix of {}", prefix.name, prefix.iri));
    }
    end_statement();  // Otherwise serd leaves a TriG graph open around the directive.
    const SerdNode name = node(SERD_LITERAL, prefix.name);
    const SerdNode iri = node(SERD_URI, prefix.iri);
    check(serd_writer_set_prefix(writer_.get(), &name, &iri));
    std::erase_if(prefixes_, [&](const Prefix& other) { return other.name == prefix.name; });
    prefixes_.push_back(std::move(prefix));
  }

  void enter_graph(const Term& graph) {
    if (graph.kind() == Term::Kind::literal) throw Error("a literal cannot name a graph");
    if (!has_graphs_ || graph_ == graph) return;
    end_statement();
    graph_ = graph;
  }

  void write(const Term& subject, const Term& predicate, const Term& object) {
    if (subject.kind() == Term::Kind::literal) throw Error("a literal cannot be a subject");
    if (predicate.kind() != Term::Kind::iri) throw Error("only an IRI can be a predicate");
    const SerdNode graph_node = graph_ ? term_node(*graph_, names_.graph) : SERD_NODE_NULL;
    const SerdNode subject_node = term_node(subject, names_.subject);
    // serd writes "a" for the full IRI.
    const SerdNode predicate_node =
        predicate == type_ ? node(SERD_URI, type_.text()) : term_node(predicate, names_.predicate);
    const SerdNode object_node = term_node(object, names_.object);
    const SerdNode datatype = datatype_node(object);
    const SerdNode language = node(SERD_LITERAL, object.language());
    check(serd_writer_write_statement(writer_.get(), 0, graph_ ? &graph_node : nullptr, &subject_node, &predicate_node,
                                      &object_node, object.datatype().empty() ? nullptr : &datatype,
                                      object.language().empty() ? nullptr : &language));
    constexpr std::size_t block_size = 65536;
    if (pending_.size() >= block_size) pass_on();
  }

  void finish() {
    end_statement();
    pass_on();
  }

 private:
  struct Prefix {
    std::string name;
    std::string iri;
  };

  /// Bytes go to the stream only once serd has returned, because an exception must not pass through C.
  static std::size_t collect(const void* bytes, std::size_t size, void* pending) noexcept {
    static_cast<std::string*>(pending)->append(static_cast<const char*>(bytes), size);
    return size;
  }

  static void check(SerdStatus status) {
    if (status == SERD_SUCCESS) return;
    throw Error(fmt::format("cannot write RDF: {}", reinterpret_cast<const char*>(serd_strerror(status))));
  }

  void end_statement() { check(serd_writer_finish(writer_.get())); }

  void pass_on() {
    if (!out_.write(pending_.data(), static_cast<std::streamsize>(pending_.size()))) throw Error("cannot write RDF");
    pending_.clear();
  }

  /// We abbreviate ourselves, and only to names that every reader takes. The node points into `name`.
  SerdNode iri_node(const std::string& iri, std::string& name) const {
    for (const Prefix& prefix : prefixes_) {
      if (iri.size() <= prefix.iri.size() || iri[prefix.iri.size() - 1] != prefix.iri.back()) continue;
      const std::string_view local = std::string_view(iri).substr(prefix.iri.size());
      if (iri.starts_with(prefix.iri) && is_plain_name(local)) {
        return node(SERD_CURIE, name.assign(prefix.name).append(1, ':').append(local));
      }
    }
    return node(SERD_URI, iri);
  }

  SerdNode term_node(const Term& term, std::string& name) const {
    if (term.kind() == Term::Kind::iri) return iri_node(term.text(), name);
    return node(term.kind() == Term::Kind::blank ? SERD_BLANK : SERD_LITERAL, term.text());
  }

  /// Given the full IRI of a number's or boolean's datatype, serd writes the lexical form bare, whatever it is:
  /// "1"^^xsd:boolean would become an integer. A prefixed name keeps the quotes, so xsd is always declared.
  SerdNode datatype_node(const Term& object) {
    const std::string& datatype = object.datatype();
    return datatype.empty() || can_stand_bare(object) ? node(SERD_URI, datatype) : iri_node(datatype, names_.datatype);
  }

  std::ostream& out_;
  bool has_prefixes_;
  bool has_graphs_;
  Term type_ = rdf("type");
  std::vector<Prefix> prefixes_;
  std::optional<Term> graph_;
  struct {
    std::string graph, subject, predicate, object, datatype;
  } names_;
  std::string pending_;
  std::unique_ptr<SerdEnv, void (*)(SerdEnv*)> environment_{serd_env_new(nullptr), serd_env_free};
  std::unique_ptr<SerdWriter, void (*)(SerdWriter*)> writer_;
};

Writer::Writer(std::ostream& out, Syntax syntax) : serd_(std::make_unique<Serd>(out, syntax)) {}

Writer::~Writer() = default;

void Writer::declare(const Namespace& names) { serd_->declare(names); }

void Writer::enter_graph(const Term& graph) { serd_->enter_graph(graph); }

void Writer::write(const Term& subject, const Term& predicate, const Term& object) {
  serd_->write(subject, predicate, object);
}

void Writer::finish() { serd_->finish(); }

}  // namespace situate::rdf
