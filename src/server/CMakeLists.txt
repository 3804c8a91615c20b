find_package(PkgConfig REQUIRED)
pkg_check_modules(microhttpd REQUIRED libmicrohttpd>=0.9.73) # Not linked: see base/shared_library.hpp.

situate_library(server situate_pipeline situate_html situate_sparql situate_input situate_dialogue)
target_include_directories(situate_server SYSTEM PRIVATE ${microhttpd_INCLUDE_DIRS})

file(GLOB page CONFIGURE_DEPENDS page/*)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/page.cpp)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/page -DOUTPUT=${embedded} -P
          ${CMAKE_CURRENT_SOURCE_DIR}/embed_page.cmake
  DEPENDS ${page} embed_page.cmake
  COMMENT "Embedding the workbench's page"
  VERBATIM)
target_sources(situate_server PRIVATE ${embedded})
# A change to the page then compiles this file alone, and the linter need not have it.
set_source_files_properties(${embedded} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
