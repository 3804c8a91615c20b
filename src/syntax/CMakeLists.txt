situate_library(syntax situate_logic situate_document)
# Its loops over features and weights gain from vector instructions.
target_compile_options(situate_syntax PRIVATE $<$<CONFIG:Release>:-O3>)
