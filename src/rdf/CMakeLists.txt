find_package(PkgConfig REQUIRED)
pkg_check_modules(serd REQUIRED IMPORTED_TARGET GLOBAL serd-0)
pkg_check_modules(rdf_input REQUIRED IMPORTED_TARGET GLOBAL raptor2 expat zlib libzstd)

situate_library(rdf situate_base PkgConfig::serd PkgConfig::rdf_input)
