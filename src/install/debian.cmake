# `cpack` in the build folder makes two packages: situate, and libsituate-dev.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_CONTACT "The Situate contributors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "parser for German and English that writes RDF")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                                WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME situate)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION
    "Situate parses text with a grammar in a description logic, links it to your
ontology, and answers SPARQL on the result. It has a workbench for the browser.")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps cannot see the libraries that are loaded on first use (base/shared_library.hpp).
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS
    "libraptor2-0, librdf0, librdf-storage-sqlite, libcurl3-gnutls | libcurl4, libarchive13")
string(APPEND CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS ", libmicrohttpd12 (>= 0.9.73)")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libsituate-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The header, the static libraries and the CMake package.")
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/development_packages.cmake)
set(CPACK_SITUATE_EXTERNALS ${external_files})

include(CPack)
