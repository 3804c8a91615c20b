find_package(ICU REQUIRED COMPONENTS uc i18n)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(nettle REQUIRED IMPORTED_TARGET GLOBAL nettle)

situate_library(sparql situate_store ICU::i18n PkgConfig::nettle nlohmann_json::nlohmann_json)

# These files take long to optimise, and no time to run.
set_source_files_properties(endpoint.cpp parser.cpp parse_expressions.cpp parse_patterns.cpp
                            PROPERTIES COMPILE_OPTIONS -O0)
