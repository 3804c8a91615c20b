situate_tests(api situate::situate)
