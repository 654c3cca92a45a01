#include "code/near_codewords.hpp"

#include <utility>

#include "numeric/log_math.hpp"

namespace bfmax {

double log2_near_codewords_met(const CodeParameters& code, int overlap) {
  return std::log2(code.n()) + log2_binomial(code.v, overlap) +
         log2_binomial(code.n() - code.v, code.t - overlap) - log2_binomial(code.n(), code.t);
}

Overlap OverlapCounter::largest(const Key& key, std::span<const int> error) {
  const auto for_each_met = [&](const auto& visit) {
    for (const int bit : error) {
      const int block = bit / key.r;
      const int shift = bit % key.r;
      for (const int h : key.block(block)) visit(met_[block * key.r + key.wrap(shift + key.r - h)]);
    }
  };
  for_each_met([](int& met) { ++met; });
  Overlap largest;
  for_each_met([&](int& met) {
    if (met > largest.size) largest = {met, 0};
    largest.near_codewords += std::exchange(met, 0) == largest.size ? 1 : 0;
  });
  return largest;
}

}  // namespace bfmax
