#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "rdf/input_file.hpp"

namespace situate {

/// Names of elements and attributes are without their namespace.
struct XmlElement {
  std::string name;
  std::map<std::string, std::string, std::less<>> attributes;
  std::string text;
  std::vector<XmlElement> children;
  std::size_t line = 0;

  /// Null if it has none.
  [[nodiscard]] const std::string* attribute(std::string_view wanted) const {
    const auto found = attributes.find(wanted);
    return found == attributes.end() ? nullptr : &found->second;
  }
};

/// Streams an XML file: first its root without children, then each child of the root as a tree. Throws an Error with
/// file, line and cause if it is not well-formed or declares an external entity.
void read_xml_elements(rdf::InputFile& file, const std::function<void(const XmlElement&)>& on_root,
                       const std::function<void(const XmlElement&)>& on_child);

}  // namespace situate
