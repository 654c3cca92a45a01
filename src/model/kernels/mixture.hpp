// The inner loop of the bf2 model: a mixture of sums of two binomial variables.
#pragma once

#include <array>
#include <span>

namespace bfmax {

/// One value for each of the model's four classes of bits.
template <typename Real>
using PerClass = std::array<Real, 4>;

template <typename Real>
struct MixtureRates {
  PerClass<Real> hit_1, miss_1;  // U = miss_1 + hit_1 * Y
  PerClass<Real> hit_0, miss_0;  // V = miss_0 + hit_0 * Y
};

/// Writes the coefficients of the sum over a = 0 .. v of weight[a] * U^a * V^(v - a) to `law`.
/// `weight`, `law` and `scratch` all have v + 1 entries.
void binomial_mixture(const MixtureRates<double>& rates, std::span<const PerClass<double>> weight,
                      std::span<PerClass<double>> law, std::span<PerClass<double>> scratch);
void binomial_mixture(const MixtureRates<long double>& rates,
                      std::span<const PerClass<long double>> weight,
                      std::span<PerClass<long double>> law,
                      std::span<PerClass<long double>> scratch);

}  // namespace bfmax
