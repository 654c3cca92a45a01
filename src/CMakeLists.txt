file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS
  support/*.cpp numeric/*.cpp code/*.cpp model/*.cpp security/*.cpp decoder/*.cpp search/*.cpp
  experiment/*.cpp classes/*.cpp estimators/*.cpp plan/*.cpp verdict/*.cpp run/*.cpp design/*.cpp compare/*.cpp)
file(GLOB_RECURSE front_sources CONFIGURE_DEPENDS input/*.cpp report/*.cpp export/*.cpp command/*.cpp
  api/*.cpp)
file(GLOB exported_files CONFIGURE_DEPENDS export/c/*)
bfmax_embed(${CMAKE_CURRENT_BINARY_DIR}/sources.cpp ${exported_files}
  ${PROJECT_SOURCE_DIR}/include/bfmax/plugin.h ${PROJECT_SOURCE_DIR}/LICENSE)

# The library in two halves. The command and the tests link them too, and reach their internals.
add_library(bfmax_core OBJECT ${core_sources})
bfmax_configure(bfmax_core)
target_include_directories(bfmax_core PUBLIC ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bfmax_core PUBLIC bfmax_dependencies)
set_source_files_properties(support/version.cpp PROPERTIES
  COMPILE_DEFINITIONS BFMAX_VERSION="${PROJECT_VERSION}")
# The kernels keep arrays of vectors, which the scalable instruction sets do not allow.
target_compile_definitions(bfmax_core PUBLIC HWY_WANT_AVX3_DL
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

add_library(bfmax_front OBJECT ${front_sources} sources.cpp)
bfmax_configure(bfmax_front)
target_link_libraries(bfmax_front PUBLIC bfmax_core)

# The library is shared and exports the public headers alone, so its users need no other package.
add_library(bfmax SHARED $<TARGET_OBJECTS:bfmax_core> $<TARGET_OBJECTS:bfmax_front>)
add_library(bfmax::bfmax ALIAS bfmax)
bfmax_configure(bfmax)
target_include_directories(bfmax PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(bfmax PRIVATE $<BUILD_INTERFACE:bfmax_dependencies>)
# A minor release may add fields to public structs, so programs are rebuilt for it.
set_target_properties(bfmax PROPERTIES VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

if(BFMAX_BUILD_COMMAND)
  add_subdirectory(cli)
endif()
