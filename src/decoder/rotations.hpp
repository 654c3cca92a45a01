// Vectors of r bits, stored so that every cyclic rotation of one is a plain load.
#pragma once

#include <cstdint>

#include "code/bit_vector.hpp"
#include "decoder/kernels/columns.hpp"

namespace bfmax {

class Rotations {
 public:
  Rotations(int r, int vectors)
      : r_(r),
        copy_words_(
            static_cast<std::uint32_t>(2 * BitVector::words_for(r) + BitVector::words_per_chunk)),
        doubled_(copy_words_ + 1),
        copies_(std::size_t{8} * copy_words_ * vectors + BitVector::words_for(r)),
        zeros_(64 * copy_words_ * vectors) {}

  void store(int vector, const BitVector& bits) { store(vector, bits, 0); }
  void store_complement(int vector, const BitVector& bits) {
    store(vector, bits, ~std::uint64_t{0});
  }

  struct Layout {
    std::uint32_t copy_words;

    /// Where a vector starts when it is read from its bit `first` on; 0 <= first <= r.
    [[nodiscard]] std::uint32_t offset(std::uint32_t vector, std::uint32_t first) const {
      return (8 * vector + first % 8) * 8 * copy_words + first / 8;
    }
  };
  [[nodiscard]] Layout layout() const { return {copy_words_}; }
  [[nodiscard]] std::uint32_t offset(std::uint32_t vector, std::uint32_t first) const {
    return layout().offset(vector, first);
  }
  [[nodiscard]] std::uint32_t offset_of_zeros() const { return zeros_; }

  [[nodiscard]] const std::uint8_t* bytes() const {
    return reinterpret_cast<const std::uint8_t*>(copies_.data());
  }

 private:
  void store(int vector, const BitVector& bits, std::uint64_t invert) {
    make_rotations(bits.words(), r_, invert, doubled_, &copies_[offset(vector, 0) / 8]);
  }

  int r_;
  std::uint32_t copy_words_;
  AlignedVector<std::uint64_t> doubled_;
  AlignedVector<std::uint64_t> copies_;
  std::uint32_t zeros_;
};

}  // namespace bfmax
