#include "model/groups.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

// The shape of the model's best groups, which hardly depends on r, v or k.
constexpr double share_to_double = 0.19;  // of the flips, after which a group is twice the first
constexpr int least_count_to_taper = 6;   // from here on, the last group is smaller again

// Before a closing pass. The last two are in means.
constexpr double first_for_a_flip = 0.7;
constexpr double largest_first = 0.87;
constexpr double largest_before_closing = 1.3;

// Rounds the running sum, so that the total is exact and no group of 1 or more is lost.
std::vector<int> whole_groups(std::span<const double> sizes, int t) {
  std::vector<int> groups;
  double sum = 0;
  int given = 0;
  for (const double size : sizes) {
    sum += size;
    const int left = static_cast<int>(sizes.size() - groups.size()) - 1;
    groups.push_back(
        left == 0 ? t - given
                  : std::clamp(static_cast<int>(std::lround(sum)) - given, 1, t - given - left));
    given += groups.back();
  }
  return groups;
}

}  // namespace

void require_closing_fits(SpareFlips spare, bool has_groups) {
  if (!spare.closing) return;
  if (!has_groups) bad_input("closing needs BF-Max in passes: give groups or passes");
  if (spare.count < 2 || spare.count % 2 != 0)
    bad_input("iterations = t{:+} does not fit a closing pass: allowed are t+2, t+4 and so on",
              spare.count);
}

std::vector<int> pass_sizes(std::span<const int> groups, SpareFlips spare) {
  std::vector<int> sizes(groups.begin(), groups.end());
  const int most = spare.closing ? spare.count : 2;
  for (int left = spare.count; left > 0; left -= most) sizes.push_back(std::min(most, left));
  return sizes;
}

std::vector<int> choose_groups(int t, int count, double largest_in_means) {
  std::vector<double> sizes(std::min(t, count));
  const double mean = t / static_cast<double>(sizes.size());
  double low = 0;
  double high = mean;
  for (int halving = 0; halving < 40; ++halving) {
    const double first = (low + high) / 2;
    double sum = 0;
    for (double& size : sizes) {
      const bool tapers = &size == &sizes.back() && count >= least_count_to_taper;
      const double progress = sum / t / share_to_double;
      size = std::clamp(first * (1 + progress * progress), 1.0,
                        mean * (tapers ? std::max(1.0, largest_in_means / usual_largest_in_means)
                                       : largest_in_means));
      sum += size;
    }
    (sum < t ? low : high) = first;
  }
  return whole_groups(sizes, t);
}

std::vector<int> groups_before_closing(int t, int count, SpareFlips spare, double factor) {
  std::vector<double> sizes(std::min(t, count));
  const double mean = t / static_cast<double>(sizes.size());
  const double first = factor * std::min(first_for_a_flip * spare.count / 2, largest_first * mean);
  double low = 0;
  double high = mean;
  double sum = 0;
  for (int halving = 0; halving < 40; ++halving) {
    const double rise = (low + high) / 2;
    sum = 0;
    for (int i = 0; i < std::ssize(sizes); ++i)
      sum += sizes[i] = std::min(first + rise * i * i, largest_before_closing * mean);
    (sum < t ? low : high) = rise;
  }
  for (double& size : sizes) size *= t / sum;
  return whole_groups(sizes, t);
}

std::vector<int> usual_groups(int t, int count, SpareFlips spare) {
  return spare.closing && spare.count * count >= t ? groups_before_closing(t, count, spare)
                                                   : choose_groups(t, count);
}

std::vector<int> resolve_groups(const std::vector<int>& groups, std::optional<int> passes, int t,
                                SpareFlips flips) {
  require_closing_fits(flips, !groups.empty() || passes);
  if (groups.empty() && !passes) return {};
  if (!groups.empty() && passes) bad_input("groups and passes cannot both be given");
  if (flips.count < 0)
    bad_input("iterations = {} is too few for a decoder in passes: allowed are t = {} and more",
              t + flips.count, t);
  const int spare = flips.passes();
  if (passes && (*passes <= spare || *passes > spare + t)) {
    bad_input("passes = {} is not allowed with t = {} and {} spare passes: allowed are {} to {}",
              *passes, t, spare, spare + 1, spare + t);
  }
  if (passes) return usual_groups(t, *passes - spare, flips);
  for (const int group : groups) require_range("a group", group, 1, t);
  if (const long sum = std::reduce(groups.begin(), groups.end(), 0L); sum != t)
    bad_input("groups = {} add up to {}: allowed is a sum of t = {}", quote(join(groups, ",")), sum,
              t);
  return groups;
}

std::vector<int> scaled_groups(std::span<const int> groups, int t) {
  const double factor = t / std::reduce(groups.begin(), groups.end(), 0.0);
  std::vector<double> sizes;
  for (const int group : groups) sizes.push_back(factor * group);
  return whole_groups(sizes, t);
}

}  // namespace bfmax
