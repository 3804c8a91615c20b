situate_tests(sparql situate_sparql)
add_dependencies(sparql_tests situate)
