// Without a closing pass, each candidate gets its own groups, from the run before it.
//
// - early. Decide: the ordinary failures. Are set by: the model, with each pass moved half of the
//   way to its measured stratum. Single flips are shifted between neighbours while that gains.
// - late. Decide: gathering keys, near-codewords and half codewords. Are set by: a limit, at first
//   1.25 times the mean group. It falls by 15% if those classes have 1/16 of the DFR, and rises to
//   1.5 if a converged run gives them under 1/256.
#include "design/group_tuning.hpp"

#include <map>

#include "design/steps.hpp"
#include "model/bfmax_passes.hpp"
#include "model/bfmax_spare.hpp"
#include "model/groups.hpp"
#include "numeric/log_math.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

// A stratum is known to a bit or two, which is about the model's own error.
constexpr double trust_in_a_stratum = 0.5;
constexpr double largest_correction = 3;
constexpr double widest_gap = 8;

// The largest group, in means. Over the highest, gathering keys fail in a mode that annealing can
// miss.
constexpr double lowest_limit = 1.1;
constexpr double highest_limit = 1.5;
constexpr double fall_of_the_limit = 0.85;
constexpr double log2_harmful = -4;  // of the DFR
constexpr double log2_harmless = -8;

constexpr int most_shifts = 8;  // each of one flip

std::vector<double> corrections_of(const FullMeasurement& seen, SpareFlips spare) {
  const std::vector<int>& groups = seen.experiment.decoder.groups;
  std::vector<double> corrections(groups.size());
  if (!seen.planned) return corrections;
  const std::vector<double> chances = chances_by_pass(seen.experiment.code, groups, spare);
  std::map<int, double> gaps;
  double sum = 0;
  for (const StratumFigures& stratum : seen.planned->strata) {
    const int pass = stratum.first_pass - 1;
    if (!stratum.log2_part || stratum.repeats > 0 || stratum.last_pass != stratum.first_pass ||
        pass >= std::ssize(groups) || chances[pass] == 0 ||
        stratum.log2_reverse - stratum.log2_forward > widest_gap)
      continue;
    sum += gaps[pass] =
        (stratum.log2_forward + stratum.log2_reverse) / 2 - std::log2(chances[pass]);
  }
  for (const auto& [pass, gap] : gaps)
    corrections[pass] =
        std::clamp(trust_in_a_stratum * (gap - sum / static_cast<double>(gaps.size())),
                   -largest_correction, largest_correction);
  return corrections;
}

double log2_share_of(const FullMeasurement& seen, std::initializer_list<Way> ways) {
  double log2_sum = -infinity;
  for (const FailurePart& part : seen.parts) {
    if (part.log2_dfr && std::ranges::count(ways, part.way) > 0)
      log2_sum = log2_add(log2_sum, *part.log2_dfr - seen.log2_dfr.value());
  }
  return log2_sum;
}

double limit_after(const FullMeasurement& seen) {
  const std::vector<int>& groups = seen.experiment.decoder.groups;
  const double own =
      std::ranges::max(groups) * static_cast<double>(groups.size()) / seen.experiment.code.t;
  const double log2_late =
      log2_share_of(seen, {Way::gathering, Way::near_codewords, Way::half_codewords});
  if (log2_late > log2_harmful) return std::max(lowest_limit, fall_of_the_limit * own);
  return seen.converged && log2_late < log2_harmless ? highest_limit : std::min(own, highest_limit);
}

}  // namespace

GroupTuning::GroupTuning(const FullMeasurement& seen, const Workplace& workplace)
    : code_(seen.experiment.code),
      groups_(seen.experiment.decoder.groups),
      spare_{seen.experiment.decoder.iterations - code_.t},
      log2_corrections_(corrections_of(seen, spare_)),
      largest_in_means_(limit_after(seen)),
      log2_ordinary_share_(seen.parts.empty() || !seen.log2_dfr
                               ? 0
                               : std::min(0.0, log2_share_of(seen, {Way::ordinary}))),
      workplace_(workplace) {}

double GroupTuning::log2_ordinary(const CodeParameters& code, std::span<const int> groups) const {
  const std::vector<double> chances = chances_by_pass(code, groups, spare_);
  double log2_sum = log2_least_in_passes;
  for (std::size_t i = 0; i < chances.size(); ++i)
    log2_sum = log2_add(log2_sum, std::log2(chances[i]) + log2_corrections_.at(i));
  return log2_sum;
}

// Shifts one flip at a time to a neighbouring group, within the sizes that the late ones start
// with.
std::vector<int> GroupTuning::improved(const CodeParameters& code) const {
  std::vector<int> groups =
      choose_groups(code.t, static_cast<int>(groups_.size()), largest_in_means_);
  const int largest = std::ranges::max(groups);
  const int last = groups.back();
  for (int shifts = 0; shifts < most_shifts; ++shifts) {
    std::vector<std::vector<int>> tried = {groups};
    for (std::size_t i = 1; i < groups.size() && groups[i - 1] < largest; ++i) {
      for (const int shift : {-1, 1}) {
        std::vector<int> other = groups;
        other[i - 1] += shift;
        other[i] -= shift;
        if (std::ranges::min(other) > 0 && std::ranges::max(other) <= largest &&
            other.back() <= last)
          tried.push_back(std::move(other));
      }
    }
    const std::vector<double> values = parallel_map(
        tried, [&](const std::vector<int>& other) { return log2_ordinary(code, other); });
    const auto best = std::ranges::min_element(values) - values.begin();
    if (best == 0) break;
    groups = tried[best];
  }
  return groups;
}

std::vector<int> GroupTuning::groups_for(const CodeParameters& code) const {
  const std::string inputs =
      fmt::format("{} {} {} {}", words_of(code), wrong_flips_allowed(spare_.count),
                  largest_in_means_, words_of(log2_corrections_));
  const std::string text =
      recalled(workplace_, "groups", inputs, [&] { return words_of(improved(code)); });
  Fields words(text, ' ');
  return read_numbers<int>(words);
}

double GroupTuning::gain() const {
  const double change = log2_ordinary(code_, groups_for(code_)) - log2_ordinary(code_, groups_);
  return -std::log2(1 + std::exp2(log2_ordinary_share_) * (std::exp2(change) - 1));
}

}  // namespace bfmax
