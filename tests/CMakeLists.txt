find_package(doctest CONFIG REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp helpers/*.cpp)
add_executable(bfmax_tests ${test_sources} fuzz/readers.cpp)
bfmax_configure(bfmax_tests)
target_link_libraries(bfmax_tests PRIVATE bfmax_internal doctest::doctest)
target_include_directories(bfmax_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(bfmax_tests PRIVATE
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS BFMAX_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(bfmax_tests PRIVATE $<$<CONFIG:Release>:-O1>)  # for a quicker build
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
  target_compile_options(bfmax_tests PRIVATE -Wno-c2y-extensions)  # doctest uses __COUNTER__
endif()

# The sanitizers are six times slower. They skip the long cases, whose code shorter ones run too.
set(selection --test-suite-exclude=longest$<$<BOOL:${BFMAX_SANITIZE}>:,long>)
list(FILTER test_sources INCLUDE REGEX "_test.cpp$")
foreach(source IN LISTS test_sources)
  file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${source})
  add_test(NAME ${name} COMMAND bfmax_tests --source-file=*/${name} ${selection})
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "assertions: +0 " TIMEOUT 900)
endforeach()

# These run the command as a process of its own.
set(scripts interrupts outputs)
if(NOT BFMAX_SANITIZE)
  list(APPEND scripts docs killed_export limits plugins reports)  # the sanitizers allow no memory cap or preload
  if(BFMAX_MPIEXEC)
    list(APPEND scripts mpi)
  endif()
endif()
foreach(name IN LISTS scripts)
  add_test(NAME process/${name}
    COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/process/${name}.sh $<TARGET_FILE:bfmax_command> ${BFMAX_MPIEXEC})
  set_tests_properties(process/${name} PROPERTIES TIMEOUT 900)
endforeach()

if(BFMAX_BUILD_PYTHON)
  add_test(NAME python WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMAND ${Python_EXECUTABLE} -B -m pytest -q --doctest-modules --doctest-glob=*.md
      tests/python ${PROJECT_BINARY_DIR}/python/bfmax README.md docs/library.md docs/decoders.md)
  set_tests_properties(python PROPERTIES TIMEOUT 900
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;BFMAX_COMMAND=$<TARGET_FILE:bfmax_command>")
endif()

if(BFMAX_BUILD_FUZZER)
  add_executable(bfmax_fuzzer fuzz/fuzzer.cpp fuzz/readers.cpp)
  bfmax_configure(bfmax_fuzzer)
  target_link_libraries(bfmax_fuzzer PRIVATE bfmax_internal)
  target_include_directories(bfmax_fuzzer PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_options(bfmax_fuzzer PRIVATE -fsanitize=fuzzer)
  # Only the readers need coverage counters, which would slow the other tests down.
  target_compile_options(bfmax_front PRIVATE -fsanitize=fuzzer-no-link)
  set_source_files_properties(${PROJECT_SOURCE_DIR}/src/run/journal/format.cpp
    ${PROJECT_SOURCE_DIR}/src/run/merge.cpp ${PROJECT_SOURCE_DIR}/src/run/journal/experiment_text.cpp
    TARGET_DIRECTORY bfmax_core PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()
