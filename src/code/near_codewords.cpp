#include "code/near_codewords.hpp"

#include <bit>
#include <utility>

#include "numeric/log_math.hpp"

namespace bfmax {

double log2_near_codewords_met(const CodeParameters& code, int overlap) {
  return std::log2(code.n()) + log2_binomial(code.v, overlap) +
         log2_binomial(code.n() - code.v, code.t - overlap) - log2_binomial(code.n(), code.t);
}

std::optional<NearCodeword> near_codeword_with(const Key& key, const BitVector& syndrome) {
  const auto word =
      std::ranges::find_if(syndrome.words(), [](std::uint64_t bits) { return bits != 0; });
  const int check =
      static_cast<int>(64 * (word - syndrome.words().begin())) + std::countr_zero(*word);
  for (int block = 0; block < key.n0; ++block) {
    int lowest = key.r;
    for (const int guess : key.block(block)) {
      const int shift = key.wrap(check + key.r - key.wrap(2 * guess));
      const auto is_set = [&](int h) { return syndrome.test(key.wrap(key.wrap(2 * h) + shift)); };
      if (std::ranges::all_of(key.block(block), is_set)) lowest = std::min(lowest, shift);
    }
    if (lowest < key.r) return NearCodeword{block, lowest};
  }
  return std::nullopt;
}

Overlap OverlapCounter::largest_with_halves(const Key& key, std::span<const int> error) {
  Overlap best;
  for (int turn = 1; turn < key.n0; ++turn) {
    const Overlap overlap = largest(key, error, turn);
    if (overlap.size > best.size) best = {overlap.size, 0};
    if (overlap.size == best.size) best.words += overlap.words;
  }
  return best;
}

Overlap OverlapCounter::largest(const Key& key, std::span<const int> error, int turn) {
  const auto for_each_met = [&](const auto& visit) {
    for (const int bit : error) {
      const int block = bit / key.r;
      const int shift = bit % key.r;
      for (const int h : key.block((block + turn) % key.n0))
        visit(met_[block * key.r + key.wrap(shift + key.r - h)]);
    }
  };
  for_each_met([](int& met) { ++met; });
  Overlap largest;
  for_each_met([&](int& met) {
    if (met > largest.size) largest = {met, 0};
    largest.words += std::exchange(met, 0) == largest.size ? 1 : 0;
  });
  return largest;
}

}  // namespace bfmax
