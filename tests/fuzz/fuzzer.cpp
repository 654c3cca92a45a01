#include <cstddef>
#include <cstdint>

#include "fuzz/readers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's entry point
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  bfmax::test::exercise_readers({reinterpret_cast<const char*>(data), size});
  return 0;
}
