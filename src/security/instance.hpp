// Each attack as a generic decoding problem.
#pragma once

#include <array>
#include <span>

#include "bfmax/security.hpp"
#include "support/names.hpp"

namespace bfmax {

template <>
struct Names<Attack> {
  static constexpr std::array values = {"message", "key", "key_code", "key_pair"};
};
template <>
struct Names<Algorithm> {
  static constexpr std::array values = {"prange", "stern",       "dumer",
                                        "bjmm2",  "may_ozerov2", "both_may"};
};
template <>
struct Names<MemoryAccess> {
  static constexpr std::array values = {"constant", "logarithmic", "cube-root", "square-root"};
};
template <>
struct Names<AttackCost::Status> {
  static constexpr std::array values = {"ok", "at_limit", "failed"};
};

/// Find a word of a given weight for a binary code.
struct Problem {
  int length = 0;             // N
  int dimension = 0;          // K
  int weight = 0;             // W
  double log2_solutions = 0;  // S
  double log2_discount = 0;   // D: taken off the final time

  [[nodiscard]] int redundancy() const { return length - dimension; }
  /// The cost model holds for 1 <= W <= N - K.
  [[nodiscard]] bool is_modelled() const {
    return dimension >= 1 && weight >= 1 && weight <= redundancy();
  }
};

/// With 2^`log2_ciphertexts` ciphertexts under one key, of which any one will do.
Problem problem_of(Attack attack, const CodeParameters& code, double log2_ciphertexts);

/// What the r cyclic shifts save an attack, in bits: lg r for a key, and half that for a message.
/// It is less where the algorithm's lists hold a solution in any case.
double quasi_cyclic_gain(Attack attack, const CodeParameters& code);

/// The message attack, then the key attacks that differ for this n0.
std::span<const Attack> distinct_attacks(int n0);

/// A problem with the costs that all algorithms share, in operations on N-bit vectors.
struct Instance : Problem {
  explicit Instance(const Problem& problem);

  double log2_candidates = 0;   // C(N, W)
  double log2_elimination = 0;  // one Gaussian elimination, by the method of four Russians
  double log2_matrix = 0;       // its storage
};

}  // namespace bfmax
