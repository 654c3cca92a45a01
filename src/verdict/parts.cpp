#include "verdict/parts.hpp"

#include <algorithm>

#include "verdict/rules.hpp"

namespace bfmax::classes {
namespace {

double log2_part_in(const CellParts& cells, Cell cell) {
  const auto found = cells.find(cell);
  return found == cells.end() ? -infinity : found->second;
}

// An estimate that went on because it stood high would lift the mean of those that got there. So a
// family's cell is left to the estimates that owed it. If none did, all that could have reached it
// speak, and those that stopped above it say 0.
std::vector<bool> speakers(std::span<const Estimate* const> estimates, Way way, int level) {
  const bool is_owed = std::ranges::any_of(estimates, [&](const Estimate* estimate) {
    return estimate->owed <= level && level <= estimate->top;
  });
  std::vector<bool> speaks;
  for (const Estimate* estimate : estimates)
    speaks.push_back(!is_family(way) ||
                     (level <= estimate->top && (!is_owed || estimate->owed <= level)));
  return speaks;
}

Part part_of(const Evidence& evidence, const CellParts& taken, double tail) {
  Part part{evidence.way};
  std::vector<double> sure;
  double largest_effort = 0;
  for (const Estimate& estimate : evidence.estimates) {
    sure.push_back(estimate.log2_sure);
    largest_effort = std::max(largest_effort, estimate.effort);
  }
  part.log2_floor = log2_lower_limit(sure, tail);

  std::vector<const Estimate*> estimates;
  std::vector<Observation> sums;
  for (const Estimate& estimate : evidence.estimates) {
    if (!counts(estimate.effort, largest_effort)) continue;
    estimates.push_back(&estimate);
    sums.push_back({estimate.effort, -infinity});
    part.cells.insert(estimate.cells.begin(), estimate.cells.end());
  }
  for (auto& [cell, log2_mean] : part.cells) {
    const std::vector<bool> speaks = speakers(estimates, part.way, cell.level);
    std::vector<Observation> said;
    for (std::size_t i = 0; i < estimates.size(); ++i) {
      if (speaks[i])
        said.push_back({estimates[i]->effort, log2_part_in(estimates[i]->cells, cell)});
    }
    log2_mean = summarise(said).log2_mean;
    if (log2_part_in(taken, cell) > -infinity) continue;
    // The mean stands in for the others, so that the mean of the sums is the sum of the means.
    for (std::size_t i = 0, next = 0; i < estimates.size(); ++i)
      sums[i].log2_value =
          log2_add(sums[i].log2_value, speaks[i] ? said[next++].log2_value : log2_mean);
  }
  part.value = summarise(sums);
  return part;
}

}  // namespace

void add_to(CellParts& cells, Cell cell, double log2_part) {
  cells.insert_or_assign(cell, log2_add(log2_part_in(cells, cell), log2_part));
}

double Part::log2_in(Cell cell) const {
  return log2_part_in(cells, cell);
}

bool Part::matters(double log2_scale) const {
  return value.log2_mean + value.margin() > log2_scale + rules::log2_minor;
}

bool counts(double effort, double largest_effort) {
  return effort * rules::range_of_efforts > largest_effort;
}

// The roads come first, and so are taken last.
std::vector<Part> parts_of(std::span<const Evidence> ways) {
  std::vector<Part> parts(ways.size());
  CellParts taken;
  for (std::size_t i = ways.size(); i-- > 0;) {
    parts[i] = part_of(ways[i], taken, rules::tail_of_a_floor / static_cast<double>(ways.size()));
    if (is_family(parts[i].way)) taken.insert(parts[i].cells.begin(), parts[i].cells.end());
  }
  return parts;
}

const Part& highest_road(std::span<const Part> parts) {
  return largest_of({parts.begin(), std::ranges::find_if(parts, is_family, &Part::way)});
}

const Part& largest_of(std::span<const Part> parts) {
  return *std::ranges::max_element(parts, {},
                                   [](const Part& part) { return part.value.log2_mean; });
}

Summary total_of(std::span<const Part> parts) {
  std::vector<Summary> terms = {highest_road(parts).value};
  for (const Part& part : parts) {
    if (is_family(part.way)) terms.push_back(part.value);
  }
  return sum_of(terms);
}

}  // namespace bfmax::classes
