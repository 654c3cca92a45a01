#include "estimators/importance/plan.hpp"

#include <cmath>
#include <numeric>

namespace bfmax {
namespace {

class PlannedWorker final : public TrialWorker {
 public:
  PlannedWorker(const RareSetting& setting, std::shared_ptr<const Plan> plan, std::uint64_t seed,
                StreamUse use)
      : code_(setting.code), plan_(std::move(plan)), seed_(seed), use_(use), sampler_(setting) {}

  std::optional<TrialSample> run_trial(std::uint64_t trial) override {
    RandomStream random(seed_, code_, use_, trial);
    const std::size_t index = plan_->draw(random);
    const Stratum& stratum = plan_->stratum(index);
    const std::optional<double> log2_value = sampler_.sample(random, stratum);
    const bool planted = stratum.kind == Stratum::Kind::planted;
    if (!log2_value && !planted) return std::nullopt;
    return TrialSample{.trial = trial,
                       .log2_weight = log2_value.value_or(0) - std::log2(plan_->chance(index)),
                       .planted_overlap = planted ? stratum.overlap : 0,
                       .failed = log2_value.has_value(),
                       .near_codeword = sampler_.near_codeword()};
  }

  // A trial that counts nothing has no one decoding to show.
  [[nodiscard]] ShownTrial show(const std::optional<TrialSample>& sample) const override {
    if (!sample || !sample->failed) return {.outcome = ShownTrial::Outcome::not_counted};
    StratumSampler::Input input = sampler_.input();
    return {sample->trial,          ShownTrial::Outcome::failure,
            sample->log2_weight,    std::move(input.supports),
            std::move(input.error), input.tie_seed};
  }

 private:
  CodeParameters code_;
  std::shared_ptr<const Plan> plan_;
  std::uint64_t seed_;
  StreamUse use_;
  StratumSampler sampler_;
};

}  // namespace

Plan::Plan(std::vector<Stratum> strata, std::span<const double> weights,
           std::shared_ptr<const std::vector<CounterRange>> ranges)
    : strata_(std::move(strata)), sums_(weights.size()), ranges_(std::move(ranges)) {
  std::partial_sum(weights.begin(), weights.end(), sums_.begin());
}

WorkerFactory planned_workers(const RareSetting& setting, const std::shared_ptr<const Plan>& plan,
                              std::uint64_t seed, StreamUse use) {
  return [=] { return std::make_unique<PlannedWorker>(setting, plan, seed, use); };
}

}  // namespace bfmax
