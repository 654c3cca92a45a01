// How many bits each pass of BF-Max flips. The groups add up to t, and spare passes follow them.
#pragma once

#include <optional>
#include <span>
#include <vector>

namespace bfmax {

/// The flips after the first t.
struct SpareFlips {
  int count = 0;
  bool closing = false;  // one pass makes them all; otherwise each makes two, or the last one

  [[nodiscard]] constexpr int passes() const { return closing ? 1 : (count + 1) / 2; }
  friend auto operator<=>(const SpareFlips&, const SpareFlips&) = default;
};

/// Of DfrOptions or a Spec.
SpareFlips spare_of(const auto& options) {
  return {options.spare_iterations, options.closing};
}

/// Throws on a closing pass without groups, or without pairs of spare flips.
void require_closing_fits(SpareFlips spare, bool has_groups);

/// Nothing for single flips.
inline std::optional<int> count_passes(std::span<const int> groups, SpareFlips spare) {
  if (groups.empty()) return std::nullopt;
  return static_cast<int>(groups.size()) + spare.passes();
}

/// The groups and then the spare passes.
std::vector<int> pass_sizes(std::span<const int> groups, SpareFlips spare);

inline constexpr double usual_largest_in_means = 1.25;

/// Small at first, where wrong flips are likeliest, and never much above the mean, since large late
/// groups suit weak keys. There are at most t of them.
std::vector<int> choose_groups(int t, int count, double largest_in_means = usual_largest_in_means);

/// For a closing pass with about as many flips as a group, or more. The first is 0.7 k times the
/// factor, and they grow with the square of their place, up to 1.3 times the mean. The ensemble's
/// bound is then some bits lower than with the model's best groups. There are at most t of them.
std::vector<int> groups_before_closing(int t, int count, SpareFlips spare, double factor = 1);

/// By one of these two rules.
std::vector<int> usual_groups(int t, int count, SpareFlips spare);

/// The groups that the user gave or left to us; none if neither is set. Throws if they do not fit.
std::vector<int> resolve_groups(const std::vector<int>& groups, std::optional<int> passes, int t,
                                SpareFlips flips);

/// In the same proportions, for a t that is at least their sum.
std::vector<int> scaled_groups(std::span<const int> groups, int t);

}  // namespace bfmax
