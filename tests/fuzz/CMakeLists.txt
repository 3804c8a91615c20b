# The targets serve twice: the tests run each on its seeds, and scripts/fuzz lets libFuzzer go on from there.
file(GLOB targets CONFIGURE_DEPENDS *target.cpp)
get_property(libraries GLOBAL PROPERTY SITUATE_LIBRARIES)
add_library(fuzz_targets OBJECT ${targets})
target_link_libraries(fuzz_targets PUBLIC ${libraries})
target_include_directories(fuzz_targets PUBLIC ..)
target_compile_definitions(fuzz_targets PUBLIC $<TARGET_PROPERTY:test_main,INTERFACE_COMPILE_DEFINITIONS>)
target_compile_options(fuzz_targets PUBLIC -O0)
add_dependencies(fuzz_targets lexicons)

add_executable(fuzz_tests seeds_test.cpp)
target_link_libraries(fuzz_tests PRIVATE test_main fuzz_targets)
add_test(NAME fuzz COMMAND fuzz_tests)

add_executable(fuzzer EXCLUDE_FROM_ALL fuzzer.cpp)
target_link_libraries(fuzzer PRIVATE fuzz_targets)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
