situate_tests(rdf situate_rdf)
