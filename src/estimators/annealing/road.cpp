#include "estimators/annealing/road.hpp"

#include <ranges>

#include "estimators/annealing/plans.hpp"
#include "estimators/annealing/rounds.hpp"
#include "estimators/annealing/rules.hpp"
#include "estimators/annealing/staircase.hpp"
#include "estimators/annealing/tuning.hpp"
#include "estimators/annealing/verdict.hpp"
#include "verdict/verdict.hpp"

namespace bfmax::annealing {
namespace {

using splitting::Errand;

class AnnealedRoad final : public splitting::Road {
 public:
  explicit AnnealedRoad(const Experiment& experiment)
      : experiment_(experiment), ladders_(classes::ladders_of(experiment)), ledger_(experiment) {
    const Population& population = experiment.population;
    if (population.key_filter && population.keys == KeyClass() && experiment.fingerprint.empty())
      log2_passing_ = std::log2(passing_share(experiment.code, {}, *population.key_filter));
  }

  bool add(const Record& record) override {
    std::optional<Job> job = read_job(record.state, ledger_.strata(), ladders_);
    if (!job) return false;
    if (job->sweep) trials_ += record.trials;
    ledger_.add(std::move(*job));
    return true;
  }

  [[nodiscard]] std::uint64_t trials() const override { return trials_; }

  [[nodiscard]] classes::Evidence evidence() const override {
    classes::Evidence evidence;
    for (const Job& job : ledger_.sweeps()) {
      classes::Estimate& estimate = evidence.estimates.emplace_back();
      estimate.effort = job.sweep.value().effort;
      for (const auto& [plan, descent] : job.attempts) {
        for (const auto& [cell, log2_part] : descent.cells)
          classes::add_to(estimate.cells, cell, log2_part);
        estimate.log2_sure = log2_add(estimate.log2_sure, descent.log2_part());
      }
    }
    return evidence;
  }

  [[nodiscard]] std::vector<StratumFigures> figures() const override {
    std::vector<StratumFigures> figures;
    for (int i = 0; i < ledger_.strata(); ++i) {
      const Standing& standing = ledger_.ordinary()[i];
      const auto [first_pass, last_pass, repeats] = ledger_.namings().strata()[i];
      if (standing.moves == 0) continue;
      figures.push_back({first_pass + 1, last_pass + 1, repeats,
                         classes::as_figure(ledger_.share(i).log2_part), standing.trusted.log2_down,
                         standing.trusted.log2_back, standing.agrees()});
    }
    return figures;
  }

  [[nodiscard]] splitting::Patience patience() const override {
    const double trials = tuning::default_trials * experiment_.code.t * ledger_.namings().flips();
    return {tuning::default_error,
            static_cast<std::uint64_t>(std::max(tuning::least_default_trials, trials))};
  }

  [[nodiscard]] double log2_guess() const override {
    const Standing& top = ledger_.top();
    const bool is_measured = top.agrees() && std::ssize(ledger_.sweeps()) >= rules::least_sweeps &&
                             ledger_.share(ledger_.largest()).log2_part > -infinity;
    return is_measured ? -infinity : top.log2_guess();
  }

  [[nodiscard]] bool gives_scale() const override { return annealing::gives_scale(ledger_); }

  [[nodiscard]] bool has_an_estimate() const override { return has_settled(ledger_); }

  bool judge(std::span<classes::Part> parts, double log2_scale) const override {
    return annealing::judge(parts, ledger_, experiment_.code, log2_scale);
  }

  [[nodiscard]] std::optional<double> log2_bound(Way family, double log2_scale) const override {
    return staircase(family, log2_scale).log2_bound;
  }

  [[nodiscard]] bool is_bounding(Way family, double log2_scale) const override {
    return !staircase(family, log2_scale).probes.empty();
  }

  [[nodiscard]] bool is_pressing(const Errand& errand) const override {
    return ledger_.is_within_a_batch() || !probes(errand).attempts.empty() ||
           (!ledger_.sweeps().empty() && !has_settled(ledger_));
  }

