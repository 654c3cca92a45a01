// The syndrome, the counters and the estimate of a literal decoder, on any matrix. Each decoder's
// reference engine is its published algorithm written over these.
#pragma once

#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "bfmax/decoder.hpp"
#include "code/key.hpp"

namespace bfmax {

class ReferenceState {
 public:
  /// The matrix must outlive this. A key may change between decodings.
  explicit ReferenceState(const Key& key) : ReferenceState(&key, key.rows(), key.columns()) {}
  explicit ReferenceState(const SparseMatrix& matrix)
      : ReferenceState(&matrix, matrix.rows(), matrix.columns()) {}

  void start_from_syndrome(std::span<const int> checks);
  void start_from_error(std::span<const int> error);

  [[nodiscard]] int length() const { return static_cast<int>(counters_.size()); }
  [[nodiscard]] int syndrome_weight() const { return weight_; }

  [[nodiscard]] std::span<const std::uint8_t> syndrome() const { return syndrome_; }
  /// The matrix must be one.
  [[nodiscard]] const Key& key() const { return *std::get<const Key*>(matrix_); }

  /// Takes every counter from the present syndrome. `flip` leaves them as they are.
  void compute_counters();
  [[nodiscard]] std::span<const int> counters() const { return counters_; }

  void flip(int bit);
  void flip_and_update_counters(int bit);

  /// If the syndrome is that of a near-codeword, flips it, which clears the syndrome. The matrix
  /// must be a key, with an odd r.
  void look_up_near_codeword();

  /// Whether the estimate is this very error.
  [[nodiscard]] bool recovered(std::span<const int> error) const;
  [[nodiscard]] Decoding result(int iterations) const;

 private:
  using Matrix = std::variant<const Key*, const SparseMatrix*>;

  ReferenceState(Matrix matrix, int rows, int columns)
      : matrix_(matrix), syndrome_(rows), counters_(columns), estimate_(columns) {}
  int toggle(int check);

  Matrix matrix_;
  std::vector<std::uint8_t> syndrome_;
  std::vector<int> counters_;
  std::vector<std::uint8_t> estimate_;
  int weight_ = 0;
};

/// For the public decoders. Throws unless the syndrome is a set of the matrix's rows.
ReferenceState started_from(const SparseMatrix& matrix, std::span<const int> syndrome);

}  // namespace bfmax
