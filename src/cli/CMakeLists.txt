find_package(CLI11 CONFIG REQUIRED)

file(GLOB command_sources CONFIGURE_DEPENDS *.cpp)
add_library(bfmax_internal STATIC ${command_sources})
bfmax_configure(bfmax_internal)
target_link_libraries(bfmax_internal PUBLIC bfmax_front bfmax_core PRIVATE CLI11::CLI11)

add_executable(bfmax_command programs/main.cpp programs/launch.cpp)
bfmax_configure(bfmax_command)
target_link_libraries(bfmax_command PRIVATE bfmax_internal)
set_target_properties(bfmax_command PROPERTIES
  OUTPUT_NAME bfmax RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(BFMAX_WITH_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()
if(BFMAX_WITH_MPI AND MPI_CXX_FOUND)
  target_link_libraries(bfmax_command PRIVATE MPI::MPI_CXX)
  target_compile_definitions(bfmax_command PRIVATE BFMAX_WITH_MPI)
  set(BFMAX_MPIEXEC ${MPIEXEC_EXECUTABLE} CACHE INTERNAL "")
else()
  unset(BFMAX_MPIEXEC CACHE)
endif()

add_executable(write_manuals programs/write_manuals.cpp)
bfmax_configure(write_manuals)
target_link_libraries(write_manuals PRIVATE bfmax_internal)
add_custom_command(TARGET write_manuals POST_BUILD COMMAND write_manuals ${PROJECT_BINARY_DIR}
  BYPRODUCTS ${PROJECT_BINARY_DIR}/bfmax.1 ${PROJECT_BINARY_DIR}/bfmax.bash ${PROJECT_BINARY_DIR}/flags.md)
