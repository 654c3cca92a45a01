#include "estimators/plain/plain.hpp"

#include <cmath>

#include "estimators/trials/trial_course.hpp"
#include "numeric/statistics.hpp"

namespace bfmax {
namespace {

// The draws are the same for every decoder and engine, so that they can be compared trial by trial.
class PlainWorker final : public TrialWorker {
 public:
  PlainWorker(const Experiment& experiment, std::uint64_t seed)
      : experiment_(experiment),
        seed_(seed),
        decoder_(experiment.make_decoder()),
        error_(experiment.code.t),
        sampler_(experiment.code, experiment.length) {
    if (!experiment.fixed_code) key_ = Key(experiment.code);
    if (experiment.fixed_key() != nullptr) key_ = *experiment.fixed_key();
  }

  std::optional<TrialSample> run_trial(std::uint64_t trial) override {
    trial_ = trial;
    RandomStream random(seed_, experiment_.code, StreamUse::plain_trial, trial);
    tie_seed_ = random.next_64();
    if (!experiment_.fixed_code) sampler_.draw_key(random, experiment_.population, key_);
    sampler_.draw_error(random, experiment_.population.errors, key_, error_);
    const TrialOutcome outcome = decoder_->decode(key_, error_, tie_seed_);
    count_iterations(outcome.iterations);
    if (outcome.recovered) return std::nullopt;
    return TrialSample{.trial = trial};
  }

  [[nodiscard]] ShownTrial show(const std::optional<TrialSample>& sample) const override {
    using enum ShownTrial::Outcome;
    return {trial_, sample ? failure : success, {}, key_.supports, error_, tie_seed_};
  }

 private:
  Experiment experiment_;
  std::uint64_t seed_;
  std::unique_ptr<TrialDecoder> decoder_;
  std::uint64_t trial_ = 0;
  Key key_;
  std::vector<int> error_;
  std::uint64_t tie_seed_ = 0;
  PopulationSampler sampler_;
};

// A record need not count the iterations.
class Count final : public Tally {
 public:
  explicit Count(const Experiment& /*experiment*/) {}

  void add(const TrialSample& /*sample*/) override {}
  void add_iterations(std::span<const IterationCounts::Bin> bins) override {
    iterations_.add(bins);
  }
  void add(const Record& record) override {
    iterations_.add(IterationCounts::parse(record.state, record.trials).bins());
  }
  [[nodiscard]] std::string state() const override { return iterations_.text(); }

  void estimate(FullMeasurement& result, double tail) const override {
    result.counts_failures = true;
    if (iterations_.trials() == result.trials) result.iterations = iterations_;
    result.mean_iterations = result.iterations.mean();
    result.log2_high = std::log2(clopper_pearson(result.failures, result.trials, tail).high);
    if (result.failures == 0) return;
    result.log2_dfr =
        std::log2(static_cast<double>(result.failures) / static_cast<double>(result.trials));
    result.log2_low = std::log2(clopper_pearson(result.failures, result.trials).low);
  }

 private:
  IterationCounts iterations_;
};

WorkerFactory prepare_plain(const Experiment& experiment, std::uint64_t seed,
                            Monitor& /*monitor*/) {
  return [=] { return plain_worker(experiment, seed); };
}

}  // namespace

std::unique_ptr<TrialWorker> plain_worker(const Experiment& experiment, std::uint64_t seed) {
  return std::make_unique<PlainWorker>(experiment, seed);
}

MethodRow plain_row() {
  return with_trials<Count>({.method = Method::plain,

                             .title = "plain trials",

                             .default_limits = {.trials = 1'000'000, .failures = 100},
                             .has_a_report = true,
                             .bytes_per_bit = 10,
                             .same_in_every_release = true,
                             .prepare = prepare_plain});
}

}  // namespace bfmax
