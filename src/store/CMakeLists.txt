find_package(PkgConfig REQUIRED)
pkg_check_modules(external_stores REQUIRED libcurl redland) # Not linked: see base/shared_library.hpp.

situate_library(store situate_rdf)
target_include_directories(situate_store SYSTEM PRIVATE ${external_stores_INCLUDE_DIRS})

# Inference needs the hierarchies of our vocabulary wherever the program is installed.
set(vocabulary_file ${PROJECT_SOURCE_DIR}/ontologies/situate.ttl)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${vocabulary_file})
file(READ ${vocabulary_file} vocabulary)
file(CONFIGURE OUTPUT generated/situate_ttl.inc CONTENT [[R"turtle(@vocabulary@)turtle"]] @ONLY)
target_include_directories(situate_store PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
