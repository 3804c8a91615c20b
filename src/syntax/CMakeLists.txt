situate_library(syntax situate_logic situate_document)
# Its loops over features and weights gain from vector instructions.
if(NOT SITUATE_SANITIZE)
  target_compile_options(situate_syntax PRIVATE $<$<CONFIG:Release>:-O3>)
endif()
