#include "rdf/format.hpp"

#include <algorithm>
#include <array>

namespace situate::rdf {
namespace {

constexpr std::string_view spaces = " \t\r\n";
constexpr auto npos = std::string_view::npos;

std::string_view from(std::string_view text, std::size_t at) { return text.substr(std::min(at, text.size())); }
std::string_view skip_spaces(std::string_view text) { return from(text, text.find_first_not_of(spaces)); }

std::string_view skip_comments(std::string_view text) {
  for (text = skip_spaces(text); text.starts_with('#') || text.starts_with('!');) {
    text = skip_spaces(from(text, text.find_first_of("\r\n")));
  }
  return text;
}

bool is_xml(std::string_view text) {
  if (text.starts_with("<?") || text.starts_with("<!") || text.starts_with("<html")) return true;
  const std::string_view tag = text.substr(0, text.find('>'));
  return tag.starts_with('<') && tag.find("xmlns", tag.find_first_of(spaces)) != npos;
}

Format xml_format(std::string_view text) {
  while (text.starts_with("<?") || text.starts_with("<!")) {
    if (text.starts_with("<!--")) text = from(text, text.find("-->"));
    text = from(text, text.find('<', 1));
  }
  const std::string_view root = text.substr(0, text.find('>'));
  const std::string_view name = root.substr(0, root.find_first_of(" \t\r\n/"));
  if (name == "<html" || name == "<HTML") return Format::html;
  const bool is_ontology = name == "<Ontology" || name.ends_with(":Ontology");
  return is_ontology && root.find(":about") == npos ? Format::owl_xml : Format::rdf_xml;
}

/// The number of terms if the line is a statement of N-Triples or N-Quads, else 0.
int terms_of_statement(std::string_view line) {
  int terms = 0;
  for (line = skip_spaces(line); !line.starts_with('.'); line = skip_spaces(line), ++terms) {
    std::size_t end = npos;
    if (line.starts_with('<')) {
      end = line.find('>');
    } else if (line.starts_with("_:")) {
      end = std::min(line.find_first_of(" \t<"), line.rfind('.'));
      if (end != npos) --end;
    } else if (line.starts_with('"')) {
      for (end = 1; end < line.size() && line[end] != '"';) end += line[end] == '\\' ? 2 : 1;
      if (from(line, end).starts_with("\"^^")) end = line.find('>', end);
      if (from(line, end).starts_with("\"@")) end = line.find_first_of(" \t<.", end) - 1;
    }
    if (end >= line.size()) return 0;
    line.remove_prefix(end + 1);
  }
  return terms;
}

bool has_quad(std::string_view text) {
  for (; !text.empty(); text = skip_comments(from(text, text.find('\n')))) {
    const int terms = terms_of_statement(text.substr(0, text.find('\n')));
    if (terms != 3) return terms == 4;
  }
  return false;
}

bool starts_with_keyword(std::string_view text, std::string_view keyword, char next) {
  return text.starts_with(keyword) && skip_spaces(text.substr(keyword.size())).starts_with(next);
}

/// Turtle can start with '[' and TriG with '{', but neither with a string after it.
bool is_json(std::string_view text) {
  if (text.starts_with('[')) text = skip_spaces(text.substr(1));
  return starts_with_keyword(text, "{", '"');
}

}  // namespace

Format recognize_format(std::string_view head) {
  if (is_xml(skip_spaces(head))) return xml_format(skip_spaces(head));
  const std::string_view text = skip_comments(head);
  if (is_json(text)) return Format::json_ld;
  if (starts_with_keyword(text, "Prefix", '(') || starts_with_keyword(text, "Ontology", '(')) return Format::functional;
  for (const std::string_view frame : {"Prefix:", "Ontology:", "Class:", "ObjectProperty:", "Individual:"}) {
    if (text.starts_with(frame)) return Format::manchester;
  }
  for (const std::string_view tag : {"format-version:", "data-version:", "ontology:", "[Term]", "[Typedef]"}) {
    if (text.starts_with(tag)) return Format::obo;
  }
  return has_quad(text) ? Format::nquads : Format::turtle;
}

std::string_view format_name(Format format) {
  constexpr std::array names{"Turtle", "N-Quads", "RDF/XML", "OWL/XML", "Manchester syntax", "OWL functional syntax",
                             "OBO",    "JSON-LD", "HTML"};
  return names.at(static_cast<std::size_t>(format));
}

}  // namespace situate::rdf
