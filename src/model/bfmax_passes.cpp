// With e errors, a check is unsatisfied with the chance p(e) = (1 − (1 − 2w/n)^e)/2.
//
// 1. The errors' counters are independent draws from one law, which starts as Bin(v, 1 − p(t −
//    1)). The correct bits' counters are a Poisson process with the intensity of Bin(v, p(e)). A
//    uniform fraction of a counter breaks ties.
// 2. A pass cuts where the two together number g. That gives the joint law of the cut and the
//    number of wrong flips.
// 3. The errors that are left lie under the cut, which is how bad luck lasts. So a state is the
//    number of wrong flips and the last cut, and each state carries its own law, truncated there.
// 4. A check of an error changes if it held an odd number of the group, which spreads that law
//    again.
//
// The DFR is the chance of the (k + 1)-th wrong flip, summed over the groups, and never under
// 2^-1000. For a closing pass it adds the chance that a right bit outranks one of the 2W wrong
// ones, with fresh counters for all.
#include "model/bfmax_passes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/bfmax_spare.hpp"
#include "numeric/log_math.hpp"
#include "support/limits.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

using Law = std::vector<double>;  // of a counter

// These set the accuracy of the sums.
constexpr double log_of_nothing = -700;
constexpr double least_share = 1e-12;  // of a counter in a state's law
constexpr double least_change = 1e-7;  // the chance of a counter's step in one pass

Law binomial_law(int count, double chance) {
  Law law(count + 1);
  chance = std::clamp(chance, 1e-300, 1 - 1e-15);
  const double odds = chance / (1 - chance);
  const int mode = std::min(count, static_cast<int>((count + 1) * chance));
  law[mode] = 1;
  for (int x = mode; x < count; ++x) law[x + 1] = law[x] * odds * (count - x) / (x + 1);
  for (int x = mode; x > 0 && law[x] > 1e-290; --x)
    law[x - 1] = law[x] / odds * x / (count - x + 1);
  const double sum = std::reduce(law.begin(), law.end());
  for (double& share : law) share /= sum;
  return law;
}

double exp_or_zero(double value) {
  return value > log_of_nothing ? std::exp(value) : 0;
}

struct Cut {
  double chance = 0;
  Law law;  // times that chance while it is being summed; empty for none
};
using Cuts = std::vector<Cut>;  // by the counter at which the last pass cut

class Passes {
 public:
  Passes(const RegularCode& code, int wrong_flips, Accuracy accuracy)
      : code_(code),
        accuracy_(accuracy),
        fatal_(wrong_flips + 1),
        flips_left_(code.t),
        states_(fatal_),
        weights_(fatal_) {
    for (int w = 1; w <= fatal_; ++w) inverses_.push_back(1.0 / w);
    states_[0] = {{1, binomial_law(code.v, 1 - odd(code.t - 1))}};
  }

  // Returns the chance to fail in it.
  double run(int group) {
    next_.assign(fatal_, Cuts(code_.v + 1));
    double failing = 0;
    for (int wrong = 0; wrong < fatal_; ++wrong) {
      checkpoint();
      // The bits that were flipped wrongly have low counters, and do not compete yet.
      const int errors = flips_left_ + wrong;
      rivals_ = binomial_law(code_.v, odd(errors + wrong));
      for (double& count : rivals_) count *= std::max(0, code_.n() - errors - wrong);
      log_ways_.assign(1, 0);
      falls_.assign(1, 0);
      for (int j = 1; j <= group; ++j) {
        log_ways_.push_back(log_ways_.back() + std::log((errors - j + 1.0) / j));
        falls_.push_back(j / (errors - j + 1.0));
      }
      for (const Cut& state : states_[wrong]) failing += flip(state, group, errors, wrong);
    }
    flips_left_ -= group;
    for (int wrong = 0; wrong < fatal_ && flips_left_ > 0; ++wrong) settle(wrong, group);
    return failing;
  }

