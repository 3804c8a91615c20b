#include "owl/xml_elements.hpp"

#include "rdf/xml_parser.hpp"

namespace situate {
namespace {

using Callback = std::function<void(const XmlElement&)>;

/// Lower than for other XML, because the tree is walked by recursion.
constexpr std::size_t max_element_depth = 200;

class ElementReader : public rdf::XmlParser {
 public:
  ElementReader(const rdf::InputFile& file, const Callback& on_root, const Callback& on_child)
      : XmlParser(file.name(), max_element_depth), on_root_(on_root), on_child_(on_child) {}

 private:
  void on_open(std::string_view name, const Attributes& attributes) override {
    XmlElement& element = open_.emplace_back();
    element.name = name;
    element.line = line();
    for (const auto& [key, value] : attributes.list) element.attributes.emplace(key, value);
    if (open_.size() == 1) on_root_(element);
  }

  void on_text(std::string_view text) override {
    if (open_.size() > 1) open_.back().text += text;
  }

  void on_close(std::string_view) override {
    XmlElement element = std::move(open_.back());
    open_.pop_back();
    if (open_.size() == 1) {
      on_child_(element);
    } else if (open_.size() > 1) {
      open_.back().children.push_back(std::move(element));
    }
  }

  const Callback& on_root_;
  const Callback& on_child_;
  std::vector<XmlElement> open_;
};

}  // namespace

void read_xml_elements(rdf::InputFile& file, const Callback& on_root, const Callback& on_child) {
  ElementReader reader(file, on_root, on_child);
  while (reader.feed(file.next())) continue;
}

}  // namespace situate
