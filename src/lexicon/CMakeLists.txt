situate_library(lexicon situate_document)

add_executable(compile_lexicon tool/compile_lexicon.cpp)
target_link_libraries(compile_lexicon PRIVATE situate_lexicon)

# A build with sanitizers can take the compiled words from another build, since compiling them is slow there.
if(SITUATE_LANGUAGES_FROM)
  add_custom_target(lexicons ALL ${CMAKE_COMMAND} -E copy_directory ${SITUATE_LANGUAGES_FROM} ${PROJECT_BINARY_DIR}/languages)
  return()
endif()

# Each language that declares word sources is compiled into languages/CODE.lexicon.
file(GLOB source_lists CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/*/words/sources.tsv)
set(lexicons)
foreach(source_list ${source_lists})
  cmake_path(GET source_list PARENT_PATH words)
  cmake_path(GET words PARENT_PATH language_folder)
  cmake_path(GET language_folder FILENAME language)
  file(GLOB_RECURSE word_files CONFIGURE_DEPENDS ${words}/*.tsv)
  set(lexicon ${PROJECT_BINARY_DIR}/languages/${language}.lexicon)
  add_custom_command(
    OUTPUT ${lexicon}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/languages
    COMMAND compile_lexicon ${words} ${lexicon}
    DEPENDS compile_lexicon ${word_files} ${PROJECT_SOURCE_DIR}/data/wordnet-sorts.tsv
    COMMENT "Compiling the words of data/${language}"
    VERBATIM)
  list(APPEND lexicons ${lexicon})
endforeach()
add_custom_target(lexicons ALL DEPENDS ${lexicons})
