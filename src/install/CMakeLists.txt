# The rules need every other target, so they are read last. A project that only includes Situate installs none of it.
option(SITUATE_INSTALL "Install and package Situate" ${PROJECT_IS_TOP_LEVEL})
if(SITUATE_INSTALL)
  cmake_language(DEFER DIRECTORY ${PROJECT_SOURCE_DIR} CALL include src/install/program.cmake)
  cmake_language(DEFER DIRECTORY ${PROJECT_SOURCE_DIR} CALL include src/install/library.cmake)
  cmake_language(DEFER DIRECTORY ${PROJECT_SOURCE_DIR} CALL include src/install/debian.cmake)
endif()
