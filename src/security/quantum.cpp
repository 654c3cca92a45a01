#include "security/quantum.hpp"

#include "numeric/log_math.hpp"
#include "security/instance.hpp"

namespace bfmax {

std::optional<QuantumCost> quantum_cost(Attack attack, const CodeParameters& code,
                                        double log2_ciphertexts) {
  const Problem problem = problem_of(attack, code, log2_ciphertexts);
  if (!problem.is_modelled()) return std::nullopt;
  const int m = problem.redundancy();
  const double rows = m;
  const double log2_r = std::log2(code.r);
  const double candidates = log2_binomial(problem.length, problem.weight);
  const auto grover = [](double log2_permutations) {
    constexpr double invertible = 0.2888;  // the share of square binary matrices
    return std::log2(std::numbers::pi / 4) +
           (std::max(0.0, log2_permutations) - std::log2(invertible)) / 2;
  };

  // Under a square root, r solutions and r targets are worth the same.
  const double targets = attack == Attack::message ? log2_r + log2_ciphertexts
                                                   : problem.log2_solutions + problem.log2_discount;
  const double iterations = grover(candidates - log2_binomial(m, problem.weight) - targets);

  const double lee_brickell =
      grover(candidates - std::log2(problem.dimension) - log2_binomial(m, problem.weight - 1)) +
      std::log2(1.5 * rows * rows - rows / 2 + problem.dimension * std::log2(rows)) -
      problem.log2_solutions - problem.log2_discount;
  return QuantumCost{.log2_gates = iterations + std::log2(rows * rows * problem.length),
                     .log2_depth = iterations + std::log2(1.5 * rows * rows),
                     .log2_lee_brickell = lee_brickell};
}

}  // namespace bfmax
