situate_tests(store situate_store)
