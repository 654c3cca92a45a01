// A design that is not compact:
//
// 1. measures the model's optimum; with splitting or annealing, only until the pilot has a first
//    estimate, and for at most a sixth of the trials at which a run gives up;
// 2. shifts the target by the gap to the model, with room for the noise of two runs. An estimate
//    that has not converged is never taken to be under the model;
// 3. searches again over r, v and t, or for rare events over r alone, with every attack still at
//    its bound;
// 4. measures the result with a new seed, and screens it. That seed is a hash of the given one and
//    the candidate's number, so no check with another seed replays the run; `validation.csv` has
//    it.
//
// After a miss it shifts the target again, as it does after a hit with much to spare. It tries at
// most seven candidates, or five with rare events. All their attempts share the upper limit's
// 2.5%. A pilot ends early once its code plainly misses. A plan whose upper limit misses is
// followed by a larger one if its estimate is 1.5, 1 or 0.5 bits under the target, for the efforts
// `quick`, `standard` and `thorough`; on the ensemble, 5.5 bits more.
//
// A run is dear in passes, so annealing leaves a candidate whose pilot lies nearer to the target
// than those bits, and a confirmed code gives way only to one that is 1% smaller.
#include "design/recommendation.hpp"

#include "code/parameters.hpp"
#include "design/group_tuning.hpp"
#include "design/optimum.hpp"
#include "numeric/primes.hpp"
#include "search/crossing.hpp"
#include "search/domain.hpp"

