cmake_minimum_required(VERSION 3.22)
project(bfmax VERSION 2.0.0 LANGUAGES CXX
        DESCRIPTION "Parameter design for quasi-cyclic MDPC cryptosystems")

option(BFMAX_BUILD_COMMAND "Build the command as well as the library" ${PROJECT_IS_TOP_LEVEL})
option(BFMAX_WITH_MPI "Let the command use MPI, if it is found" ON)
option(BFMAX_BUILD_PYTHON "Build the Python package, in python/ of the build folder" OFF)
option(BFMAX_BUILD_TESTS "Build the tests" OFF)
option(BFMAX_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(BFMAX_BUILD_FUZZER "With the tests, build the fuzzer; needs Clang" OFF)
option(BFMAX_UNITY "Compile each folder as one unit, which is quicker from scratch" ON)
option(BFMAX_WERROR "Treat compiler warnings as errors" OFF)
option(BFMAX_SANITIZE "Use the address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/compiler.cmake)
include(cmake/embed.cmake)

add_subdirectory(src)
if(BFMAX_BUILD_PYTHON)
  find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
  add_subdirectory(python)
endif()

if(BFMAX_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(BFMAX_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()

include(cmake/install.cmake)
