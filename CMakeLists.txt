cmake_minimum_required(VERSION 3.22)
project(situate VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
add_compile_options(-Wall -Wextra)
# Off for users, because a newer compiler may warn where ours does not. CI turns it on.
option(SITUATE_WERROR "Treat warnings as errors" OFF)
if(SITUATE_WERROR)
  add_compile_options(-Werror)
endif()

# scripts/sanitize and scripts/fuzz set these, with Clang.
set(SITUATE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
option(SITUATE_FUZZING "Count the branches taken, for libFuzzer" OFF)
set(SITUATE_LANGUAGES_FROM "" CACHE PATH "Another build's compiled languages, to use in place of compiling them")
if(SITUATE_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-gline-tables-only -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS")
  add_compile_options(-fsanitize=${SITUATE_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${SITUATE_SANITIZE})
endif()
if(SITUATE_FUZZING)
  # Tracing comparisons would slow each run. The mutator knows the parsers' keywords instead.
  add_compile_options(-O1 -fsanitize-coverage=inline-8bit-counters,pc-table)
endif()

# scripts/setup compiles a folder's files together, which takes a third of the time, for the linter too.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

find_package(fmt REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(Threads REQUIRED)

# One folder of src is one library. It links only the folders that it may include.
function(situate_library name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(situate_${name} STATIC ${sources})
  target_include_directories(situate_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(situate_${name} PUBLIC ${ARGN})
  set_property(GLOBAL APPEND PROPERTY SITUATE_LIBRARIES situate_${name})
  # Optimising instrumented code is slow, and pays only where the tests spend their time.
  if(SITUATE_SANITIZE AND name MATCHES "^(base|lexicon|logic|rdf|syntax|text)$")
    target_compile_options(situate_${name} PRIVATE -O1)
  endif()
endfunction()

function(add_subfolders parent)
  file(GLOB lists CONFIGURE_DEPENDS ${parent}/*/CMakeLists.txt)
  foreach(list ${lists})
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endfunction()

add_subfolders(${PROJECT_SOURCE_DIR}/src)
get_property(libraries GLOBAL PROPERTY SITUATE_LIBRARIES)
target_link_libraries(situate PRIVATE ${libraries})

option(SITUATE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
if(SITUATE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
