situate_library(patterns situate_syntax situate_lexicon situate_text)

add_executable(compile_names tool/compile_names.cpp)
target_link_libraries(compile_names PRIVATE situate_patterns)

# Each language that declares sources of names gets their gazetteer as languages/CODE.names.
file(GLOB source_lists CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/*/names/sources.tsv)
if(SITUATE_LANGUAGES_FROM) # Another build has made them.
  set(source_lists)
endif()
set(gazetteers)
foreach(source_list ${source_lists})
  cmake_path(GET source_list PARENT_PATH names)
  cmake_path(GET names PARENT_PATH language_folder)
  cmake_path(GET language_folder FILENAME language)
  file(GLOB lists CONFIGURE_DEPENDS ${names}/*.tsv ${PROJECT_SOURCE_DIR}/data/names/*.tsv)
  set(gazetteer ${PROJECT_BINARY_DIR}/languages/${language}.names)
  add_custom_command(
    OUTPUT ${gazetteer}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/languages
    COMMAND compile_names ${source_list} ${gazetteer}
    DEPENDS compile_names ${lists}
    COMMENT "Compiling the names of data/${language}"
    VERBATIM)
  list(APPEND gazetteers ${gazetteer})
endforeach()
add_custom_target(gazetteers ALL DEPENDS ${gazetteers})
add_dependencies(lexicons gazetteers)
