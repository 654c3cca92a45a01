// How many bits each pass of BF-Max flips. The groups add up to t, and spare passes follow them.
#pragma once

#include <optional>
#include <span>
#include <vector>

namespace bfmax {

/// Each flips two bits, and the last one perhaps one.
constexpr int spare_passes(int spare_iterations) {
  return (spare_iterations + 1) / 2;
}

/// Nothing for single flips.
inline std::optional<int> count_passes(std::span<const int> groups, int spare_iterations) {
  if (groups.empty()) return std::nullopt;
  return static_cast<int>(groups.size()) + spare_passes(spare_iterations);
}

/// The groups and then the spare passes.
std::vector<int> pass_sizes(std::span<const int> groups, int spare_iterations);

inline constexpr double usual_largest_in_means = 1.25;

/// Small at first, where wrong flips are likeliest, and never much above the mean, since large late
/// groups suit weak keys. There are at most t of them.
std::vector<int> choose_groups(int t, int count, double largest_in_means = usual_largest_in_means);

/// The groups that the user gave or left to us; none if neither is set. Throws if they do not fit.
std::vector<int> resolve_groups(const std::vector<int>& groups, std::optional<int> passes, int t,
                                int spare_iterations);

/// In the same proportions, for a t that is at least their sum.
std::vector<int> scaled_groups(std::span<const int> groups, int t);

}  // namespace bfmax
