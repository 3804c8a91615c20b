file(GLOB sources CONFIGURE_DEPENDS *.cpp)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(situate ${sources})
target_link_libraries(situate PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(situate PRIVATE SITUATE_VERSION="${PROJECT_VERSION}" SITUATE_DEFAULT_LANGUAGE="de"
                                           SITUATE_DATA_FOLDER="${PROJECT_SOURCE_DIR}/data")
set_target_properties(situate PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(situate lexicons)
# Reading the arguments takes no time, and optimising CLI11 takes much.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
# Importing a large ontology leaves glibc's heap so fragmented that parsing slows down.
if(PROJECT_IS_TOP_LEVEL AND NOT SITUATE_SANITIZE)
  find_library(JEMALLOC jemalloc REQUIRED)
  target_link_libraries(situate PRIVATE ${JEMALLOC})
endif()
