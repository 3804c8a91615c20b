#include <fmt/core.h>

#include "base/binary_files.hpp"
#include "base/unicode.hpp"
#include "input/format_reader.hpp"

namespace situate::input {
namespace {

std::optional<Format> format_by_extension(std::filesystem::path path) {
  if (is_among(to_lower(path.extension().native()), ".gz .zst .zstd")) path.replace_extension();
  constexpr auto extensions = std::to_array<FormatName>({{".txt .text .md", Format::text},
                                                         {".conllu", Format::conllu},
                                                         {".html .htm .xhtml", Format::html},
                                                         {".xml .tei", Format::xml},
                                                         {".docx .docm", Format::docx},
                                                         {".jsonl .ndjson .json", Format::json},
                                                         {".csv", Format::csv},
                                                         {".tsv .tab", Format::tsv},
                                                         {".ttl .nt .nq .trig .rdf .nif", Format::nif}});
  for (const auto& [names, format] : extensions) {
    if (is_among(to_lower(path.extension().native()), names)) return format;
  }
  return std::nullopt;
}

/// The name of the first element, in lower case and without its prefix.
std::string root_element(std::string_view text) {
  while (text.starts_with("<?") || text.starts_with("<!")) {
    const std::size_t next = text.find('<', text.starts_with("<!--") ? text.find("-->") : 1);
    text.remove_prefix(std::min(next, text.size()));
  }
  if (!text.starts_with('<')) return {};
  const std::string_view name = text.substr(1, text.find_first_of(" \t\r\n/>") - 1);
  return to_lower(name.substr(name.rfind(':') + 1));
}

bool starts_like_conllu(std::string_view head) {
  for (const std::string_view line : split_at(head, head.find('\n') == std::string_view::npos ? "\r" : "\n")) {
    if (line.starts_with('#') || trimmed(line).empty()) continue;
    return (line.starts_with("1\t") || line.starts_with("1-")) && std::ranges::count(line, '\t') == 9;
  }
  return false;
}

/// Whether one of the first lines looks like a header with this column.
bool has_column(std::string_view head, const std::string& name) {
  const std::string lines = '\n' + to_lower(head.substr(0, 4096)) + '\n';
  const std::string column = to_lower(name);
  const auto separates = [](char byte) { return std::string_view("\t,;|\"\r\n").find(byte) != std::string_view::npos; };
  for (std::size_t at = 1; (at = lines.find(column, at)) != std::string::npos; ++at) {
    if (separates(lines[at - 1]) && separates(lines[at + column.size()])) return true;
  }
  return false;
}

/// Only by signs that prose does not have.
std::optional<Format> format_by_content(std::string_view head) {
  head = trimmed(head.substr(0, 16384));
  const std::string root = root_element(head);
  if (root == "html" || to_lower(head.substr(0, 14)) == "<!doctype html") return Format::html;
  const bool starts_like_rdf = head.find_first_of("@<#_") == 0 || to_lower(head.substr(0, 7)) == "prefix ";
  if (is_among(root, "tei tei.2 teicorpus")) return Format::xml;
  if (root == "rdf" || (starts_like_rdf && head.find("/nif-core#") != std::string_view::npos)) return Format::nif;
  if (head.starts_with("<?xml")) return Format::xml;
  const std::string_view object = head.starts_with('[') ? trimmed(head.substr(1)) : head;
  if (object.starts_with('{') && trimmed(object.substr(1)).starts_with('"')) return Format::json;
  return starts_like_conllu(head) ? std::optional(Format::conllu) : std::nullopt;
}

}  // namespace

Format choose_format(OpenFile& source) {
  if (source.options.format) return *source.options.format;
  const std::string_view bytes = source.file.peek_bytes();
  // OpenDocument and EPUB are ZIP files too, and the decoder refuses them by name.
  if (bytes.starts_with("PK\x03\x04") && foreign_format(bytes) == foreign_format("PK\x03\x04")) return Format::docx;

  const std::optional<Format> shown = format_by_content(source.file.peek());
  const std::optional<Format> named = format_by_extension(source.file.path());
  if (named == Format::xml && (shown == Format::html || shown == Format::nif)) return *shown;
  if (named && named != Format::text) return *named;
  // Excel saves a table with tabs as .txt.
  const std::string& field = source.options.text_field;
  if (!field.empty() && !shown && has_column(source.file.peek(), field)) return Format::csv;
  if (named || !shown) return Format::text;
  source.note(fmt::format("read as {}, to judge by its start; --from text would take it as it is",
                          std::ranges::find(format_names, *shown, &FormatName::format)->name));
  return *shown;
}

}  // namespace situate::input
