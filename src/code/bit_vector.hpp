// Bits packed in words, padded with zeros to whole vector registers.
#pragma once

#include <algorithm>
#include <cstdint>
#include <new>
#include <span>
#include <vector>

namespace bfmax {

/// Starts an array on a cache line. That suits vector loads, and keeps threads off each other's
/// lines.
template <typename T>
struct LineAllocator {
  using value_type = T;
  static constexpr std::align_val_t line{64};

  LineAllocator() = default;
  template <typename U>
  explicit LineAllocator(const LineAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) {
    return static_cast<T*>(::operator new(count * sizeof(T), line));
  }
  void deallocate(T* data, std::size_t /*count*/) { ::operator delete(data, line); }
  friend bool operator==(LineAllocator, LineAllocator) = default;
};

template <typename T>
using AlignedVector = std::vector<T, LineAllocator<T>>;

class BitVector {
 public:
  static constexpr int words_per_chunk = 8;  // the widest register in use

  static constexpr std::size_t words_for(std::size_t bits) {
    return (bits + 511) / 512 * words_per_chunk;
  }

  explicit BitVector(std::size_t bits) : words_(words_for(bits)) {}

  [[nodiscard]] bool test(std::size_t i) const { return (words_[i / 64] >> (i % 64) & 1) != 0; }
  void set(std::size_t i) { words_[i / 64] |= std::uint64_t{1} << (i % 64); }
  void flip(std::size_t i) { words_[i / 64] ^= std::uint64_t{1} << (i % 64); }
  void clear() { std::ranges::fill(words_, 0); }

  [[nodiscard]] std::span<std::uint64_t> words() { return words_; }
  [[nodiscard]] std::span<const std::uint64_t> words() const { return words_; }

 private:
  AlignedVector<std::uint64_t> words_;
};

}  // namespace bfmax
