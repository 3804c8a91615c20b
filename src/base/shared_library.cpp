#include "base/shared_library.hpp"

#include <dlfcn.h>

#include <string>

#include "base/error.hpp"
#include "base/rows.hpp"

namespace situate {

void* find_in_library(std::string_view files, const char* function) {
  for (const std::string_view file : split_at(files, " ")) {
    // Global, because the library's own plug-ins may need its symbols.
    void* library = dlopen(std::string(file).c_str(), RTLD_LAZY | RTLD_GLOBAL);
    if (void* address = library ? dlsym(library, function) : nullptr) return address;
  }
  const char* cause = dlerror();
  throw Error(std::string("a library is missing or too old: ") + (cause ? cause : function));
}

}  // namespace situate