  // After all groups. The 2W wrong bits and the right ones take their counters afresh.
  [[nodiscard]] double run_closing() const {
    double failing = 0;
    for (int wrong = 1; wrong < fatal_; ++wrong) {
      const Law of_right = binomial_law(code_.v, odd(2 * wrong));
      const Law of_wrong = binomial_law(code_.v, 1 - odd(2 * wrong - 1));
      const auto any = [](double chance, int count) {
        return -std::expm1(count * std::log1p(-std::min(chance, 1 - 1e-15)));
      };
      double outranked = 0;
      double right_above = 0;
      for (int c = code_.v; c >= 0; right_above += of_right[c--]) {
        const int bits = std::max(0, code_.n() - 2 * wrong);
        const double wrong_below = std::reduce(of_wrong.begin(), of_wrong.begin() + c);
        outranked += (any(right_above + of_right[c], bits) - any(right_above, bits)) *
                     any(wrong_below + of_wrong[c] / 2, 2 * wrong);
      }
      for (const Cut& cut : next_[wrong]) failing += cut.chance * outranked;
    }
    return failing;
  }

 private:
  // That a check holds an odd number of so many errors.
  [[nodiscard]] double odd(int errors) const { return (1 - bias_of_a_check(code_, errors)) / 2; }

  // One slice of the counters' range: the shares of the errors above and in it, and the expected
  // numbers of correct bits likewise.
  struct Slice {
    int counter;
    double part;  // of that counter, under the slice
    double errors_above, errors_below, errors_in, rivals_above, rivals_in;
  };

  double flip(const Cut& state, int group, int errors, int wrong) {
    Law below(code_.v + 1);
    std::exclusive_scan(state.law.begin(), state.law.end(), below.begin(), 0.0);
    double failing = 0;
    double errors_above = 0;
    double rivals_above = 0;
    for (int c = code_.v; c >= 0 && rivals_above < fatal_ + 40; --c) {
      // Where the correct bits are dense, the fatal one is found within a small part of a counter.
      const int count = accuracy_.slices * (1 + static_cast<int>(std::min(rivals_[c], 100.0)));
      for (int i = 0; i < count; ++i) {
        const double part = (i + 0.5) / count;
        const Slice slice{c,
                          part,
                          errors_above + (1 - part) * state.law[c],
                          below[c] + part * state.law[c],
                          state.law[c] / count,
                          rivals_above + (1 - part) * rivals_[c],
                          rivals_[c] / count};
        failing += cut_at(slice, state, group, errors, wrong);
      }
      add_laws(state, c, wrong);
      errors_above += state.law[c];
      rivals_above += rivals_[c];
    }
    return failing;
  }

  // The group's last flip is an error or a correct bit in the slice, and w correct bits are in it.
  double cut_at(const Slice& slice, const Cut& state, int group, int errors, int wrong) {
    if (slice.errors_below <= 0) return 0;
    const double above = std::max(slice.errors_above, 1e-300);
    const double log_above = std::log(above);
    const double log_below = std::log(slice.errors_below);
    const auto exactly = [&](int j) {
      return exp_or_zero(log_ways_[j] + j * log_above + (errors - j) * log_below);
    };
    double term = exactly(group);  // the chance that so many errors are above
    if (errors * above > group && term * state.chance < 1e-300) return 0;
    const double odds = slice.errors_below / above;
    const auto step_under = [&](int j) {
      term = term > 1e-280 ? term * (falls_[j] * odds) : exactly(std::max(0, j - 1));
    };
    const int needed = fatal_ - wrong;
    const double errors_in = slice.errors_in / above;
    const double under = 1 / slice.errors_below;
    double rivals = std::exp(-slice.rivals_above);  // the chance that w correct bits are above
    double one_fewer = 0;
    for (int w = 0; w < needed && w <= group; step_under(group - w++)) {
      const double chance =
          state.chance * term * ((group - w) * errors_in * rivals + one_fewer * slice.rivals_in);
      weights_[w].chance += chance;
      weights_[w].under += chance * under;
      weights_[w].at += chance * under * slice.part;
      one_fewer = std::exchange(rivals, rivals * (slice.rivals_above * inverses_[w]));
    }
    double few_enough = 0;
    for (int j = group - needed; j >= 0; step_under(j--)) {
      few_enough += term;
      if (j < errors * above && term <= 1e-4 * few_enough) break;
    }
    return state.chance * few_enough * one_fewer * slice.rivals_in;
  }

