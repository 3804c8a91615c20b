find_package(PkgConfig REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(gumbo REQUIRED IMPORTED_TARGET GLOBAL gumbo)
pkg_check_modules(archive REQUIRED libarchive) # Not linked: see base/shared_library.hpp.

situate_library(input situate_text situate_rdf PkgConfig::gumbo)
target_link_libraries(situate_input PRIVATE nlohmann_json::nlohmann_json)
target_include_directories(situate_input SYSTEM PRIVATE ${archive_INCLUDE_DIRS})
