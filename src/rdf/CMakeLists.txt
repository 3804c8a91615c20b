find_package(PkgConfig REQUIRED)
pkg_check_modules(serd REQUIRED IMPORTED_TARGET GLOBAL serd-0)

situate_library(rdf situate_base PkgConfig::serd)
