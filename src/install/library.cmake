# Follows what a target links. Our own libraries go to `archives`, and the files and flags of others to `externals`.
function(collect_libraries item)
  string(REGEX REPLACE "^\\$<LINK_ONLY:(.*)>$" "\\1" item "${item}")
  if(item IN_LIST archives OR item MATCHES "^(::@|\\$<)")
    return()
  endif()
  if(TARGET ${item})
    get_target_property(imported ${item} IMPORTED)
    get_target_property(type ${item} TYPE)
    if(NOT imported)
      list(APPEND archives ${item})
    elseif(NOT type STREQUAL INTERFACE_LIBRARY)
      get_target_property(location ${item} LOCATION)
      list(APPEND externals ${location})
    endif()
    get_property(linked TARGET ${item} PROPERTY INTERFACE_LINK_LIBRARIES)
    foreach(next IN LISTS linked)
      collect_libraries("${next}")
    endforeach()
  elseif(NOT item MATCHES "::")
    list(APPEND externals ${item})
  else()
    message(FATAL_ERROR "${item} cannot be seen from the top folder: import it as GLOBAL")
  endif()
  set(archives ${archives} PARENT_SCOPE)
  set(externals ${externals} PARENT_SCOPE)
endfunction()

# An imported target is seen only in the folder that has found it.
find_package(EXPAT REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc i18n)
find_package(nlohmann_json REQUIRED)

set(archives)
set(externals)
collect_libraries(situate_api)
list(REMOVE_DUPLICATES externals)
# The installed package looks for them by name: /usr/lib/libfmt.so.9 is "fmt".
set(external_files ${externals})
list(FILTER external_files INCLUDE REGEX "^/")
list(TRANSFORM external_files REPLACE "^.*/lib([^/]+)\\.(so|a)[.0-9]*$" "\\1" OUTPUT_VARIABLE external_names)

install(TARGETS ${archives} ARCHIVE DESTINATION lib/situate COMPONENT library)
install(DIRECTORY src/api/include/situate DESTINATION include COMPONENT library)

include(CMakePackageConfigHelpers)
set(package_folder ${PROJECT_BINARY_DIR}/install)
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/situate-config.cmake.in ${package_folder}/situate-config.cmake
                              INSTALL_DESTINATION lib/cmake/situate)
write_basic_package_version_file(${package_folder}/situate-config-version.cmake COMPATIBILITY SameMinorVersion)
install(
  FILES ${package_folder}/situate-config.cmake ${package_folder}/situate-config-version.cmake
  DESTINATION lib/cmake/situate
  COMPONENT library)
install(FILES LICENSE RENAME copyright DESTINATION share/doc/libsituate-dev COMPONENT library)
