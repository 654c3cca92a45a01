#include "estimators/annealing/plans.hpp"

#include "estimators/annealing/rules.hpp"
#include "estimators/annealing/tuning.hpp"

namespace bfmax::annealing {
namespace {

int as_moves(double moves) {
  return static_cast<int>(std::clamp<double>(std::ceil(moves), 1, tuning::most_moves));
}

// The two ways of one probe may agree by tie-break, so the way back of the one before counts too.
double likely_hysteresis(const Standing& standing) {
  return std::max(standing.hysteresis(), 2 * (standing.log2_lighter_back - standing.log2_guess()) /
                                             tuning::growth_of_a_probe);
}

bool is_rough(const Standing& standing) {
  return !standing.closed || likely_hysteresis(standing) > tuning::rough_hysteresis;
}

bool may_matter(const Ledger& ledger, int stratum, double log2_scale) {
  return ledger.ordinary()[stratum].log2_bound() > log2_scale + ledger.log2_allowance(stratum);
}

// A stratum stays while the sweeps find enough in it, whatever a few heavy descents say.
bool is_swept(const Ledger& ledger, int stratum, double log2_scale) {
  const Standing& standing = ledger.ordinary()[stratum];
  const double log2_least = log2_scale + tuning::log2_swept;
  return ((standing.closes || (standing.closed && stratum == ledger.largest())) &&
          standing.log2_guess() > log2_least) ||
         ledger.share(stratum).log2_part > log2_least;
}

// Of the strata that may give the scale. The lightest go first, since they may spare the others.
std::vector<DescentPlan> survey_probes(const Ledger& ledger) {
  const std::span<const Standing> early = ledger.ordinary().first(ledger.early_strata());
  const auto back_of = [](const Standing& standing) { return standing.trusted.log2_back; };
  const double log2_highest = back_of(std::ranges::max(early, {}, back_of));
  const double log2_top = ledger.top().closed ? ledger.top().log2_guess() : -infinity;
  std::vector<DescentPlan> probes;
  for (int stratum = 0; stratum < ledger.strata(); ++stratum) {
    const Standing& standing = ledger.ordinary()[stratum];
    const bool leads = stratum < ledger.early_strata() && may_matter(ledger, stratum, log2_top) &&
                       back_of(standing) >= log2_highest - tuning::lead_in_a_survey;
    if (leads || standing.moves == 0 || (standing.closed && stratum == ledger.largest()))
      probes.push_back(ledger.next_probe({}, stratum, standing));
  }
  const int least = std::ranges::min(probes, {}, &DescentPlan::moves).moves;
  std::erase_if(probes, [&](const DescentPlan& probe) { return probe.moves / 3 > least; });
  return probes;
}

// Every other sweep goes back, from the first on.
std::vector<Job> batch_from(Job job, int first_left) {
  std::vector<Job> jobs;
  for (int left = first_left; left >= 0; --left) {
    job.sweep.value().left = left;
    for (Attempt& attempt : job.attempts) attempt.plan.goes_back = left % 2 == 1;
    jobs.push_back(job);
  }
  return jobs;
}

// While the ways agree closely, more sweeps do as much as heavier ones, and use more cores.
Job::Sweep first_of_a_batch(const Ledger& ledger, const Standing& top) {
  if (ledger.sweeps().empty())
    return {as_moves(top.moves * std::clamp(likely_hysteresis(top) / tuning::first_hysteresis, 1.0,
                                            tuning::growth_of_a_probe)),
            tuning::least_batch - 1};
  const int effort = std::max(ledger.effort(), top.moves);
  const auto sweeps = static_cast<int>(ledger.sweeps().size());
  if (top.agrees() && top.hysteresis() < tuning::smooth_hysteresis &&
      sweeps >= 4 * tuning::least_batch)
    return {as_moves(effort * tuning::growth_when_smooth),
            std::min(tuning::most_batch, sweeps / 6 * 2) - 1};
  return {as_moves(effort * (top.agrees() ? tuning::growth : tuning::growth_in_doubt)),
          tuning::least_batch - 1};
}

}  // namespace

bool gives_scale(const Ledger& ledger) {
  const auto is_long = [&](const Standing& standing) {
    return standing.moves / tuning::longest_survey >= ledger.first_moves();
  };
  return !ledger.sweeps().empty() || !is_rough(ledger.top()) ||
         std::ranges::any_of(ledger.ordinary(), is_long);
}

// A small stratum may close before a large one does.
bool has_settled(const Ledger& ledger) {
  const Standing& top = ledger.top();
  const auto may_be_larger = [&](const Standing& standing) {
    return !standing.closed && standing.log2_bound() > top.log2_guess();
  };
  const auto sweeps = std::ssize(ledger.sweeps());
  return sweeps >= rules::least_sweeps ||
         (sweeps >= tuning::least_batch && top.closed &&
          top.hysteresis() <= tuning::fair_hysteresis &&
          std::ranges::none_of(ledger.ordinary().first(ledger.early_strata()), may_be_larger));
}

std::vector<DescentPlan> ordinary_probes(const Ledger& ledger, double log2_scale) {
  if (!gives_scale(ledger)) return survey_probes(ledger);
  const int strata = has_settled(ledger) ? ledger.strata() : ledger.early_strata();
  std::vector<DescentPlan> probes;
  for (int stratum = 0; stratum < ledger.strata(); ++stratum) {
    const Standing& standing = ledger.ordinary()[stratum];
    const DescentPlan probe = ledger.next_probe({}, stratum, standing);
    const bool is_affordable = probe.moves / tuning::probes_over_the_effort <= ledger.effort();
    const bool suits_sweeps =
        standing.hysteresis() <= tuning::rough_hysteresis && is_swept(ledger, stratum, log2_scale);
    const bool is_wanted = stratum < strata && may_matter(ledger, stratum, log2_scale) &&
                           !suits_sweeps && is_affordable;
    if (is_wanted || standing.moves == 0) probes.push_back(probe);
  }
  return probes;
}

std::vector<Job> next_sweeps(const Ledger& ledger, double log2_scale) {
  const std::span<const Job> sweeps = ledger.sweeps();
  if (ledger.is_within_a_batch())
    return batch_from(sweeps.back(), sweeps.back().sweep.value().left - 1);
  const std::span<const Standing> standings = ledger.ordinary();
  const int largest = ledger.largest();
  const Standing& top = standings[largest];
  const Job::Sweep sweep = first_of_a_batch(ledger, top);
  Job job{sweep};
  for (int stratum = 0; stratum < ledger.strata(); ++stratum) {
    const Standing& standing = standings[stratum];
    if (stratum != largest && !is_swept(ledger, stratum, log2_scale)) continue;
    const double lag =
        std::min(0.0, standing.log2_guess() - top.log2_guess() + tuning::harmless_lag);
    const double share = stratum == largest ? 1 : std::max(tuning::least_share, std::exp2(lag / 2));
    const bool is_doubted = !standing.agrees() && may_matter(ledger, stratum, log2_scale);
    const double own =
        standing.moves * (is_doubted && stratum != largest ? tuning::growth_in_doubt : 1);
    const double moves =
        std::clamp(own, share * sweep.effort, 1.0 * tuning::probes_over_the_effort * sweep.effort);
    job.attempts.push_back({{stratum, as_moves(moves)}});
  }
  return batch_from(job, sweep.left);
}

// Four batches double the effort. A hysteresis falls about as the effort grows, and after that the
// variance falls with the work.
double trials_to_sweep(const Ledger& ledger, const classes::Summary& value, double log2_scale) {
  const auto trials_in = [&](std::span<const Job> jobs) {
    double sum = 0;
    for (const Job& job : jobs) sum += static_cast<double>(trials_of(job, ledger.namings()));
    return sum;
  };
  double excess = 1;
  for (int stratum = 0; stratum < ledger.strata(); ++stratum) {
    const Standing& standing = ledger.ordinary()[stratum];
    if (may_matter(ledger, stratum, log2_scale) && is_swept(ledger, stratum, log2_scale))
      excess = std::max(excess, std::min(standing.hysteresis(), tuning::rough_hysteresis) /
                                    rules::largest_hysteresis);
  }
  const std::vector<Job> batch = next_sweeps(ledger, log2_scale);
  double least = trials_in(batch);
  const double whole_batch = least / static_cast<double>(batch.size()) * tuning::least_batch;
  auto sweeps = std::ssize(ledger.sweeps()) + std::ssize(batch);
  for (double effort = 1; sweeps < 4L * tuning::least_batch || effort * tuning::growth < excess;
       sweeps += tuning::least_batch)
    least += whole_batch * (effort *= tuning::growth_in_doubt);
  if (value.count < rules::least_sweeps || value.log2_mean == -infinity) return least;
  const double error = (value.log2_mean - value.log2_low()) / tuning::default_error;
  return std::max(least, trials_in(ledger.sweeps()) * (error * error - 1));
}

}  // namespace bfmax::annealing
