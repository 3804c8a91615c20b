situate_library(html situate_views situate_owl)
