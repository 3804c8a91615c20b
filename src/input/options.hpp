#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "base/error.hpp"

namespace situate::input {

enum class Format : std::uint8_t { text, lines, tokens, conllu, html, xml, docx, json, csv, tsv, nif };

struct FormatName {
  std::string_view name;
  Format format;
};

/// As `--from` takes them. The first name of a format is the one for messages.
inline constexpr std::array<FormatName, 13> format_names{{{"text", Format::text},
                                                          {"lines", Format::lines},
                                                          {"tokens", Format::tokens},
                                                          {"conllu", Format::conllu},
                                                          {"html", Format::html},
                                                          {"xml", Format::xml},
                                                          {"tei", Format::xml},
                                                          {"docx", Format::docx},
                                                          {"jsonl", Format::json},
                                                          {"json", Format::json},
                                                          {"csv", Format::csv},
                                                          {"tsv", Format::tsv},
                                                          {"nif", Format::nif}}};

struct ReadOptions {
  std::optional<Format> format;  ///< None: by extension and content.
  std::string encoding;          ///< Empty: by byte-order mark, declaration and content.
  std::string text_field;        ///< Of a table or JSON. Empty: the one called "text".
  std::string id_field;          ///< Empty: the one called "id", or else records go by their number.
  /// A longer text comes in chunks. The same bytes and options always give the same chunks.
  std::size_t chunk_bytes = std::size_t{4} << 20U;
};

/// Hears what a reader has to say while it goes on.
struct Listener {
  /// A guess, such as of the encoding. The message starts with the file's name.
  std::function<void(const std::string&)> note;
  /// A bad record, which is left out. Without this function, the error is thrown.
  std::function<void(const Error&)> skip;
};

}  // namespace situate::input
