// Horner's rule in V, with the powers of U carried along. No multiply-add is fused, so every vector
// target gives the same bits.
#include "model/kernels/mixture.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "model/kernels/mixture.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bfmax::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void mix(const MixtureRates<double>& rates, std::span<const PerClass<double>> weight,
         std::span<PerClass<double>> law, std::span<PerClass<double>> power) {
  const hn::CappedTag<double, 4> d;
  for (std::size_t lane = 0; lane < 4; lane += hn::Lanes(d)) {
    const auto hit_1 = hn::LoadU(d, &rates.hit_1[lane]);
    const auto miss_1 = hn::LoadU(d, &rates.miss_1[lane]);
    const auto hit_0 = hn::LoadU(d, &rates.hit_0[lane]);
    const auto miss_0 = hn::LoadU(d, &rates.miss_0[lane]);
    for (std::size_t a = 1; a < weight.size(); ++a) {
      const auto share = hn::LoadU(d, &weight[a][lane]);
      auto power_below = hn::Zero(d);
      auto law_below = hn::Zero(d);
      for (std::size_t j = 0; j <= a; ++j) {
        const auto old_power = hn::LoadU(d, &power[j][lane]);
        const auto old_law = hn::LoadU(d, &law[j][lane]);
        const auto new_power = hn::Add(hn::Mul(old_power, miss_1), hn::Mul(power_below, hit_1));
        const auto carried = hn::Add(hn::Mul(old_law, miss_0), hn::Mul(law_below, hit_0));
        hn::StoreU(new_power, d, &power[j][lane]);
        hn::StoreU(hn::Add(carried, hn::Mul(share, new_power)), d, &law[j][lane]);
        power_below = old_power;
        law_below = old_law;
      }
    }
  }
}

}  // namespace bfmax::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bfmax {
namespace {

template <typename Real>
void start(std::span<const PerClass<Real>> weight, std::span<PerClass<Real>> law,
           std::span<PerClass<Real>> power) {
  std::ranges::fill(law, PerClass<Real>{});
  std::ranges::fill(power, PerClass<Real>{});
  law[0] = weight[0];
  power[0].fill(1);
}

}  // namespace

HWY_EXPORT(mix);

void binomial_mixture(const MixtureRates<double>& rates, std::span<const PerClass<double>> weight,
                      std::span<PerClass<double>> law, std::span<PerClass<double>> scratch) {
  start(weight, law, scratch);
  HWY_DYNAMIC_DISPATCH(mix)(rates, weight, law, scratch);
}

void binomial_mixture(const MixtureRates<long double>& rates,
                      std::span<const PerClass<long double>> weight,
                      std::span<PerClass<long double>> law,
                      std::span<PerClass<long double>> scratch) {
  start(weight, law, scratch);
  for (std::size_t c = 0; c < 4; ++c) {
    for (std::size_t a = 1; a < weight.size(); ++a) {
      for (std::size_t j = a + 1; j-- > 0;) {
        const long double power_below = j > 0 ? scratch[j - 1][c] : 0;
        const long double law_below = j > 0 ? law[j - 1][c] : 0;
        const long double power = scratch[j][c] * rates.miss_1[c] + power_below * rates.hit_1[c];
        scratch[j][c] = power;
        law[j][c] = law[j][c] * rates.miss_0[c] + law_below * rates.hit_0[c] + weight[a][c] * power;
      }
    }
  }
}

}  // namespace bfmax
#endif