  [[nodiscard]] Round next_round(const Errand& errand, std::uint64_t done,
                                 std::uint64_t most_trials, std::uint64_t units) const override {
    const std::vector<Job> jobs = next_jobs(errand);
    std::size_t taken = 0;
    for (std::uint64_t descents = 0, reached = done;
         taken < jobs.size() && descents < tuning::units_for_a_thread * units &&
         (taken == 0 || reached < most_trials);
         ++taken) {
      descents += jobs[taken].attempts.size();
      reached += trials_of(jobs[taken], ledger_.namings());
    }
    return round_of(std::span(jobs).first(taken), done, ledger_.namings());
  }

  [[nodiscard]] std::vector<splitting::RoadJob> finish(
      const Errand& errand, std::span<const UnitResult> results) const override {
    return finish_jobs(next_jobs(errand), results, experiment_.decoder.ties, ledger_.namings(),
                       ladders_);
  }

  [[nodiscard]] std::optional<double> trials_left(const classes::Part& part,
                                                  const Errand& errand) const override {
    if (ledger_.sweeps().empty()) return std::nullopt;
    const auto unbounded = std::ranges::count_if(
        errand.families, [&](Way family) { return is_bounding(family, errand.log2_scale); });
    std::uint64_t trials_of_a_family = 0;
    for (const Job& job :
         ledger_.sweeps() | std::views::reverse | std::views::take(tuning::sweeps_for_a_staircase))
      trials_of_a_family += trials_of(job, ledger_.namings());
    return trials_to_sweep(ledger_, part.value, errand.log2_scale) +
           static_cast<double>(unbounded * trials_of_a_family);
  }

  [[nodiscard]] std::string progress_detail(const Errand& errand) const override {
    const Job job = next_jobs(errand).front();
    const Way way = job.attempts[0].plan.within.way;
    if (job.sweep) return fmt::format("annealing sweep {}", ledger_.sweeps().size() + 1);
    return way == Way::ordinary ? "probing the strata" : "bounding " + name_of(way);
  }

 private:
  [[nodiscard]] Staircase staircase(Way family, double log2_scale) const {
    const classes::Ladder& ladder = classes::ladder_of(ladders_, family);
    const double log2_passing = ladder.is_of_errors() ? 0 : log2_passing_;
    if (!gives_scale() || log2_scale > tuning::log2_deep || log2_passing == -infinity) return {};
    return staircase_of(ladder, ledger_, log2_scale, log2_passing);
  }

  [[nodiscard]] Job probes(const Errand& errand) const {
    std::vector<DescentPlan> plans = ordinary_probes(ledger_, errand.log2_scale);
    if (has_settled(ledger_)) {
      for (const Way family : errand.families)
        std::ranges::copy(staircase(family, errand.log2_scale).probes, std::back_inserter(plans));
    }
    Job job;
    for (std::size_t i = 0; i < plans.size() && i < tuning::probes_in_a_job; ++i)
      job.attempts.push_back({plans[i]});
    if (plans.size() == 1)
      job.attempts.push_back({plans[0]});  // its twin is a second way back, on an idle core
    return job;
  }

  [[nodiscard]] std::vector<Job> next_jobs(const Errand& errand) const {
    const Job job = ledger_.is_within_a_batch() ? Job() : probes(errand);
    return job.attempts.empty() ? next_sweeps(ledger_, errand.log2_scale) : std::vector{job};
  }

  Experiment experiment_;
  std::vector<classes::Ladder> ladders_;
  double log2_passing_ = 0;
  Ledger ledger_;
  std::uint64_t trials_ = 0;
};

}  // namespace

std::unique_ptr<splitting::Road> make_road(const Experiment& experiment) {
  return std::make_unique<AnnealedRoad>(experiment);
}

}  // namespace bfmax::annealing
