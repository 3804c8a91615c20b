#pragma once

// What the readers of the formats share. Other folders use reader.hpp.

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "base/rows.hpp"
#include "input/document_queue.hpp"
#include "input/options.hpp"
#include "rdf/input_file.hpp"

namespace situate::input {

/// A file while it is read. It outlives its FormatReader.
struct OpenFile {
  rdf::InputFile& file;
  std::string name;  ///< Of its document.
  ReadOptions options;
  Listener listener;
  DocumentQueue documents;

  [[nodiscard]] Error error(std::string_view cause) const { return Error(file.name() + ": " + std::string(cause)); }
  [[nodiscard]] Error error(std::size_t line, std::string_view cause) const {
    return Error(file.name() + ":" + std::to_string(line) + ": " + std::string(cause));
  }
  void note(std::string_view message) const { listener.note(error(message).what()); }
};

class FormatReader {
 public:
  virtual ~FormatReader() = default;

  /// Reads a little further, into the file's queue of documents. False once all is read.
  virtual bool advance() = 0;
};

std::unique_ptr<FormatReader> make_text_reader(OpenFile& source);
std::unique_ptr<FormatReader> make_conllu_reader(OpenFile& source);
std::unique_ptr<FormatReader> make_html_reader(OpenFile& source);
std::unique_ptr<FormatReader> make_xml_reader(OpenFile& source);
std::unique_ptr<FormatReader> make_docx_reader(OpenFile& source);
std::unique_ptr<FormatReader> make_json_reader(OpenFile& source);
std::unique_ptr<FormatReader> make_table_reader(OpenFile& source);
std::unique_ptr<FormatReader> make_nif_reader(OpenFile& source);

/// The format by the options, the file's extension and its first bytes.
Format choose_format(OpenFile& source);

/// Whether a name is in a list with spaces between its items.
inline bool is_among(std::string_view name, std::string_view list) {
  for (std::size_t at = 0; !name.empty() && (at = list.find(name, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + name.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

inline std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

}  // namespace situate::input
