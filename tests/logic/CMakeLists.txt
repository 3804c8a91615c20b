situate_tests(logic situate_logic)
