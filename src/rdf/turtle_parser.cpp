// Turtle, TriG, N-Triples and N-Quads, through serd.

#include <fmt/core.h>
#include <serd/serd.h>

#include <algorithm>
#include <bit>
#include <cstdio>

#include "base/rows.hpp"
#include "rdf/iri.hpp"
#include "rdf/parsers.hpp"
#include "rdf/xml_parser.hpp"

namespace situate::rdf {
namespace {

std::string_view text_of(const SerdNode* node) {
  if (!node || !node->buf) return {};
  return {reinterpret_cast<const char*>(node->buf), node->n_bytes};
}

class TurtleParser {
 public:
  TurtleParser(InputFile& file, std::string base, bool lines, QuadSink& sink)
      : file_(file), base_(std::move(base)), lines_(lines), sink_(sink) {}

  void parse(Format format) {
    const std::unique_ptr<SerdReader, void (*)(SerdReader*)> reader(
        serd_reader_new(format == Format::nquads ? SERD_NQUADS : SERD_TRIG, this, nullptr, on_base, on_prefix,
                        on_statement, on_end),
        serd_reader_free);
    reader_ = reader.get();
    serd_reader_set_error_sink(reader.get(), on_error, this);
    sink_.line = lines_ ? 1 : 0;
    // serd tells its position only in errors. We know it if we hand over one byte at a time.
    const SerdStatus status = serd_reader_read_source(
        reader.get(), read, [](void*) { return 0; }, this, nullptr, lines_ ? 1 : 4096);
    sink_.rethrow();
    if (status > SERD_FAILURE) sink_.fail(reinterpret_cast<const char*>(serd_strerror(status)));
    if (!unread_.empty() || !file_.peek().empty()) sink_.fail("a statement is expected here");
  }

 private:
  struct Prefix {
    std::string iri;
    bool is_valid = false;  ///< Checked once, and not for each of a million names.
  };

  template <class Action>
  static SerdStatus guarded(void* handle, Action action) {
    auto& self = *static_cast<TurtleParser*>(handle);
    serd_reader_set_strict(self.reader_, true);
    return self.sink_.guard([&] { action(self); }) ? SERD_SUCCESS : SERD_ERR_UNKNOWN;
  }

  /// After a failure this gives nothing, which ends the parse.
  static std::size_t read(void* out, std::size_t, std::size_t room, void* handle) {
    std::size_t size = 0;
    guarded(handle, [&](TurtleParser& self) {
      while (size < room) {
        if (self.unread_.empty()) self.unread_ = self.file_.next();
        if (self.unread_.empty()) break;
        const std::size_t count = self.unread_.copy(static_cast<char*>(out) + size, room - size);
        self.unread_.remove_prefix(count);
        size += count;
      }
      // serd looks one byte ahead, so a line break counts only once the byte after it is asked for.
      if (self.lines_ && size > 0) {
        if (self.after_break_) ++self.sink_.line;
        self.after_break_ = *static_cast<char*>(out) == '\n';
      }
    });
    return size;
  }

  static SerdStatus on_base(void* handle, const SerdNode* iri) {
    return guarded(handle, [&](TurtleParser& self) { self.base_ = resolve_iri(text_of(iri), self.base_); });
  }

  static SerdStatus on_prefix(void* handle, const SerdNode* name, const SerdNode* iri) {
    return guarded(handle, [&](TurtleParser& self) {
      const std::string names = resolve_iri(text_of(iri), self.base_);
      std::string repaired = names;
      repair_iri(repaired);
      self.prefixes_[std::string(text_of(name))] = {names, repaired == names && has_scheme(names) && is_utf8(names)};
      self.sink_.declare(text_of(name), names);
    });
  }

