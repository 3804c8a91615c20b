situate_tests(entities situate_base)
add_dependencies(entities_tests situate)
