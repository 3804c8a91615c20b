# A project of a user's. It takes Situate from a git repository if SITUATE_REPOSITORY is set, and else as installed.
cmake_minimum_required(VERSION 3.22)
project(consumer CXX)

if(SITUATE_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(situate GIT_REPOSITORY ${SITUATE_REPOSITORY} GIT_TAG ${SITUATE_COMMIT})
  FetchContent_MakeAvailable(situate)
else()
  find_package(situate 0.1 REQUIRED)
endif()

add_executable(objects objects.cpp)
target_link_libraries(objects PRIVATE situate::situate)
