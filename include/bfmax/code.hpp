// The parameters of a quasi-cyclic MDPC code.
#pragma once

namespace bfmax {

/// A parity-check matrix of n0 circulant r-by-r blocks of column weight v, and t errors.
struct CodeParameters {
  int n0 = 2;
  int r = 0;
  int v = 0;
  int t = 0;

  [[nodiscard]] constexpr int n() const { return n0 * r; }  ///< code length
  [[nodiscard]] constexpr int w() const { return n0 * v; }  ///< row weight

  friend bool operator==(const CodeParameters&, const CodeParameters&) = default;
};

}  // namespace bfmax
