# Unlike the other libraries, it shows its users neither our own headers nor our warnings.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(situate_api STATIC ${sources})
add_library(situate::situate ALIAS situate_api)
target_include_directories(situate_api PUBLIC include)
target_link_libraries(situate_api PRIVATE situate_pipeline situate_sparql situate_views)
target_compile_features(situate_api INTERFACE cxx_std_17)
target_compile_definitions(
  situate_api
  PRIVATE SITUATE_VERSION="${PROJECT_VERSION}" SITUATE_DEFAULT_LANGUAGE="de"
  INTERFACE SITUATE_API_DATA="${PROJECT_SOURCE_DIR}/data" SITUATE_API_LEXICONS="${PROJECT_BINARY_DIR}/languages")
add_dependencies(situate_api lexicons)
# So that whoever has built the program can install everything.
set_property(GLOBAL APPEND PROPERTY SITUATE_LIBRARIES situate_api)
