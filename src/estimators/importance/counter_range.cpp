#include "estimators/importance/counter_range.hpp"

#include "model/parity.hpp"
#include "numeric/log_math.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

constexpr float bits_per_step_off_range = 40;
constexpr int most_tables = 32;

// Low counters are far likelier than high ones and win far less often. A range that starts at zero
// therefore favours its top: each step down from there is drawn half as often.
std::vector<float> suspect_worth(const CodeParameters& code, int low, int high) {
  const BinomialLaw law = counter_laws(code).correct_bit;
  std::vector<float> worth(code.v + 1);
  for (int counter = 0; counter <= code.v; ++counter) {
    const int distance = std::max({0, low - counter, counter - high});
    worth[counter] = -bits_per_step_off_range * static_cast<float>(distance);
  }
  for (int counter = high - 1; low == 0 && counter >= 0; --counter) {
    const double likelier = law.log2_exactly(counter) - law.log2_exactly(counter + 1);
    const double step = likelier > 0 ? std::min<double>(likelier + 1, bits_per_step_off_range) : 0;
    worth[counter] = worth[counter + 1] - static_cast<float>(step);
  }
  return worth;
}

// An error above the suspect rules out its win, and each one level with it makes the win less
// likely.
std::vector<float> error_worth(const CodeParameters& code, int suspect) {
  constexpr float tie_bits = 0.2F;
  constexpr float bits_per_step_above = 8;
  std::vector<float> worth(code.v + 1);
  for (int counter = suspect; counter <= code.v; ++counter) {
    worth[counter] = -tie_bits - bits_per_step_above * static_cast<float>(counter - suspect);
  }
  return worth;
}

// With d early errors: C(t, d) ways to pick them, each above the suspect, and all others under it.
std::vector<double> forecast_early_errors(const CodeParameters& code, int suspect,
                                          const Lookahead& chance) {
  constexpr double clash_bits = 0.1;         // early errors that share checks hold each other back
  constexpr double independent_share = 0.8;  // counters move together, so they act like fewer
  const std::vector<double> odd = odd_chances(code);
  BinomialLaw law(code.v, 0, 1);
  std::vector<double> part;
  for (int early = 0; early < code.t; ++early) {
    checkpoint();
    const int rest = code.t - early;
    law.set_probability(1 - odd[rest], odd[rest]);
    const double ahead =
        log2_add(log2_add(law.log2_at_least(suspect + 1), law.log2_exactly(suspect) - 3), -20);
    law.set_probability(1 - odd[rest - 1], odd[rest - 1]);
    const double behind = std::max(-20.0, law.log2_at_most(suspect));
    part.push_back(log2_binomial(code.t, early) + early * ahead -
                   clash_bits * early * early * code.v * code.v / code.r +
                   independent_share * rest * behind + chance.after(rest)[0]);
  }
  return part;
}

// On dense codes one correction raises enough counters to bring on the next, and the number of
// early errors has a long tail that the forecast lacks. So it is mixed with a wider law, and a
// floor.
std::vector<double> widened(std::vector<double> part) {
  const auto peak = static_cast<double>(std::ranges::max_element(part) - part.begin());
  double total = -infinity;
  for (const double value : part) total = log2_add(total, value);
  const double scale = 0.75 * (peak + 1);
  for (std::size_t early = 0; early < part.size(); ++early) {
    const double z = (static_cast<double>(early) + 0.5) / scale;
    const double floor = 0.02 / static_cast<double>(part.size());
    part[early] = std::log2(std::exp2(part[early] - total) + z * std::exp(-z) / scale + floor);
  }
  return part;
}

// Twice the number of errors that share several checks with the suspect, and room for planted and
// early ones.
int most_multiples(const CodeParameters& code, int suspect) {
  const double hits = std::max(1.0 * suspect / code.t, 1.0 * code.v * code.v / code.r);
  const double share = 1 - (1 + hits) * std::exp(-hits);
  return std::min(code.t, static_cast<int>(2 * share * code.t) + 48);
}

}  // namespace

void CounterRange::steer_suspect(const CodeParameters& code, const StepLaws& laws,
                                 std::span<const float> worth, int counter) {
  t_ = code.t;
  any_ = Lookahead(laws.any, worth, t_);
  simple_ = Lookahead(laws.simple, worth, t_);
  const int most = most_multiples(code, counter);
  stride_ = (most + most_tables - 1) / most_tables;
  for (int multiple = 0; multiple <= most; multiple += stride_) {
    multiple_.emplace_back(laws.multiple, simple_.after(t_ - multiple), multiple + stride_);
  }
}

CounterRange::CounterRange(const CodeParameters& code, const StepLaws& laws, int low, int high)
    : low_(low), high_(high), prospects_(laws.crowded, error_worth(code, typical()), code.t) {
  steer_suspect(code, laws, suspect_worth(code, low, high), typical());
  early_errors_ = widened(forecast_early_errors(code, typical(), any_));
}

CounterRange CounterRange::around(const CodeParameters& code, const StepLaws& laws, double centre,
                                  double spread) {
  const BinomialLaw law = counter_laws(code).correct_bit;
  std::vector<float> worth(code.v + 1);
  for (int counter = 0; counter <= code.v; ++counter) {
    const double wanted = -std::numbers::log2e * std::abs(counter - centre) / spread;
    // Counters under the usual ones are not worth seeking out, nor those far above the centre.
    const double usual = std::max(law.log2_at_least(counter), -1e4);
    worth[counter] =
        static_cast<float>(wanted - usual - 4 * std::max(0.0, counter - centre - 3 * spread));
  }
  CounterRange range;
  range.high_ = code.v;
  range.steer_suspect(code, laws, worth, static_cast<int>(centre));
  return range;
}

std::span<const float> CounterRange::chance(int multiple, int simple) const {
  if (multiple == 0) return simple_.after(simple);
  const int last = static_cast<int>(multiple_.size()) - 1;
  const int nearest = std::min(last, (t_ - simple + stride_ / 2) / stride_);
  return multiple_[nearest].after(std::min(multiple, (nearest + 1) * stride_));
}

double CounterRange::smooth_chance(int multiple, int simple, int counter) const {
  const int last = static_cast<int>(multiple_.size()) - 1;
  const int below = (t_ - simple) / stride_;
  if (below >= last)
    return chance(multiple, simple)[counter] - 1.0 * (t_ - simple - last * stride_);
  const double part = static_cast<double>((t_ - simple) % stride_) / stride_;
  return std::lerp(multiple_[below].after(multiple)[counter],
                   multiple_[below + 1].after(multiple)[counter], part);
}

}  // namespace bfmax
