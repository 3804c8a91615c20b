#include "rdf/xml_parser.hpp"

#include <expat.h>
#include <fmt/core.h>

namespace situate::rdf {
namespace {

/// expat reads an unfinished tag or comment anew with each block, which takes quadratic time.
constexpr std::size_t longest_tag = std::size_t{16} << 20U;

std::string_view without_prefix(std::string_view name) { return name.substr(name.rfind(':') + 1); }

}  // namespace

struct XmlParser::Handlers {
  /// An exception must not pass through C.
  template <typename Work>
  static void guarded(void* handle, Work work) noexcept {
    auto& self = *static_cast<XmlParser*>(handle);
    self.bytes_since_event_ = 0;
    try {
      if (!self.failure_) work(self);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.expat_.get(), XML_FALSE);
    }
  }

  static void open(void* handle, const char* name, const char** attributes) {
    guarded(handle, [&](XmlParser& self) {
      if (++self.depth_ > self.max_depth_) {
        throw self.error(fmt::format("elements are nested deeper than the limit of {}", self.max_depth_));
      }
      self.attributes_.list.clear();
      for (; *attributes != nullptr; attributes += 2) {
        if (std::string_view(attributes[0]).starts_with("xmlns")) continue;
        self.attributes_.list.emplace_back(without_prefix(attributes[0]), attributes[1]);
      }
      self.on_open(without_prefix(name), self.attributes_);
    });
  }

  static void close(void* handle, const char* name) {
    guarded(handle, [&](XmlParser& self) {
      --self.depth_;
      self.on_close(without_prefix(name));
    });
  }

  static void text(void* handle, const char* text, int size) {
    guarded(handle, [&](XmlParser& self) { self.on_text({text, static_cast<std::size_t>(size)}); });
  }

  static void other(void* handle, const char*, int) { static_cast<XmlParser*>(handle)->bytes_since_event_ = 0; }

  static void skipped(void* handle, const char* name, int is_parameter) {
    if (is_parameter == 0) guarded(handle, [&](XmlParser& self) { self.on_unknown_entity(name); });
  }

  static void refuse(void* handle, std::string_view what, const char* name) {
    guarded(handle, [&](XmlParser& self) {
      throw self.error(fmt::format("the {} '{}' is refused, because it can load other files", what, name));
    });
  }

  static int reference(XML_Parser expat, const char* name, const char*, const char* system_id, const char*) {
    refuse(XML_GetUserData(expat), "external entity", name ? name : system_id);
    return XML_STATUS_ERROR;
  }

  static void entity(void* handle, const char* name, int is_parameter, const char*, int, const char*,
                     const char* system_id, const char*, const char*) {
    if (system_id || is_parameter != 0) refuse(handle, system_id ? "external entity" : "parameter entity", name);
  }

  static void doctype(void* handle, const char*, const char* system_id, const char*, int) {
    if (system_id) refuse(handle, "external DTD", system_id);
  }
};

std::string_view XmlParser::Attributes::operator[](std::string_view name) const {
  for (const auto& [key, value] : list) {
    if (key == name) return value;
  }
  return {};
}

XmlParser::XmlParser(std::string file_name, std::size_t max_depth, Externals externals)
    : file_name_(std::move(file_name)), max_depth_(max_depth), expat_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
  if (!expat_) throw std::bad_alloc();
  XML_SetUserData(expat_.get(), this);
  XML_SetElementHandler(expat_.get(), Handlers::open, Handlers::close);
  XML_SetCharacterDataHandler(expat_.get(), Handlers::text);
  XML_SetDefaultHandlerExpand(expat_.get(), Handlers::other);
  XML_SetSkippedEntityHandler(expat_.get(), Handlers::skipped);
  XML_SetExternalEntityRefHandler(expat_.get(), Handlers::reference);
  if (externals == Externals::refused_if_declared) {
    XML_SetEntityDeclHandler(expat_.get(), Handlers::entity);
    XML_SetStartDoctypeDeclHandler(expat_.get(), Handlers::doctype);
  }
}

bool XmlParser::feed(std::string_view block) {
  if (bytes_since_event_ > longest_tag) {
    throw error(fmt::format("a tag or comment is longer than the limit of {} MiB", longest_tag >> 20U));
  }
  bytes_since_event_ += block.size();
  const XML_Status status =
      XML_Parse(expat_.get(), block.data(), static_cast<int>(block.size()), block.empty() ? 1 : 0);
  if (failure_) std::rethrow_exception(failure_);
  if (status == XML_STATUS_OK) return !block.empty();
  const XML_Error fault = XML_GetErrorCode(expat_.get());
  // These are expat's defaults.
  if (fault == XML_ERROR_AMPLIFICATION_LIMIT_BREACH) {
    throw error("entities expand beyond the limit, which is 8 MiB or 100 times the file's size");
  }
  throw error(fmt::format("bad XML: {}", XML_ErrorString(fault)));
}

void XmlParser::on_unknown_entity(std::string_view name) {
  throw error(fmt::format("the entity '{}' is not declared in this file, and no other is read", name));
}

std::size_t XmlParser::line() const { return XML_GetCurrentLineNumber(expat_.get()); }

Error XmlParser::error(std::string_view cause) const {
  return Error(fmt::format("{}:{}: {}", file_name_, line(), cause));
}

}  // namespace situate::rdf
