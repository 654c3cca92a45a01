#include "verdict/verdict.hpp"

#include "verdict/rules.hpp"

namespace bfmax::classes {
namespace {

// The families' cells are disjoint, so their floors add up. A road may count the same failures.
double log2_floor_of(std::span<const Part> parts) {
  double log2_families = -infinity;
  double log2_road = -infinity;
  for (const Part& part : parts) {
    if (is_family(part.way)) log2_families = log2_add(log2_families, part.log2_floor);
    if (!is_family(part.way)) log2_road = std::max(log2_road, part.log2_floor);
  }
  return std::max(log2_families, log2_road);
}

// The other roads may have found other failures. And what a road leaves to a family is safe there
// only as far as that family has been judged.
double log2_high_of(std::span<const Part> parts, const Summary& total) {
  const Part& road = highest_road(parts);
  double log2_sum = total.log2_high();
  for (const Part& part : parts) {
    log2_sum = log2_add(log2_sum, part.log2_unmeasured);
    if (!is_family(part.way) && &part != &road) log2_sum = log2_add(log2_sum, part.value.log2_mean);
    for (const auto& [cell, log2_part] : road.cells) {
      if (is_family(part.way) && part.cells.contains(cell) && cell.level < part.lowest_judged)
        log2_sum = log2_add(log2_sum, log2_part);
    }
  }
  return std::min(0.0, log2_sum);
}

std::string doubt_of(std::span<const Part> parts, const Summary& total) {
  const Part* doubted = nullptr;
  for (const Part& part : parts) {
    if (!part.doubt.empty() &&
        (doubted == nullptr || part.value.log2_mean > doubted->value.log2_mean))
      doubted = &part;
  }
  if (doubted != nullptr) return doubted->doubt;
  const std::string& place = largest_of(parts).place;
  if (!total.is_precise()) return "the estimate rests on too few replicas of " + place;
  if (!total.stays_put()) {
    return fmt::format(
        "the estimate moves by {:.1f} bits when the effort is doubled; its largest part is {}",
        total.log2_heavy - total.log2_light, place);
  }
  if (log2_floor_of(parts) > log2_high_of(parts, total))
    return "replicas of little effort put the DFR above the interval of the later ones";
  return {};
}

}  // namespace

std::string doubt_of_estimates(const Part& part) {
  if (part.value.spread > rules::largest_spread)
    return fmt::format("the replicas of {} scatter by {:.1f} bits", part.place, part.value.spread);
  if (part.value.has_doubled) return {};
  return fmt::format(
      "{} has not been tried with doubled effort, which takes a longer run of one seed",
      part.place);
}

void conclude(std::span<const Part> parts, FullMeasurement& result) {
  const Summary total = total_of(parts);
  const double log2_floor = log2_floor_of(parts);
  const auto roads =
      static_cast<int>(std::ranges::find_if(parts, is_family, &Part::way) - parts.begin());
  result.doubt = doubt_of(parts, total);
  result.converged = result.doubt.empty();
  result.log2_floor = as_figure(log2_floor);
  result.log2_dfr = as_figure(std::max(total.log2_mean, log2_floor));
  result.log2_low = result.converged ? as_figure(total.log2_low(roads)) : result.log2_floor;
  result.log2_high = result.converged ? log2_high_of(parts, total) : 0;
  for (const Part& part : parts) {
    result.parts.push_back(
        {part.way, as_figure(part.value.log2_mean), as_figure(part.log2_floor), part.doubt});
    if (part.way == Way::near_codewords) result.log2_near_codewords = result.parts.back().log2_dfr;
  }
}

}  // namespace bfmax::classes