  void add_laws(const Cut& state, int c, int wrong) {
    for (int w = 0; wrong + w < fatal_; ++w) {
      const Weight weight = std::exchange(weights_[w], {});
      if (weight.under <= 0) continue;
      next_[wrong + w][c].chance += weight.chance;
      Law& law = next_[wrong + w][c].law;
      law.resize(code_.v + 1);
      for (int x = 0; x < c; ++x) law[x] += weight.under * state.law[x];
      law[c] += weight.at * state.law[c];
    }
  }

  // A check of an error changes if it held an odd number of the group.
  void settle(int wrong, int group) {
    const int v = code_.v;
    const int others = flips_left_ + 2 * wrong - 1;
    const double before = std::clamp(odd(others + group), 1e-300, 1 - 1e-15);
    Cuts& cuts = next_[wrong];
    const double least =
        std::max(1e-290, accuracy_.least_cut * std::ranges::max(cuts, {}, &Cut::chance).chance);
    std::erase_if(cuts, [&](const Cut& cut) { return cut.chance < least; });
    Cuts& settled = states_[wrong];
    settled.clear();
    for (const Cut& cut : cuts) settled.push_back({cut.chance, Law(v + 1)});
    for (int x = 0; x <= v && !cuts.empty(); ++x) {
      if (std::ranges::none_of(
              cuts, [&](const Cut& cut) { return cut.law[x] > least_share * cut.chance; }))
        continue;
      const Law gains = binomial_law(v - x, odd(group) * (1 - odd(others)) / before);
      const Law losses = binomial_law(x, odd(group) * odd(others) / (1 - before));
      Law after(v + 1);
      for (int lost = 0; lost <= x; ++lost) {
        for (int gained = 0; losses[lost] > least_change && gained <= v - x; ++gained)
          after[x + gained - lost] += gains[gained] * losses[lost];
      }
      for (std::size_t i = 0; i < cuts.size(); ++i) {
        const double share = cuts[i].law[x] / cuts[i].chance;
        for (int y = 0; share > 0 && y <= v; ++y) settled[i].law[y] += share * after[y];
      }
    }
  }

  struct Weight {
    double chance = 0;
    double under = 0;
    double at = 0;
  };

  RegularCode code_;
  Accuracy accuracy_;
  int fatal_;
  int flips_left_;
  std::vector<Cuts> states_;  // by the wrong flips so far
  std::vector<Cuts> next_;
  Law rivals_;                    // the expected number of correct bits with each counter
  std::vector<double> log_ways_;  // to choose j of the errors
  std::vector<double> falls_;     // of those ways, from j to j - 1
  std::vector<double> inverses_;  // of 1, 2 and so on
  std::vector<Weight> weights_;   // by the wrong flips in this pass, for one counter
};

}  // namespace

std::optional<std::string> passes_model_obstacle(const RegularCode& code, int groups,
                                                 int wrong_flips) {
  if (1.0 * groups * (wrong_flips + 1) * (wrong_flips + code.v) * code.v <=
      limits::passes_model_terms)
    return std::nullopt;
  return fmt::format(
      "the model of G groups and t + 2k iterations is limited to G(k + 1)(k + v)v <= {:.0f}, and "
      "here G = {}, k = {} and v = {}",
      limits::passes_model_terms, groups, wrong_flips, code.v);
}

std::vector<double> chances_by_pass(const RegularCode& code, std::span<const int> groups,
                                    SpareFlips spare, Accuracy accuracy) {
  Passes passes(code, wrong_flips_allowed(spare.count), accuracy);
  std::vector<double> chances;
  for (const int group : groups) {
    if (std::log2(chances.emplace_back(passes.run(group))) > accuracy.log2_cutoff) return chances;
  }
  if (spare.closing) chances.push_back(passes.run_closing());
  return chances;
}

double passes_log2_dfr(const RegularCode& code, std::span<const int> groups, SpareFlips spare) {
  const std::vector<double> chances = chances_by_pass(code, groups, spare);
  return std::clamp(std::log2(std::reduce(chances.begin(), chances.end())), log2_least_in_passes,
                    0.0);
}

}  // namespace bfmax
