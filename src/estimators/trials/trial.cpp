#include "estimators/trials/trial.hpp"

namespace bfmax {

void TrialWorker::begin(const Bytes& brief) {
  showing_ = ByteReader(brief).take<Showing>();
}

Bytes TrialWorker::report(const std::optional<TrialSample>& sample) {
  Bytes bytes;
  bytes.reserve(sizeof sample + sizeof(std::size_t) + iterations_.bins().size_bytes());
  put(bytes, sample);
  put_all(bytes, iterations_.bins());
  iterations_.clear();
  return bytes;
}

Bytes TrialWorker::finish_stretch() {
  return iterations_.bins().empty() ? Bytes() : report(std::nullopt);
}

Bytes TrialWorker::run(std::uint64_t unit) {
  const std::optional<TrialSample> sample = run_trial(unit);
  const bool shows =
      showing_ == Showing::all || (showing_ == Showing::failures && sample && sample->failed);
  if (!sample && !shows) return {};
  Bytes bytes = report(sample);
  if (!shows) return bytes;
  const ShownTrial shown = show(sample);
  put(bytes, shown.outcome);
  put(bytes, shown.log2_weight);
  put_all(bytes, shown.supports);
  put_all(bytes, shown.error);
  put(bytes, shown.tie_seed);
  return bytes;
}

Round trial_round(UnitRange trials, TrialWorker::Showing showing) {
  Round round{.units = trials};
  put(round.brief, showing);
  return round;
}

TrialResult read_trial(const UnitResult& result) {
  ByteReader reader(result.bytes);
  TrialResult trial{reader.take<std::optional<TrialSample>>(),
                    reader.take_all<std::vector<IterationCounts::Bin>>()};
  if (reader.done()) return trial;
  trial.shown = {result.unit,
                 reader.take<ShownTrial::Outcome>(),
                 reader.take<std::optional<double>>(),
                 reader.take_all<std::vector<int>>(),
                 reader.take_all<std::vector<int>>(),
                 reader.take<std::optional<std::uint64_t>>()};
  return trial;
}

std::vector<TrialSample> run_trials(WorkerPool& pool, UnitRange trials) {
  std::vector<TrialSample> samples;
  for (const UnitResult& result : pool.run(trial_round(trials))) {
    if (const std::optional<TrialSample> sample = read_trial(result).sample)
      samples.push_back(*sample);
  }
  return samples;
}

ShownTrial replay_trial(const WorkerFactory& workers, std::uint64_t trial) {
  return read_trial(
             WorkerPool(workers).run(trial_round({trial, 1}, TrialWorker::Showing::all)).at(0))
      .shown.value();
}

}  // namespace bfmax
