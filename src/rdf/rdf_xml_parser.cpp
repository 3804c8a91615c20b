// RDF/XML, through Raptor.

#include <fmt/core.h>
#include <raptor2.h>

#include <cstring>
#include <mutex>

#include "base/shared_library.hpp"
#include "rdf/parsers.hpp"
#include "rdf/xml_parser.hpp"

namespace situate::rdf {
namespace {

constexpr std::string_view library = "libraptor2.so.0";
SITUATE_LAZY(library, raptor_alloc_memory);
SITUATE_LAZY(library, raptor_free_memory);
SITUATE_LAZY(library, raptor_free_parser);
SITUATE_LAZY(library, raptor_free_uri);
SITUATE_LAZY(library, raptor_free_world);
SITUATE_LAZY(library, raptor_namespace_get_prefix);
SITUATE_LAZY(library, raptor_namespace_get_uri);
SITUATE_LAZY(library, raptor_new_parser);
SITUATE_LAZY(library, raptor_new_uri);
SITUATE_LAZY(library, raptor_new_world_internal);
SITUATE_LAZY(library, raptor_parser_get_locator);
SITUATE_LAZY(library, raptor_parser_parse_chunk);
SITUATE_LAZY(library, raptor_parser_parse_start);
SITUATE_LAZY(library, raptor_parser_set_namespace_handler);
SITUATE_LAZY(library, raptor_parser_set_option);
SITUATE_LAZY(library, raptor_parser_set_statement_handler);
SITUATE_LAZY(library, raptor_uri_as_string);
SITUATE_LAZY(library, raptor_world_set_flag);
SITUATE_LAZY(library, raptor_world_set_generate_bnodeid_handler);
SITUATE_LAZY(library, raptor_world_set_log_handler);

/// The text has become UTF-8, whatever its declaration says, and Raptor cannot be told so.
std::string without_declared_encoding(std::string_view first_block) {
  std::string block(first_block);
  const std::string_view declaration = first_block.substr(0, block.starts_with("<?xml") ? block.find("?>") : 0);
  const std::size_t begin = declaration.find("encoding");
  if (begin == std::string_view::npos) return block;
  const std::size_t end = declaration.find_first_of("\"'", declaration.find_first_of("\"'", begin) + 1);
  return end < begin || end == std::string_view::npos ? block : block.erase(begin, end + 1 - begin);
}

std::string_view text_of(const unsigned char* text) { return text ? reinterpret_cast<const char*>(text) : ""; }
std::string_view text_of(raptor_uri* iri) { return iri ? text_of(raptor_uri_as_string(iri)) : ""; }

class RdfXmlParser {
 public:
  explicit RdfXmlParser(QuadSink& sink) : sink_(sink) {
    raptor_world_set_flag(world_.get(), RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
    raptor_world_set_log_handler(world_.get(), this, on_message);
    raptor_world_set_generate_bnodeid_handler(world_.get(), this, on_blank);
    parser_.reset(raptor_new_parser(world_.get(), "rdfxml"));
    if (!parser_) sink_.fail("Raptor has no parser for RDF/XML");
    raptor_parser_set_option(parser_.get(), RAPTOR_OPTION_NO_NET, nullptr, 1);
    raptor_parser_set_option(parser_.get(), RAPTOR_OPTION_NO_FILE, nullptr, 1);
    raptor_parser_set_option(parser_.get(), RAPTOR_OPTION_CHECK_RDF_ID, nullptr, 0);
    raptor_parser_set_statement_handler(parser_.get(), this, on_statement);
    raptor_parser_set_namespace_handler(parser_.get(), this, on_namespace);
  }

  void parse(InputFile& file, const std::string& base) {
    const std::unique_ptr<raptor_uri, void (*)(raptor_uri*)> base_iri(
        raptor_new_uri(world_.get(), reinterpret_cast<const unsigned char*>(base.c_str())), raptor_free_uri);
    int status = raptor_parser_parse_start(parser_.get(), base_iri.get());
    // Raptor loads external parameter entities whatever its options say. So expat, which opens nothing and has limits,
    // sees every block first.
    XmlParser guard(file.name(), max_nesting, XmlParser::Externals::refused_if_declared);
    const std::string first_block = without_declared_encoding(file.next());
    for (bool first = true, ended = false; !ended && status == 0; first = false) {
      const std::string_view block = first ? first_block : file.next();
      ended = block.empty();
      guard.feed(block);
      status = raptor_parser_parse_chunk(parser_.get(), reinterpret_cast<const unsigned char*>(block.data()),
                                         block.size(), ended ? 1 : 0);
      sink_.rethrow();
    }
    if (status != 0) sink_.fail("bad RDF/XML");
  }

 private:
  void locate(const raptor_locator* locator) {
    if (locator && locator->line > 0) sink_.line = locator->line;
  }

  static void on_message(void* handle, raptor_log_message* message) {
    if (message->level < RAPTOR_LOG_LEVEL_ERROR) return;
    auto& self = *static_cast<RdfXmlParser*>(handle);
    self.locate(message->locator);
    self.sink_.guard([&] { self.sink_.fail(message->text); });
  }

  /// Raptor's own labels, "genid1" and so on, could be those of the file.
  static unsigned char* on_blank(void* handle, unsigned char* given) {
    const std::string label =
        given ? fmt::format("n{}", text_of(given)) : fmt::format("g{}", ++static_cast<RdfXmlParser*>(handle)->blanks_);
    if (given) raptor_free_memory(given);
    return static_cast<unsigned char*>(
        std::memcpy(raptor_alloc_memory(label.size() + 1), label.c_str(), label.size() + 1));
  }

  static void on_namespace(void* handle, raptor_namespace* names) {
    QuadSink& sink = static_cast<RdfXmlParser*>(handle)->sink_;
    sink.guard(
        [&] { sink.declare(text_of(raptor_namespace_get_prefix(names)), text_of(raptor_namespace_get_uri(names))); });
  }

  static void on_statement(void* handle, raptor_statement* triple) {
    auto& self = *static_cast<RdfXmlParser*>(handle);
    self.sink_.guard([&] {
      self.locate(raptor_parser_get_locator(self.parser_.get()));
      self.sink_.pass({self.term(QuadSink::subject, *triple->subject),
                       self.term(QuadSink::predicate, *triple->predicate), self.term(QuadSink::object, *triple->object),
                       std::nullopt, self.sink_.line});
    });
  }

  TermView term(QuadSink::Place place, const raptor_term& term) {
    if (term.type == RAPTOR_TERM_TYPE_URI) return sink_.iri(place, text_of(term.value.uri));
    if (term.type == RAPTOR_TERM_TYPE_BLANK) return sink_.blank(place, text_of(term.value.blank.string));
    const raptor_term_literal_value& literal = term.value.literal;
    return sink_.literal(text_of(literal.string),
                         literal.datatype ? sink_.iri(QuadSink::datatype, text_of(literal.datatype)).text : "",
                         text_of(literal.language));
  }

  QuadSink& sink_;
  std::size_t blanks_ = 0;
  std::unique_ptr<raptor_world, void (*)(raptor_world*)> world_{raptor_new_world(), raptor_free_world};
  std::unique_ptr<raptor_parser, void (*)(raptor_parser*)> parser_{nullptr, raptor_free_parser};
};

}  // namespace

void parse_rdf_xml(InputFile& file, const std::string& base, QuadSink& sink) {
  // Freeing a Raptor world clears libxml2's global state, which another thread's world may be using.
  static std::recursive_mutex one_world;
  const std::scoped_lock lock(one_world);
  RdfXmlParser(sink).parse(file, base);
}

}  // namespace situate::rdf
