# The checks `package` and `fetch-content` build the consumer as a project of its own. This tells the linter its flags.
add_executable(consumer EXCLUDE_FROM_ALL consumer/objects.cpp)
target_link_libraries(consumer PRIVATE situate::situate)
