find_package(PkgConfig REQUIRED)
pkg_check_modules(serd REQUIRED IMPORTED_TARGET GLOBAL serd-0)
pkg_check_modules(rdf_input REQUIRED IMPORTED_TARGET GLOBAL expat zlib libzstd)
pkg_check_modules(raptor REQUIRED raptor2) # Not linked: see base/shared_library.hpp.

situate_library(rdf situate_base PkgConfig::serd PkgConfig::rdf_input)
target_include_directories(situate_rdf SYSTEM PRIVATE ${raptor_INCLUDE_DIRS})
