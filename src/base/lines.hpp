#pragma once

#include <cstddef>
#include <istream>
#include <string>
#include <string_view>

#include "base/function_ref.hpp"

namespace situate {

/// Gives each line with its number as soon as it is typed or piped in, as UTF-8 and without its end. It takes the
/// encodings of TextDecoder and any line ends. `name` is for messages. Throws an Error for binary data.
void for_each_line(std::istream& in, const std::string& name, FunctionRef<void(std::string_view, std::size_t)> on_line);

}  // namespace situate
