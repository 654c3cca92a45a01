cmake_minimum_required(VERSION 3.22)
project(bfmax_example LANGUAGES CXX)

# Uses an installed bfmax, or with -DBFMAX_GIT_URL=... builds one from source.
if(BFMAX_GIT_URL)
  include(FetchContent)
  set(BFMAX_GIT_TAG main CACHE STRING "The branch, tag or commit to build")
  FetchContent_Declare(bfmax GIT_REPOSITORY ${BFMAX_GIT_URL} GIT_TAG ${BFMAX_GIT_TAG})
  FetchContent_MakeAvailable(bfmax)
else()
  find_package(bfmax 1.0 REQUIRED)
endif()

add_executable(example main.cpp)
target_link_libraries(example PRIVATE bfmax::bfmax)