  static SerdStatus on_statement(void* handle, SerdStatementFlags flags, const SerdNode* graph, const SerdNode* subject,
                                 const SerdNode* predicate, const SerdNode* object, const SerdNode* datatype,
                                 const SerdNode* language) {
    return guarded(handle, [&](TurtleParser& self) {
      QuadView quad{self.resource(QuadSink::subject, subject),
                    self.resource(QuadSink::predicate, predicate),
                    {},
                    {},
                    self.sink_.line};
      if (object->type == SERD_LITERAL) {
        const std::string_view type = datatype && datatype->buf ? self.resource(QuadSink::datatype, datatype).text : "";
        quad.object = self.sink_.literal(text_of(object), type, text_of(language));
      } else {
        quad.object = self.resource(QuadSink::object, object);
      }
      if (graph && graph->buf) quad.graph = self.resource(QuadSink::graph, graph);
      self.follow_nesting(flags, quad);
      self.sink_.pass(quad);
    });
  }

  static SerdStatus on_end(void* handle, const SerdNode*) {
    static_cast<TurtleParser*>(handle)->leave();
    return SERD_SUCCESS;
  }

  /// serd recurses into [ ] and ( ) until the stack overflows, but it gives a statement at each step.
  void follow_nesting(SerdStatementFlags flags, const QuadView& quad) {
    depth_ += std::popcount(flags & (SERD_ANON_S_BEGIN | SERD_ANON_O_BEGIN | SERD_LIST_S_BEGIN | SERD_LIST_O_BEGIN));
    if (depth_ > max_nesting) sink_.fail(fmt::format("brackets are nested deeper than the limit of {}", max_nesting));
    if ((flags & SERD_LIST_CONT) != 0 && quad.predicate.text.ends_with("#rest") && quad.object.text.ends_with("#nil")) {
      leave();
    }
  }

  void leave() { depth_ -= depth_ > 0 ? 1 : 0; }

  static SerdStatus on_error(void* handle, const SerdError* error) {
    // A lax serd lets a space in an IRI pass, for the sink to repair. It also skips bad lines and can hang at the end
    // of the file, so it is lax only until the next callback.
    const bool in_iri = std::string_view(error->fmt).find("(escape %") != std::string_view::npos;
    if (in_iri && va_arg(*error->args, int) == ' ') {
      serd_reader_set_strict(static_cast<TurtleParser*>(handle)->reader_, false);
      return SERD_SUCCESS;
    }
    return guarded(handle, [&](TurtleParser& self) {
      std::array<char, 256> message{};
      if (!in_iri) std::vsnprintf(message.data(), message.size(), error->fmt, *error->args);
      std::string cause = in_iri ? "an IRI holds a line break or control character: is its > missing?" : message.data();
      if (cause.ends_with('\n')) cause.pop_back();
      if (!is_utf8(cause)) cause = percent_encode(cause, " `'");
      self.sink_.line = error->line;
      self.sink_.fail(cause);
    });
  }

  TermView resource(QuadSink::Place place, const SerdNode* node) {
    const std::string_view text = text_of(node);
    if (node->type == SERD_BLANK) return sink_.blank(place, text);
    if (node->type == SERD_URI)
      return has_scheme(text) ? sink_.iri(place, text) : sink_.iri(place, resolve_iri(text, base_));
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos) sink_.fail(fmt::format("'{}' is neither an IRI nor a prefixed name", text));
    const auto names = prefixes_.find(text.substr(0, colon));
    if (names == prefixes_.end()) sink_.fail(fmt::format("the prefix of '{}' is not declared", text));
    const std::string_view local = text.substr(colon + 1);
    if (names->second.is_valid && is_plain_name(local)) return sink_.valid_iri(place, names->second.iri, local);
    return sink_.iri(place, names->second.iri, local);
  }

  SerdReader* reader_ = nullptr;
  InputFile& file_;
  std::string_view unread_;
  std::string base_;
  bool lines_;
  bool after_break_ = false;
  std::size_t depth_ = 0;
  QuadSink& sink_;
  StringMap<Prefix> prefixes_;
};

}  // namespace

void parse_turtle(InputFile& file, Format format, const std::string& base, bool lines, QuadSink& sink) {
  TurtleParser(file, base, lines, sink).parse(format);
}

}  // namespace situate::rdf
