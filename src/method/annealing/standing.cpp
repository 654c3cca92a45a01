#include "method/annealing/standing.hpp"

#include "method/annealing/tuning.hpp"

namespace bfmax::annealing {
namespace {

// Z is above the part wherever a descent stops. One that ends without a failure may have missed
// one by a single replay.
double log2_left_by(const Descent& descent) {
  if (!descent.is_whole) return descent.log2_down;
  return descent.cells.empty() ? descent.log2_down - std::log2(tuning::replays) : -infinity;
}

Standing standing_of(std::span<const Batch> batches, std::size_t stratum, int largest_effort) {
  Standing standing;
  double moves_both_ways = 0;
  std::vector<ways::Observation> parts;
  std::vector<ways::Observation> left;
  for (const Batch& batch : batches) {
    if (!ways::counts(batch.effort, largest_effort)) continue;
    const double effort = batch.effort;
    const double moves = batch.moves[stratum];
    for (const Sweep& sweep : batch.sweeps) {
      const Descent& descent = sweep[stratum];
      parts.push_back({effort, descent.log2_part()});
      left.push_back({effort, log2_left_by(descent)});
      if (!descent.log2_back || 2 * effort <= largest_effort) continue;
      moves_both_ways += moves;
      standing.log2_down += moves * descent.log2_down;
      standing.log2_back += moves * *descent.log2_back;
    }
  }
  standing.log2_down /= moves_both_ways;
  standing.log2_back /= moves_both_ways;
  standing.log2_part = ways::summarise(parts).log2_mean;
  standing.log2_left = ways::summarise(left).log2_mean;
  return standing;
}

}  // namespace

double Standing::log2_bound() const {
  return std::max(log2_back, log2_add(log2_part, log2_left));
}

double Standing::log2_unmeasured() const {
  return agrees() ? log2_left + std::max(0.0, hysteresis()) : log2_bound();
}

std::vector<Standing> standings_of(std::span<const Batch> batches) {
  if (batches.empty()) return {};
  const int largest_effort = std::ranges::max_element(batches, {}, &Batch::effort)->effort;
  std::vector<Standing> standings;
  for (std::size_t stratum = 0; stratum < batches[0].moves.size(); ++stratum)
    standings.push_back(standing_of(batches, stratum, largest_effort));
  return standings;
}

}  // namespace bfmax::annealing
