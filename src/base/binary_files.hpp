#pragma once

#include <string_view>

namespace situate {

/// If a file's first bytes are the signature of a format that we do not read: what it is, and what to do. Else empty.
std::string_view foreign_format(std::string_view head);

/// Whether the first bytes hold too many control characters for text in UTF-8 or a code page.
bool looks_binary(std::string_view head);

}  // namespace situate
