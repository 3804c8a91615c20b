#include "owl/xml_elements.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <exception>
#include <memory>

#include "base/error.hpp"

namespace situate {
namespace {

using Callback = std::function<void(const XmlElement&)>;

class ElementReader {
 public:
  ElementReader(rdf::InputFile& file, const Callback& on_root, const Callback& on_child)
      : file_(file), on_root_(on_root), on_child_(on_child) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** attributes) {
          guarded(self, [&](ElementReader& reader) { reader.open(name, attributes); });
        },
        [](void* self, const char*) { guarded(self, [](ElementReader& reader) { reader.close(); }); });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
      guarded(self, [&](ElementReader& reader) {
        if (reader.open_.size() > 1) reader.open_.back().text.append(text, size);
      });
    });
    XML_SetEntityDeclHandler(parser_.get(), [](void* self, const char* name, int, const char* value, int, const char*,
                                               const char*, const char*, const char*) {
      guarded(self, [&](ElementReader& reader) {
        if (value == nullptr) throw reader.error(fmt::format("the external entity '{}' is refused", name));
      });
    });
    XML_SetSkippedEntityHandler(parser_.get(), [](void* self, const char* name, int) {
      guarded(self, [&](ElementReader& reader) {
        throw reader.error(fmt::format("the entity '{}' is not declared in this file, and no other is read", name));
      });
    });
  }

  void read() {
    for (bool last = false; !last;) {
      const std::string_view block = file_.next();
      last = block.empty();
      if (XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()), last ? 1 : 0) == XML_STATUS_OK)
        continue;
      if (failure_) std::rethrow_exception(failure_);
      throw error(XML_ErrorString(XML_GetErrorCode(parser_.get())));
    }
  }

 private:
  static constexpr char separator = ' ';
  static constexpr std::size_t max_depth = 200;

  /// An exception must not pass through C.
  template <typename Work>
  static void guarded(void* self, Work work) noexcept {
    auto& reader = *static_cast<ElementReader*>(self);
    try {
      if (!reader.failure_) work(reader);
    } catch (...) {
      reader.failure_ = std::current_exception();
      XML_StopParser(reader.parser_.get(), XML_FALSE);
    }
  }

  static std::string local(std::string_view name) { return std::string(name.substr(name.rfind(separator) + 1)); }

  [[nodiscard]] Error error(std::string_view cause) const {
    return Error(fmt::format("{}:{}: {}", file_.name(), XML_GetCurrentLineNumber(parser_.get()), cause));
  }

  void open(const char* name, const char** attributes) {
    if (open_.size() == max_depth) throw error(fmt::format("elements are nested deeper than {}", max_depth));
    XmlElement& element = open_.emplace_back();
    element.name = local(name);
    element.line = XML_GetCurrentLineNumber(parser_.get());
    for (; *attributes != nullptr; attributes += 2) element.attributes.emplace(local(attributes[0]), attributes[1]);
    if (open_.size() == 1) on_root_(element);
  }

  void close() {
    XmlElement element = std::move(open_.back());
    open_.pop_back();
    if (open_.size() == 1) {
      on_child_(element);
    } else if (open_.size() > 1) {
      open_.back().children.push_back(std::move(element));
    }
  }

  rdf::InputFile& file_;
  const Callback& on_root_;
  const Callback& on_child_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreateNS(nullptr, separator),
                                                                  XML_ParserFree};
  std::vector<XmlElement> open_;
  std::exception_ptr failure_;
};

}  // namespace

void read_xml_elements(rdf::InputFile& file, const Callback& on_root, const Callback& on_child) {
  ElementReader(file, on_root, on_child).read();
}

}  // namespace situate
