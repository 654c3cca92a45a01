#include "method/annealing/road.hpp"

#include "method/annealing/rounds.hpp"
#include "method/annealing/standing.hpp"
#include "method/annealing/tuning.hpp"
#include "method/ways/rules.hpp"
#include "method/ways/verdict.hpp"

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

class AnnealedRoad final : public splitting::Road {
 public:
  explicit AnnealedRoad(const Experiment& experiment)
      : experiment_(experiment), ladders_(ways::ladders_of(experiment)) {
    const Namings namings(experiment);
    strata_ = namings.strata();
    log2_codewords_ = log2_wrong_codewords(experiment.code, namings.flips() - 1);
  }

  bool add(const Record& record) override {
    std::optional<Batch> batch = read_batch(record.state, strata_.size(), ladders_);
    if (!batch) return false;
    batches_.push_back(std::move(*batch));
    standings_ = standings_of(batches_);
    trials_ += record.trials;
    return true;
  }

  [[nodiscard]] std::uint64_t trials() const override { return trials_; }

  [[nodiscard]] ways::Evidence evidence() const override {
    ways::Evidence evidence;
    for (const Batch& batch : batches_) {
      for (const Sweep& sweep : batch.sweeps) {
        ways::Estimate& estimate = evidence.estimates.emplace_back();
        estimate.effort = batch.effort;
        for (const Descent& descent : sweep) {
          for (const auto& [cell, log2_part] : descent.cells)
            ways::add_to(estimate.cells, cell, log2_part);
          estimate.log2_sure = log2_add(estimate.log2_sure, descent.log2_part());
        }
      }
    }
    return evidence;
  }

  [[nodiscard]] std::vector<StratumFigures> figures() const override {
    std::vector<StratumFigures> figures;
    for (std::size_t i = 0; i < standings_.size(); ++i) {
      const Standing& standing = standings_[i];
      figures.push_back({strata_[i].first_pass + 1, strata_[i].last_pass + 1, strata_[i].repeats,
                         ways::as_figure(standing.log2_part), standing.log2_down,
                         standing.log2_back, standing.agrees()});
    }
    return figures;
  }

  [[nodiscard]] double log2_guess() const override {
    if (standings_.empty()) return 0;
    const Standing& top = standings_[largest()];
    const bool has_failed = std::ranges::any_of(
        standings_, [](const Standing& standing) { return standing.log2_part > -infinity; });
    return top.agrees() && has_failed ? -infinity : top.log2_midway();
  }

  [[nodiscard]] bool gives_scale() const override {
    return !batches_.empty() && (standings_[largest()].hysteresis() < tuning::rough_hysteresis ||
                                 batches_.back().effort >= tuning::effort_for_a_scale);
  }

  void judge(ways::Part& part, double log2_scale) const override {
    if (standings_.empty()) {
      part.doubt = "the annealing has not been finished once";
      return;
    }
    part.place = "the annealing of " + describe(strata_[largest()]);
    part.log2_unmeasured = log2_codewords_;
    for (const Standing& standing : standings_)
      part.log2_unmeasured = log2_add(part.log2_unmeasured, standing.log2_unmeasured());
    if (const std::optional<std::size_t> worst = most_doubted(log2_scale)) {
      part.doubt = fmt::format("the way back lies {:.1f} bits above the way down in {}",
                               standings_[*worst].hysteresis(), describe(strata_[*worst]));
    } else if (part.log2_unmeasured > log2_scale) {
      part.doubt =
          "the annealing leaves more unmeasured than it has found; where failures are common, "
          "count them";
    } else if (part.value.log2_mean < log2_scale + log2_least_share) {
      part.doubt =
          "most failures are those of a floor, which annealing may find only in part; splitting "
          "suits it";
    } else {
      part.doubt = part.value.count < least_sweeps
                       ? fmt::format("the annealing has {} of the {} sweeps that it needs",
                                     part.value.count, least_sweeps)
                       : ways::doubt_of_estimates(part);
    }
  }

  [[nodiscard]] Round next_round(std::uint64_t job, double log2_scale) const override {
    return batch_round(plan(log2_scale), job);
  }

  [[nodiscard]] splitting::RoadJob finish(std::span<const UnitResult> results,
                                          double log2_scale) const override {
    return finish_batch(plan(log2_scale), results, experiment_);
  }

  [[nodiscard]] std::string progress_detail(double log2_scale) const override {
    return fmt::format("annealing with {} moves a descent", plan(log2_scale).effort);
  }

 private:
  static constexpr int least_sweeps = 12;
  // Of the DFR. Under it the families rule, and their commonest relatives are a mode that descents
  // can miss both ways.
  static constexpr double log2_least_share = -1;

  [[nodiscard]] std::size_t largest() const {
    return std::ranges::max_element(standings_, {}, &Standing::log2_midway) - standings_.begin();
  }

  // Among the strata that may matter, and whose two ways do not agree.
  [[nodiscard]] std::optional<std::size_t> most_doubted(double log2_scale) const {
    std::optional<std::size_t> worst;
    for (std::size_t i = 0; i < standings_.size(); ++i) {
      const Standing& standing = standings_[i];
      if (!standing.agrees() && standing.log2_bound() > log2_scale + ways::rules::log2_minor &&
          (!worst || standing.log2_bound() > standings_[*worst].log2_bound()))
        worst = i;
    }
    return worst;
  }

  // It follows from the finished batches alone, which keeps the next one unbiased.
  [[nodiscard]] BatchPlan plan(double log2_scale) const {
    if (batches_.empty())
      return {tuning::first_effort, std::vector(strata_.size(), tuning::first_effort),
              tuning::rough_sweeps};
    const Batch& last = batches_.back();
    const Standing& top = standings_[largest()];
    const bool is_rough = top.hysteresis() >= tuning::rough_hysteresis;
    double growth = most_doubted(log2_scale) ? tuning::growth_in_doubt : tuning::growth;
    if (is_rough) growth = tuning::rough_growth;
    BatchPlan next{
        .effort = static_cast<int>(std::min<double>(tuning::most_effort, last.effort * growth)),
        .sweeps = is_rough ? tuning::rough_sweeps : tuning::sweeps,
        .log2_stop = log2_scale + tuning::log2_stop};
    for (std::size_t i = 0; i < strata_.size(); ++i) {
      const Standing& standing = standings_[i];
      const double lag = standing.log2_bound() - std::max(log2_scale, top.log2_midway());
      const double wanted =
          std::exp2((lag + (standing.agrees() ? 0 : tuning::lead_of_a_doubt)) / 2);
      const double least = std::max(tuning::least_share, 0.5 * last.moves[i] / last.effort);
      next.moves.push_back(
          std::max(1, static_cast<int>(next.effort * std::clamp(wanted, least, 1.0))));
    }
    return next;
  }

  Experiment experiment_;
  std::vector<ways::Ladder> ladders_;
  std::vector<Stratum> strata_;
  double log2_codewords_ = 0;
  std::vector<Batch> batches_;
  std::vector<Standing> standings_;
  std::uint64_t trials_ = 0;
};

}  // namespace

std::unique_ptr<splitting::Road> make_road(const Experiment& experiment) {
  return std::make_unique<AnnealedRoad>(experiment);
}

}  // namespace bfmax::annealing
