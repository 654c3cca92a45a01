// The model of Santini, Battaglioni, Baldi and Chiaraluce (ICC 2019).
#include "model/bf1.hpp"

#include "model/parity.hpp"
#include "numeric/log_math.hpp"

namespace bfmax {

Bf1Estimate estimate_bf1(const RegularCode& code, std::optional<int> threshold) {
  const CounterLaws laws = counter_laws(code);
  const auto at = [&](int b) {
    const double wrong_flip = log2_any(laws.correct_bit.log2_at_least(b), code.n() - code.t);
    const double missed_error = log2_any(laws.error_bit.log2_at_most(b - 1), code.t);
    return Bf1Estimate{log2_either(wrong_flip, missed_error), b};
  };
  if (threshold) return at(*threshold);
  // Where nothing decodes, every threshold ties: the majority rule is then the sensible one.
  Bf1Estimate best = at(code.v / 2 + 1);
  for (int b = 1; b <= code.v; ++b) {
    const Bf1Estimate candidate = at(b);
    if (candidate.log2_dfr < best.log2_dfr) best = candidate;
  }
  return best;
}

}  // namespace bfmax
