#include "method/trials/trial.hpp"

namespace bfmax {

void TrialWorker::begin(const Bytes& brief) {
  showing_ = ByteReader(brief).take<Showing>();
}

Bytes TrialWorker::run(std::uint64_t unit) {
  const std::optional<Sample> sample = run_trial(unit);
  const bool shows =
      showing_ == Showing::all || (showing_ == Showing::failures && sample && sample->failed);
  Bytes bytes;
  if (sample || shows) put(bytes, sample);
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
  TrialResult trial{reader.take<std::optional<Sample>>()};
  if (reader.done()) return trial;
  trial.shown = {result.unit,
                 reader.take<ShownTrial::Outcome>(),
                 reader.take<std::optional<double>>(),
                 reader.take_all<std::vector<int>>(),
                 reader.take_all<std::vector<int>>(),
                 reader.take<std::optional<std::uint64_t>>()};
  return trial;
}

std::vector<Sample> run_trials(WorkerPool& pool, UnitRange trials) {
  std::vector<Sample> samples;
  for (const UnitResult& result : pool.run(trial_round(trials)))
    samples.push_back(read_trial(result).sample.value());
  return samples;
}

ShownTrial replay_trial(const WorkerFactory& workers, std::uint64_t trial) {
  return read_trial(
             WorkerPool(workers).run(trial_round({trial, 1}, TrialWorker::Showing::all)).at(0))
      .shown.value();
}

}  // namespace bfmax
