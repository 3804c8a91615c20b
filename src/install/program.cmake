# The program finds ../share/situate from its own place, so these folders are fixed and the prefix is free.
install(TARGETS situate RUNTIME DESTINATION bin COMPONENT program)
install(
  DIRECTORY data mappings ontologies pipelines ${PROJECT_BINARY_DIR}/languages
  DESTINATION share/situate
  COMPONENT program)
install(DIRECTORY docs DESTINATION share/doc/situate COMPONENT program)
install(FILES README.md LICENSE DESTINATION share/doc/situate COMPONENT program)

file(READ LICENSE own_licence)
configure_file(${CMAKE_CURRENT_LIST_DIR}/copyright.in install/copyright @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/install/copyright DESTINATION share/doc/situate COMPONENT program)
# WordNet's licence must go with every copy of what is made from it.
install(
  FILES /usr/share/doc/wordnet-base/copyright
  RENAME copyright-wordnet
  DESTINATION share/doc/situate
  COMPONENT program
  OPTIONAL)

# Installs what the program writes when it is called with the further arguments.
function(install_output name destination)
  set(made ${PROJECT_BINARY_DIR}/install/${name})
  list(JOIN ARGN " " arguments)
  install(CODE "execute_process(COMMAND \"$<TARGET_FILE:situate>\" ${arguments} OUTPUT_FILE \"${made}.part\"
                                COMMAND_ERROR_IS_FATAL ANY)
                file(RENAME \"${made}.part\" \"${made}\")" COMPONENT program)
  install(FILES ${made} DESTINATION ${destination} COMPONENT program)
endfunction()
install_output(situate.1 share/man/man1 manual)
install_output(situate share/bash-completion/completions completion bash)
install_output(_situate share/zsh/vendor-completions completion zsh)
