situate_tests(batch situate_batch)
add_dependencies(batch_tests situate)
