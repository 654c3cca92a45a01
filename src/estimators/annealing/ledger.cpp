#include "estimators/annealing/ledger.hpp"

#include "estimators/annealing/rules.hpp"
#include "estimators/annealing/tuning.hpp"
#include "verdict/rules.hpp"

namespace bfmax::annealing {

Ledger::Ledger(const Experiment& experiment)
    : namings_(experiment),
      first_moves_(std::max(tuning::least_first_moves,
                            tuning::first_moves * experiment.code.t * namings_.flips())) {
  standings_[{}].resize(strata());
  const std::vector<double> discounts = discounts_of(experiment.code, namings_.sizes());
  early_strata_ = 1 + static_cast<int>(std::ranges::count_if(
                          std::span(namings_.strata()).subspan(1), [&](Stratum stratum) {
                            return stratum.repeats == 0 && discounts[stratum.first_pass] == 0;
                          }));
}

void Ledger::add(Job job) {
  for (const Attempt& attempt : job.attempts) {
    const DescentPlan& plan = attempt.plan;
    std::vector<Attempt>& attempts = attempts_[{plan.within, plan.stratum}];
    attempts.push_back(attempt);
    std::vector<Standing>& standings = standings_[plan.within];
    standings.resize(strata());
    standings[plan.stratum] = standing_of(attempts);
  }
  if (!job.sweep) return;
  sweeps_.push_back(std::move(job));
  shares_.clear();
}

const Share& Ledger::share(int stratum) const {
  while (std::ssize(shares_) < strata())
    shares_.push_back(share_of(static_cast<int>(shares_.size()), sweeps_));
  return shares_.at(stratum);
}

int Ledger::largest() const {
  const std::span<const Standing> standings = ordinary();
  const auto found = std::ranges::max_element(standings, {}, [](const Standing& standing) {
    return std::pair(standing.closed.has_value(), standing.log2_guess());
  });
  return static_cast<int>(found - standings.begin());
}

double Ledger::log2_allowance(int stratum) const {
  const bool is_loose =
      !ordinary()[stratum].closes && namings_.flips() >= rules::flips_for_a_loose_bound;
  return classes::rules::log2_minor + (is_loose ? rules::slack_of_a_loose_bound : 0);
}

int Ledger::effort() const {
  return sweeps_.empty() ? top().moves : sweeps_.back().sweep.value().effort;
}

DescentPlan Ledger::next_probe(classes::Cell within, int stratum, const Standing& standing) const {
  const double moves = std::clamp<double>(tuning::growth_of_a_probe * standing.moves, first_moves_,
                                          tuning::most_moves);
  return {stratum, static_cast<int>(moves), true, within};
}

}  // namespace bfmax::annealing
