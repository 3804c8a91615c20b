#include "server/rdf_xml_writer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "server/request.hpp"
#include "views/markup.hpp"

namespace situate::server {
namespace {

/// Where the longest end of the IRI starts that is a name in XML.
std::size_t start_of_xml_name(std::string_view iri) {
  std::size_t start = std::string_view::npos;
  for (std::size_t at = 0; at < iri.size();) {
    const std::size_t here = at;
    const char32_t c = next_code_point(iri, at);
    if (c == U'_' || (is_letter(c) && (c < 0x80 || c >= 0xC0))) {
      start = std::min(start, here);
    } else if (!is_digit(c) && c != U'-' && c != U'.') {
      start = std::string_view::npos;
    }
  }
  if (start == std::string_view::npos)
    throw Refusal(Status::not_acceptable, fmt::format("RDF/XML cannot carry the property <{}>. Ask for Turtle", iri));
  return start;
}

std::string exact_xml(std::string_view text) {
  const auto is_forbidden = [](char c) { return c >= '\0' && c < ' ' && c != '\n' && c != '\t' && c != '\r'; };
  if (std::ranges::any_of(text, is_forbidden))
    throw Refusal(Status::not_acceptable, "RDF/XML cannot carry a control character in the result. Ask for Turtle");
  std::string result;
  for (const char c : views::escaped(text)) result += c == '\r' ? std::string_view("&#13;") : std::string_view(&c, 1);
  return result;
}

std::string node_attribute(const rdf::TermView& term, std::string_view name) {
  if (term.kind == rdf::Term::Kind::blank) return fmt::format(R"(rdf:nodeID="b{}")", term.text);
  return fmt::format(R"(rdf:{}="{}")", name, exact_xml(term.text));
}

class RdfXmlWriter : public sparql::ResultSink {
 public:
  explicit RdfXmlWriter(std::ostream& out) : out_(out) {}

  void answer(bool /*truth*/) override { throw Error("only a graph can be written as RDF/XML"); }
  void begin(const std::vector<std::string>& /*names*/) override {
    out_ << "<?xml version=\"1.0\"?>\n<rdf:RDF xmlns:rdf=\"" << rdf::rdf.iri << "\">\n";
  }
  void row(std::span<const sparql::Cell> cells) override {
    const std::string_view property = cells[1].value().text;
    const rdf::TermView& object = cells[2].value();
    const std::size_t cut = start_of_xml_name(property);
    out_ << fmt::format(R"(<rdf:Description {}><p:{} xmlns:p="{}")", node_attribute(cells[0].value(), "about"),
                        property.substr(cut), exact_xml(property.substr(0, cut)));
    if (object.kind == rdf::Term::Kind::literal) {
      if (!object.language.empty()) out_ << " xml:lang=\"" << object.language << '"';
      if (!object.datatype.empty()) out_ << " rdf:datatype=\"" << exact_xml(object.datatype) << '"';
      out_ << '>' << exact_xml(object.text) << "</p:" << property.substr(cut) << '>';
    } else {
      out_ << ' ' << node_attribute(object, "resource") << "/>";
    }
    out_ << "</rdf:Description>\n";
  }
  void end() override { out_ << "</rdf:RDF>\n"; }

 private:
  std::ostream& out_;
};

}  // namespace

std::unique_ptr<sparql::ResultSink> make_rdf_xml_writer(std::ostream& out) {
  return std::make_unique<RdfXmlWriter>(out);
}

}  // namespace situate::server
