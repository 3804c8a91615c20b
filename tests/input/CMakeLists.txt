situate_tests(input situate_input)
add_dependencies(input_tests situate)
