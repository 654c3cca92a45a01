#include "estimators/splitting/replicate.hpp"

#include <map>

#include "numeric/log_math.hpp"

namespace bfmax::splitting {
namespace {

// Keeps journals short. These figures only steer and diagnose.
double coarse(double share) {
  return std::round(share * 1e6) / 1e6;
}

}  // namespace

bool Replica::died() const {
  return !landings.empty() && landings.back().log2_rate == -infinity;
}

Estimate Replica::estimate(const Ladder& ladder) const {
  const Height last_owed = ladder.below(start.height, owed - 1);
  Estimate estimate{1.0 * effort, start.height.level,
                    last_owed.level + (last_owed.t > ladder.code.t ? 1 : 0)};
  for (int i = 0; i < std::ssize(landings); ++i) {
    const Height height = ladder.below(start.height, i);
    const Landing& landing = landings[i];
    if (!is_family(way) && height == ladder.bottom()) estimate.log2_sure = landing.log2_rate;
    if (!is_family(way) || height.t > ladder.code.t) continue;
    const double log2_part = landing.log2_rate + ladder.log2_density(height.level) +
                             std::log2(landing.share.value_or(1));
    estimate.cells[{way, height.level}] = log2_part;
    if (landing.share) estimate.log2_sure = log2_add(estimate.log2_sure, log2_part);
  }
  for (const auto& [cell, share] : cells)
    estimate.cells[cell] = landings.back().log2_rate + std::log2(share);
  return estimate;
}

void Replica::land(const Stretch& stretch, const CodeParameters& code, std::span<const Haul> hauls,
                   RandomStream& random) {
  const auto count = static_cast<double>(hauls.size());
  const auto mean = [&](double Diagnostics::* member) {
    double sum = 0;
    for (const Haul& haul : hauls) sum += haul.diagnostics.*member;
    return coarse(sum / count);
  };
  double weight = 0;
  std::map<Cell, double> shares;
  for (const Haul& haul : hauls) {
    work += haul.work;
    weight += haul.weight;
    for (const auto& [cell, share] : haul.shares) shares[cell] += share * haul.weight;
  }
  const double log2_before = stretch.is_entry
                                 ? start.log2_passing
                                 : landings.back().log2_rate + stretch.step.log2_factor(code);
  Landing& landing = landings.emplace_back(Landing{log2_before + std::log2(weight / count)});
  for (const auto member : all_diagnostics) landing.diagnostics.*member = mean(member);
  if (weight == 0) fruitless_steps = count * stretch.steps;
  for (const auto& [cell, sum] : shares) {
    const double share = std::min(1.0, sum / weight);
    if (is_family(way)) {
      landing.share = share;
    } else {
      cells.push_back({cell, share});
    }
  }
  // Systematic resampling: each haul gets, in the mean, its share of the chains.
  chains.clear();
  double reached = random.unit();
  for (const Haul& haul : hauls) {
    if (haul.weight > 0) reached += haul.weight / weight * count;
    while (haul.weight > 0 &&
           static_cast<double>(chains.size()) < std::min(count, std::floor(reached)))
      chains.push_back(haul.pick);
  }
}

const Search* Findings::search_of(Way way) const {
  const auto found = std::find_if(searches.rbegin(), searches.rend(),
                                  [&](const Search& search) { return search.way == way; });
  return found == searches.rend() ? nullptr : &*found;
}

}  // namespace bfmax::splitting
