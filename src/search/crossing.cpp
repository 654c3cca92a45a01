#include "search/crossing.hpp"

#include <ranges>

#include "code/parameters.hpp"
#include "support/limits.hpp"

namespace bfmax {

int first_meeting(int low, int high, double log2_target, const std::function<int(int)>& size,
                  const std::function<double(int)>& log2_dfr) {
  constexpr int secant_steps = 8;
  struct Point {
    double r;
    double value;
  };
  // The first secant runs through the origin: log2 DFR is roughly proportional to r.
  Point older{0, 0};
  Point newer{static_cast<double>(size(high)), log2_dfr(high)};
  for (int step = 0; low < high; ++step) {
    const double guess =
        newer.r + (log2_target - newer.value) * (newer.r - older.r) / (newer.value - older.value);
    int probe = low + (high - low) / 2;
    if (step < secant_steps && std::isfinite(guess)) {
      const auto indices = std::views::iota(low, high - 1);
      probe = low + static_cast<int>(std::ranges::partition_point(
                                         indices, [&](int i) { return size(i) < guess; }) -
                                     indices.begin());
    }
    older = newer;
    newer = {static_cast<double>(size(probe)), log2_dfr(probe)};
    if (newer.value <= log2_target) {
      high = probe;
    } else {
      low = probe + 1;
    }
  }
  return high;
}

std::optional<int> least_size(const DfrModel& model, const CodeParameters& code,
                              double log2_target) {
  const auto log2_dfr = [&](int r) {
    return model.steer(with_r(code, r), steering_cutoff(log2_target));
  };
  int high = code.r;
  while (log2_dfr(high) > log2_target) {
    if (high > limits::r / 2) return std::nullopt;
    high *= 2;
  }
  return first_meeting(std::max(code.v, code.t), high, log2_target, std::identity(), log2_dfr);
}

}  // namespace bfmax
