#include "security/instance.hpp"

#include "numeric/log_math.hpp"

namespace bfmax {

Problem problem_of(Attack attack, const CodeParameters& code, double log2_ciphertexts) {
  const int n = code.n();
  const double log2_r = std::log2(code.r);
  switch (attack) {
    case Attack::message:  // any shift of any syndrome will do (Sendrier, PQCrypto 2011)
      return {n, n - code.r, code.t, 0, (log2_r + log2_ciphertexts) / 2};
    case Attack::key: return {n, code.r, code.w(), log2_r, 0};
    case Attack::key_code:
      return {n, n - code.r, 2 * code.v, log2_r + log2_binomial(code.n0, 2), 0};
    case Attack::key_pair:  // LEDAcrypt divides by n0 always; here n0 = 2 has no pair to choose
      return {2 * code.r, code.r, 2 * code.v, log2_r, code.n0 > 2 ? std::log2(code.n0) : 0};
  }
  return {};
}

double quasi_cyclic_gain(Attack attack, const CodeParameters& code) {
  return std::log2(code.r) / (attack == Attack::message ? 2 : 1);
}

std::span<const Attack> distinct_attacks(int n0) {
  static constexpr std::array attacks = {Attack::message, Attack::key, Attack::key_code,
                                         Attack::key_pair};
  return std::span(attacks).first(n0 == 2 ? 2 : 4);
}

Instance::Instance(const Problem& problem)
    : Problem(problem), log2_candidates(log2_binomial(length, weight)) {
  double least = infinity;
  double table = 0;
  for (int block = 1; block <= 30; ++block) {
    const double entries = 1 << block;
    const int passes = (length + block - 1) / block;
    const double cost = (block * block + entries + redundancy() - block) * passes;
    if (cost < least) {
      least = cost;
      table = entries;
    }
  }
  log2_elimination = std::log2(least);
  log2_matrix = std::log2(redundancy() + table);
}

}  // namespace bfmax
