find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)

add_library(test_main STATIC main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2 rapidcheck)
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  # Tests are written for Catch2 2, which Debian 12 has. This header gives version 3 the same names.
  file(CONFIGURE OUTPUT catch2-as-2/catch2/catch.hpp CONTENT [[
#pragma once
#include <catch2/catch_all.hpp>
using Catch::Approx;
namespace Catch {
namespace Matchers {
inline auto Contains(const char* part) { return ContainsSubstring(part); }
inline auto Contains(std::string part) { return ContainsSubstring(part); }
}  // namespace Matchers
using namespace Matchers;
}  // namespace Catch
]])
  target_include_directories(test_main SYSTEM BEFORE PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/catch2-as-2)
  target_link_libraries(test_main PUBLIC Catch2::Catch2WithMain)
endif()
target_compile_definitions(test_main PUBLIC SITUATE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                            SITUATE_BINARY_DIR="${PROJECT_BINARY_DIR}")
# Tests spend their time in the libraries, so optimising them only slows the build.
target_compile_options(test_main PUBLIC -O0)

# One folder of tests is one program, named after the folder of src that it tests.
function(situate_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE test_main ${ARGN})
  if(SITUATE_SANITIZE)
    set(filter "~[exhaustive]") # It would take minutes, on paths that other tests take too.
  endif()
  add_test(NAME ${name} COMMAND ${name}_tests ${filter})
endfunction()

add_subfolders(${CMAKE_CURRENT_SOURCE_DIR})
