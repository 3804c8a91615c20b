situate_library(input situate_text situate_rdf)
