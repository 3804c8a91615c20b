situate_tests(server situate_server)

# Debian's own Python, which is the one that has SPARQLWrapper.
add_test(NAME protocol COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/protocol_test.py $<TARGET_FILE:situate>)
