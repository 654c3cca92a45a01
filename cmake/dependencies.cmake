# Every third-party library, gathered in the target bfmax_dependencies.
find_package(TBB CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)
find_package(hwy CONFIG REQUIRED)
find_package(Boost CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(tomlplusplus CONFIG REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(ZLIB REQUIRED)

add_library(bfmax_dependencies INTERFACE)
target_link_libraries(bfmax_dependencies INTERFACE
  TBB::tbb fmt::fmt hwy::hwy Boost::headers nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus
  OpenSSL::Crypto ZLIB::ZLIB ${CMAKE_DL_LIBS})

# These ship no CMake package, or one that needs more than the library.
foreach(name IN ITEMS mpfi mpfr gmp zip)
  find_path(BFMAX_${name}_INCLUDE ${name}.h REQUIRED)
  find_library(BFMAX_${name}_LIBRARY ${name} REQUIRED)
  target_include_directories(bfmax_dependencies SYSTEM INTERFACE ${BFMAX_${name}_INCLUDE})
  target_link_libraries(bfmax_dependencies INTERFACE ${BFMAX_${name}_LIBRARY})
endforeach()
find_path(BFMAX_random123_INCLUDE Random123/philox.h REQUIRED)
target_include_directories(bfmax_dependencies SYSTEM INTERFACE ${BFMAX_random123_INCLUDE})
