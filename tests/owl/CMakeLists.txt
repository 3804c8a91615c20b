situate_tests(owl situate_owl)