namespace bfmax {
namespace {

constexpr int most_resizes = 5;
constexpr int most_redesigns = 7;
constexpr int most_insecure_sizes = 2000;

// The room under the target, for a fresh run's upper limit and for the noise of both runs.
constexpr double room_in_upper_halves = 1.8;
constexpr double growth_of_room = 0.2;             // with each candidate
constexpr double upper_half_of_a_plan = 2.5;       // in bits, with its allowances
constexpr double room_for_a_first_estimate = 2.5;  // at 2^-128; its variance grows with the depth

// Of a code that is confirmed already. One run is most of such a design's time.
constexpr double size_worth_a_run_in_passes = 0.99;

// Where weak keys or a floor rule, the real DFR falls more slowly than the model's.
constexpr double least_slope = 0.2;
constexpr double bits_to_show_a_slope = 8;

// Attack costs are not monotone in r, so a larger code need not be secure.
std::optional<CodeParameters> secure_from(CodeParameters code, const Range& range,
                                          const SecurityBounds& bounds) {
  const auto is_secure = [&](const CodeParameters& tried) {
    checkpoint();
    const Requirement requirement(bounds);
    return requirement.resists(Secret::message, tried) && requirement.resists(Secret::key, tried) &&
           summarise_security(tried, bounds).resists();
  };
  for (const int r : range.values) {
    if (r >= code.r && is_admissible(r) && is_secure(with_r(code, r))) return with_r(code, r);
  }
  for (int i = 0; i < most_insecure_sizes; ++i, ++code.r) {
    code.r = admissible_from(code.r);
    if (is_secure(code)) return code;
  }
  return std::nullopt;
}

// The paper's formula is off by a steady gap, which r alone makes up for.
std::optional<CodeParameters> resized(const Spec& spec, const FullTarget& target,
                                      const FullMeasurement& last, int candidate) {
  if (candidate > most_resizes || !last.converged) return std::nullopt;
  const CodeParameters& code = last.experiment.code;
  std::optional<int> r = code.r;
  if (last.log2_dfr) {
    const double room = (1.2 + 0.5 * candidate) * (last.log2_high - *last.log2_dfr);
    r = least_size(dfr_model(spec.decoder), code,
                   std::min(-0.5, target.log2_dfr - last.gap_bits().value() - room));
  }
  // A size that has just met the target needs no more room, only the fresh run.
  const bool is_met = meets(last, target.log2_dfr);
  if (is_met) r = std::min(r.value_or(code.r), code.r);
  if (!r) return std::nullopt;
  return secure_from(
      with_r(code, std::max(*r, is_met ? lower_end(spec.r).value_or(1) : code.r + 1)), spec.r,
      target.bounds);
}

// A pilot errs low, and a candidate that just misses is dear.
double estimate_of(const FullMeasurement& seen) {
  return seen.converged ? seen.log2_dfr.value_or(seen.log2_high)
                        : std::max(seen.log2_dfr, seen.model.log2_dfr).value();
}

double room_after(const FullMeasurement& last, double log2_target, int candidate) {
  const double fixed = row_of(last.experiment.method).fixed_bits;
  const double room =
      last.converged
          ? room_in_upper_halves * std::max(0.0, last.log2_high - estimate_of(last) - fixed)
          : upper_half_of_a_plan + room_for_a_first_estimate * std::sqrt(log2_target / -128);
  return fixed + room * (1 + growth_of_room * (candidate - 1));
}

// Searches at the modelled DFR at which the real one should be `room` under the target.
std::optional<CodeParameters> redesigned(const Spec& spec, const FullTarget& target,
                                         const FullMeasurement& first, const FullMeasurement& last,
                                         double room, const Workplace& workplace) {
  const double log2_modelled = last.model.log2_dfr.value();
  const double way = log2_modelled - first.model.log2_dfr.value();
  const double slope =
      std::abs(way) < bits_to_show_a_slope
          ? 1
          : std::clamp((estimate_of(last) - estimate_of(first)) / way, least_slope, 1.0);
  const double log2_searched =
      spec.passes ? model_of(spec).steer(last.experiment.code, 0) : log2_modelled;
  return find_candidate(spec, target,
                        log2_searched + (target.log2_dfr - room - estimate_of(last)) / slope,
                        last.experiment.code.n0, workplace);
}

}  // namespace

bool Candidates::try_code(const Spec& spec, const FullTarget& target, const CodeParameters& code,
                          const Measurer& measurer) {
  const double log2_target = target.log2_dfr;
  const FullMeasurement& run = tried.emplace_back(
      measurer.decide(code, log2_target, {static_cast<int>(tried.size()) + 1, attempts + 1}));
  attempts = std::max(attempts, run.attempts);
  if (!meets(run, log2_target))
    return run.converged || run.log2_dfr > log2_target || measurer.expects_a_miss(run, log2_target);
  const SecuritySummary security = summarise_security(code, target.bounds, filter_of(spec));
  if (!security.resists() ||
      !is_confirmed(standing_of(&run, measurer.screen(code, log2_target), log2_target)))
    return false;
  confirmed = {run, security, contains(spec.r, code.r)};
  return true;
}

Candidates recommend(const Spec& spec, const FullTarget& target, const FullMeasurement& measured,
                     const Measurer& measurer, const Workplace& workplace) {
  const bool keeps_weights =
      !method_at_depth(measured.experiment.code, setup_of(spec), target.log2_dfr).has_a_pilot;
  Candidates found;
  FullMeasurement last = measured;
  // A short annealing may have no estimate yet, but its model is close.
  const bool trusts_the_model = measured.experiment.method == Method::anneal;
  for (int candidate = 1;
       candidate <= most_redesigns && (last.log2_dfr || last.converged || trusts_the_model);
       ++candidate) {
    const double room = room_after(last, target.log2_dfr, candidate);
    if (found.confirmed &&
        (keeps_weights || estimate_of(last) > target.log2_dfr - 2 * room +
                                                  row_of(last.experiment.method).fixed_bits))
      break;
    const auto tuning =
        spec.passes && !spec.closing ? std::optional(GroupTuning(last, workplace)) : std::nullopt;
    const auto code = keeps_weights ? resized(spec, target, last, candidate)
                                    : redesigned(spec, target, measured, last,
                                                 room - (tuning ? tuning->gain() : 0), workplace);
    const double worth_trying = spec.passes ? size_worth_a_run_in_passes : 1;
    if (!code || (found.confirmed && code->r >= worth_trying * found.confirmed->code().r)) break;
    const Measurer own = tuning ? measurer.with_groups(tuning->groups_for(*code)) : measurer;
    const bool goes_on = found.try_code(spec, target, *code, own);
    last = found.tried.back();
    if (!goes_on) break;
  }
  return found;
}

}  // namespace bfmax
