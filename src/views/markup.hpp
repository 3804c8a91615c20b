#pragma once

#include <string>
#include <string_view>

namespace situate::views {

/// The text as the content or a quoted attribute of HTML and XML. What XML cannot carry becomes U+FFFD.
std::string escaped(std::string_view text);

/// Whether a browser may be sent there: the scheme is http or https.
bool is_web_address(std::string_view iri);

}  // namespace situate::views
