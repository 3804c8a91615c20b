#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.hpp"

struct XML_ParserStruct;

namespace situate::rdf {

/// For the elements of XML and the brackets of Turtle.
inline constexpr std::size_t max_nesting = 2000;

/// Streams XML in UTF-8 through expat, with limits on nesting, on the size of a tag and on the expansion of entities.
/// It opens no other file. Names come without their prefix. On its own it only checks the XML.
class XmlParser {
 public:
  /// Old TEI files name a DTD that they do not need. But what Raptor will see must not even declare one.
  enum class Externals : std::uint8_t { refused_if_used, refused_if_declared };

  struct Attributes {
    std::vector<std::pair<std::string_view, std::string_view>> list;

    /// Empty if there is none.
    std::string_view operator[](std::string_view name) const;
  };

  explicit XmlParser(std::string file_name, std::size_t max_depth = max_nesting,
                     Externals externals = Externals::refused_if_used);
  XmlParser(const XmlParser&) = delete;
  XmlParser& operator=(const XmlParser&) = delete;
  virtual ~XmlParser() = default;

  /// An empty block ends the file, and gives false. Throws an Error with file, line and cause, or what a handler threw.
  bool feed(std::string_view block);

 protected:
  virtual void on_open(std::string_view /*name*/, const Attributes& /*attributes*/) {}
  virtual void on_close(std::string_view /*name*/) {}
  /// One stretch of text may come in several calls.
  virtual void on_text(std::string_view /*text*/) {}
  /// For an entity that only an external DTD could declare. Throws an Error unless it is overridden.
  virtual void on_unknown_entity(std::string_view name);

  [[nodiscard]] std::size_t line() const;
  [[nodiscard]] Error error(std::string_view cause) const;

 private:
  struct Handlers;

  std::string file_name_;
  std::size_t max_depth_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> expat_;
  Attributes attributes_;
  std::size_t depth_ = 0;
  std::size_t bytes_since_event_ = 0;
  std::exception_ptr failure_;
};

}  // namespace situate::rdf
