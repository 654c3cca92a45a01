// Counter-based random streams. The draws are part of the journal format: changing how a stream is
// named or consumed changes every stored count.
#pragma once

#include <Random123/philox.h>

#include <array>
#include <cstdint>
#include <string_view>

#include "bfmax/code.hpp"

namespace bfmax {

/// A bijection that scrambles its input: the output function of SplitMix64.
constexpr std::uint64_t scramble(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
  x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
  return x ^ (x >> 31);
}

/// Folds one more value into a hash or a seed.
constexpr std::uint64_t combine(std::uint64_t hash, std::uint64_t value) {
  return scramble(scramble(hash + 0x9E3779B97F4A7C15) ^ value);
}

/// Tells texts apart that differ by accident.
constexpr std::uint64_t digest_of(std::string_view bytes) {
  std::uint64_t hash = bytes.size();
  for (const char byte : bytes) hash = combine(hash, static_cast<unsigned char>(byte));
  return hash;
}

/// Keeps the streams of different uses apart.
enum class StreamUse : std::uint8_t {
  plain_trial,
  rare_trial,
  rare_pilot,
  counter_survey,
  screen,
  filter_survey,
  splitting,
  annealing,
  planned,
  ensemble_survey,
};

class RandomStream {
 public:
  RandomStream(std::uint64_t seed, const CodeParameters& code, StreamUse use, std::uint64_t trial)
      : key_{{seed, pair(code.n0, code.r)}},
        counter_{{0, trial, pair(code.v, code.t), static_cast<std::uint64_t>(use)}} {}

  std::uint32_t next_32() {
    if (used_ == halves_.size()) refill();
    return halves_[used_++];
  }

  std::uint64_t next_64() {
    const std::uint64_t high = next_32();
    return high << 32 | next_32();
  }

  /// Exactly uniform on [0, bound), by Lemire's method.
  int below(int bound) {
    const auto range = static_cast<std::uint32_t>(bound);
    for (;;) {
      const std::uint64_t product = std::uint64_t{next_32()} * range;
      const auto low = static_cast<std::uint32_t>(product);
      if (low >= range || low >= (0 - range) % range) return static_cast<int>(product >> 32);
    }
  }

  /// Uniform on [0, 1).
  double unit() { return static_cast<double>(next_64() >> 11) * 0x1p-53; }

 private:
  void refill() {
    const r123::Philox4x64::ctr_type block = r123::Philox4x64()(counter_, key_);
    for (std::size_t i = 0; i < halves_.size(); ++i)
      halves_[i] = static_cast<std::uint32_t>(block[i / 2] >> (i % 2 * 32));
    ++counter_[0];
    used_ = 0;
  }

  static std::uint64_t pair(int high, int low) {
    return static_cast<std::uint64_t>(high) << 32 | static_cast<std::uint64_t>(low);
  }

  r123::Philox4x64::key_type key_;
  r123::Philox4x64::ctr_type counter_;
  std::array<std::uint32_t, 8> halves_{};
  std::uint16_t used_ = 8;
};

}  // namespace bfmax
