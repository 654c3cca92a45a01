#include "decoder/reference.hpp"

#include "support/errors.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

ReferenceDecoder<SparseMatrix> started(const SparseMatrix& matrix, std::span<const int> syndrome) {
  at_place("syndrome", [&] { validate_support(syndrome, matrix.rows()); });
  ReferenceDecoder decoder(matrix);
  decoder.start_from_syndrome(syndrome);
  return decoder;
}

}  // namespace

Decoding decode_bfmax(const SparseMatrix& matrix, std::span<const int> syndrome, int max_iterations,
                      std::uint64_t tie_seed) {
  require_range("max_iterations", max_iterations, 0, limits::iterations);
  auto decoder = started(matrix, syndrome);
  return decoder.result(decoder.run_bfmax(max_iterations, tie_seed));
}

Decoding decode_bit_flipping(const SparseMatrix& matrix, std::span<const int> syndrome,
                             std::span<const int> thresholds) {
  for (const int threshold : thresholds) require_range("threshold", threshold, 1, matrix.rows());
  auto decoder = started(matrix, syndrome);
  return decoder.result(decoder.run_bit_flipping(thresholds));
}

}  // namespace bfmax
