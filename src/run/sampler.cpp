#include "run/sampler.hpp"

#include "estimators/plain/plain.hpp"
#include "plan/sample_text.hpp"
#include "plan/splitting_pilot.hpp"

namespace bfmax {
namespace {

constexpr std::size_t most_failures_shown = 1000;

class SamplingWorker final : public Worker {
 public:
  SamplingWorker(const Experiment& experiment, std::uint64_t seed)
      : scope_(experiment), seed_(seed), particle_(experiment, scope_.all_classes) {}

  void begin(const Bytes& brief) override {
    tasks_.clear();
    for (ByteReader reader(brief); !reader.done();)
      tasks_.push_back({reader.take<Task>(), reader.take_all<std::vector<splitting::LevelWork>>()});
  }

  Bytes run(std::uint64_t unit) override {
    order_ = &tasks_.at(unit);
    drawn_ = {};
    RandomStream random(seed_, scope_.experiment.code, StreamUse::planned, order_->task.stream);
    const plan::Sample sample =
        std::visit([&](const auto& setting) { return plan::Sample(draw(setting, random)); },
                   order_->task.setting);

    Bytes bytes;
    put(bytes, drawn_.record.trials);
    put(bytes, drawn_.record.failures);
    put_all(bytes, text_of(sample, scope_));
    for (const ShownTrial& failure : drawn_.failures) {
      put_all(bytes, failure.supports);
      put_all(bytes, failure.error);
      put(bytes, failure.tie_seed);
    }
    return bytes;
  }

 private:
  struct Order {
    Task task;
    std::vector<splitting::LevelWork> work;
  };

  void show(ShownTrial failure) {
    if (order_->task.shows_failures && drawn_.failures.size() < most_failures_shown)
      drawn_.failures.push_back(std::move(failure));
  }

  // The ties that the methods draw cannot be told by a seed.
  void show(const Key& key, const std::vector<int>& error, std::uint64_t tie_seed) {
    show({.supports = key.supports,
          .error = error,
          .tie_seed = splitting::has_random_ties(scope_.experiment) ? std::nullopt
                                                                    : std::optional(tie_seed)});
  }

  plan::Count draw(plan::Count::Setting setting, RandomStream& random) {
    const std::unique_ptr<TrialWorker> worker = plain_worker(scope_.experiment, random.next_64());
    plan::Count count{setting};
    for (std::uint64_t trial = 0; trial < setting.trials; ++trial) {
      checkpoint();
      const std::optional<TrialSample> failure = worker->run_trial(trial);
      if (!failure) continue;
      ++count.failures;
      show(worker->show(failure));
    }
    drawn_.record = {.trials = setting.trials, .failures = count.failures};
    return count;
  }

  plan::Search draw(Way way, RandomStream& random) {
    splitting::Oracle oracle(scope_.experiment);
    const plan::Search search{way, find_start(scope_.experiment, scope_.class_of(way),
                                              order_->task.log2_scale, oracle, random)};
    const splitting::Work work = oracle.take_work();
    drawn_.record = {.trials = work.decodings, .failures = work.failures};
    return search;
  }

  splitting::Replicate draw(const splitting::Setting& setting, RandomStream& random) {
    const classes::FailureClass& own = scope_.class_of(setting.way);
    const auto goes_on = [&](const splitting::Replicate& replicate) {
      return order_->task.may_go_deeper &&
             plan::may_matter_below(own, replicate, order_->task.log2_scale);
    };
    auto [replicate, work, failures] =
        run_replicate(scope_.experiment, own, setting, order_->work, goes_on, particle_, random);
    drawn_.record = {.trials = work.decodings, .failures = work.failures};
    for (const classes::State& state : failures) show(state.key, state.error, state.tie_seed);
    return std::move(replicate);
  }

  annealing::Run draw(const annealing::Setting& setting, RandomStream& random) {
    if (!annealer_) annealer_.emplace(scope_.experiment);
    auto [run, failure] = annealer_->run(setting, random);
    const annealing::Namings& namings = scope_.namings.value();
    const double trials = trials_of(setting, namings) +
                          (run.log2_replaced ? trials_of(fallback_of(setting), namings) : 0);
    drawn_.record = {.trials = static_cast<std::uint64_t>(trials), .failures = failure ? 1U : 0U};
    if (failure) show(failure->key, failure->error, 0);
    return std::move(run);
  }

  ensemble::Run draw(const ensemble::Setting& setting, RandomStream& random) {
    const ensemble::Run run =
        ensemble::run(scope_.experiment, scope_.namings.value(), setting, random);
    const double trials =
        scope_.trials_of(setting) +
        (run.log2_replaced ? scope_.trials_of(annealing::fallback_of(setting)) : 0);
    drawn_.record = {.trials = static_cast<std::uint64_t>(trials)};
    return run;
  }

  plan::Scope scope_;
  std::uint64_t seed_;
  splitting::Particle particle_;
  std::optional<annealing::Annealer> annealer_;
  std::vector<Order> tasks_;
  const Order* order_ = nullptr;
  Drawn drawn_;
};

}  // namespace

void put_task(Round& round, const Task& task, std::span<const splitting::LevelWork> work) {
  put(round.brief, task);
  put_all(round.brief, work);
  ++round.units.count;
}

Drawn read_drawn(const UnitResult& result) {
  ByteReader reader(result.bytes);
  Drawn drawn{{.trials = reader.take<std::uint64_t>(),
               .failures = reader.take<std::uint64_t>(),
               .state = reader.take_all<std::string>()}};
  while (!reader.done()) {
    drawn.failures.push_back({.outcome = ShownTrial::Outcome::failure,
                              .supports = reader.take_all<std::vector<int>>(),
                              .error = reader.take_all<std::vector<int>>(),
                              .tie_seed = reader.take<std::optional<std::uint64_t>>()});
  }
  return drawn;
}

WorkerFactory sampling_workers(const Experiment& experiment, std::uint64_t seed,
                               Monitor& /*monitor*/) {
  return [=] { return std::make_unique<SamplingWorker>(experiment, seed); };
}

}  // namespace bfmax
