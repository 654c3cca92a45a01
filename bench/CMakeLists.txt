find_package(benchmark CONFIG REQUIRED)

add_executable(bfmax_bench speed.cpp)
bfmax_configure(bfmax_bench)
target_link_libraries(bfmax_bench PRIVATE bfmax_core bfmax_front benchmark::benchmark)
target_include_directories(bfmax_bench PRIVATE ${PROJECT_SOURCE_DIR}/tests)

add_executable(bfmax_cells cells.cpp)
bfmax_configure(bfmax_cells)
target_link_libraries(bfmax_cells PRIVATE bfmax_core bfmax_front)

add_executable(bfmax_request request.cpp)
bfmax_configure(bfmax_request)
target_link_libraries(bfmax_request PRIVATE bfmax::bfmax)
