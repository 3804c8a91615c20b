situate_library(logic situate_base)
