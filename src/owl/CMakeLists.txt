find_package(EXPAT REQUIRED)

situate_library(owl situate_rdf situate_syntax EXPAT::EXPAT)
if(TARGET situate_meaning)
  target_link_libraries(situate_owl PUBLIC situate_meaning)
endif()
