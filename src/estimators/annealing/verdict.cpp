#include "estimators/annealing/verdict.hpp"

#include "estimators/annealing/rules.hpp"
#include "verdict/verdict.hpp"

namespace bfmax::annealing {
namespace {

// With at most k wrong flips, the decoder fails only by stopping at a codeword that the error
// nearly holds. This bounds that for the lightest ones, of weight 2v.
double log2_wrong_codewords(const CodeParameters& code, int wrong_flips) {
  double log2_sum = -infinity;
  for (int overlap = std::max({0, 2 * code.v - wrong_flips, code.t + 2 * code.v - code.n()});
       overlap <= std::min(code.t, 2 * code.v); ++overlap)
    log2_sum =
        log2_add(log2_sum, log2_density(ErrorClass{ErrorClass::Kind::codeword, overlap}, code));
  return log2_sum;
}

// A floor goes on under its family's commonest cell, in a mode that descents can miss both ways.
bool has_a_floor(std::span<const classes::Part> parts) {
  const double log2_total = classes::total_of(parts).log2_mean;
  return parts[0].value.count >= rules::sweeps_to_tell_a_floor &&
         std::ranges::any_of(parts, [&](const classes::Part& part) {
           return (part.way == Way::near_codewords || part.way == Way::half_codewords) &&
                  part.value.log2_mean > log2_total + rules::log2_too_much &&
                  part.cells.contains({part.way, 0});
         });
}

// A sample that lacks its large weights looks steady. But normal log weights whose two ways lie h
// bits apart have the relative variance 2^h - 1, whatever the sample.
void widen_by_hysteresis(classes::Summary& value, const Ledger& ledger) {
  if (value.log2_mean == -infinity) return;
  double log2_all = -infinity;
  double log2_variance = -infinity;
  for (int stratum = 0; stratum < ledger.strata(); ++stratum) {
    const Standing& standing = ledger.ordinary()[stratum];
    const double log2_part = ledger.share(stratum).log2_part;
    log2_all = log2_add(log2_all, log2_part);
    if (standing.agrees())
      log2_variance =
          log2_add(log2_variance, 2 * log2_part + std::log2(std::exp2(standing.hysteresis()) - 1));
  }
  value.relative_error = std::max(
      value.relative_error, std::exp2(log2_variance / 2 - log2_all) / std::sqrt(value.freedom + 1));
}

std::string doubt_of(const Standing& standing, const Share& share, Stratum stratum) {
  if (standing.moves == 0) return "the annealing has not yet tried " + describe(stratum);
  if (!standing.closes)
    return fmt::format("the annealing of {} freezes, and bounds it only by 2^{:.0f}",
                       describe(stratum), std::ceil(std::min(0.0, standing.log2_bound())));
  if (!standing.agrees())
    return fmt::format("the way back lies {:.1f} bits above the way down in {}",
                       standing.hysteresis(), describe(stratum));
  return fmt::format("{:.0f}% of the sweeps leave out {}", std::ceil(100 * share.absence),
                     describe(stratum));
}

}  // namespace

bool judge(std::span<classes::Part> parts, const Ledger& ledger, const CodeParameters& code,
           double log2_scale) {
  classes::Part& part = parts[0];
  const std::vector<Stratum>& strata = ledger.namings().strata();
  widen_by_hysteresis(part.value, ledger);
  part.place = "the annealing of " + describe(strata[ledger.largest()]);
  part.log2_unmeasured = log2_wrong_codewords(code, ledger.namings().flips() - 1);
  double log2_overlooked = part.log2_unmeasured;
  double worst_excess = 0;
  for (int stratum = 0; stratum < ledger.strata(); ++stratum) {
    const Standing& standing = ledger.ordinary()[stratum];
    Share share = ledger.share(stratum);
    part.log2_unmeasured = log2_add(part.log2_unmeasured, log2_unmeasured(standing, share));
    log2_overlooked = log2_add(log2_overlooked, std::exchange(share.log2_overlooked, -infinity));
    const double log2_left = log2_unmeasured(standing, share);
    const double log2_allowed = log2_scale + ledger.log2_allowance(stratum);
    if (log2_left <= log2_allowed + worst_excess) continue;
    worst_excess = log2_left - log2_allowed;
    part.doubt = doubt_of(standing, share, strata[stratum]);
  }
  const bool has_sweeps = part.value.count >= rules::least_sweeps;
  const bool is_common =
      (ledger.top().closes && ledger.top().trusted.log2_down > rules::log2_common) ||
      (has_sweeps && ledger.top().agrees() &&
       log2_overlooked > classes::total_of(parts).log2_mean + rules::log2_too_much);
  if (is_common || has_a_floor(parts)) {
    part.doubt = fmt::format(
        "{}, and the ordinary ladder has yet to take over",
        is_common ? "failures are too common for annealing" : "annealing may miss part of a floor");
    return false;
  }
  if (part.doubt.empty() && !has_sweeps)
    part.doubt = fmt::format("the annealing has {} of the {} sweeps that it needs",
                             part.value.count, rules::least_sweeps);
  if (part.doubt.empty() && part.matters(log2_scale))
    part.doubt = classes::doubt_of_estimates(part);
  return true;
}

}  // namespace bfmax::annealing
