situate_tests(app situate_base)
add_dependencies(app_tests situate)
