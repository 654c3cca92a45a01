#include "method/annealing/rounds.hpp"

#include <tuple>

#include "method/annealing/tuning.hpp"

namespace bfmax::annealing {
namespace {

struct Unit {
  DescentPlan plan;
  int sweep = 0;
};

struct CellPart {
  ways::Cell cell;
  double log2_part = 0;
};

// The longest come first, so that the threads end together.
std::vector<Unit> units_of(const BatchPlan& plan) {
  std::vector<Unit> units;
  for (int sweep = 0; sweep < plan.sweeps; ++sweep) {
    for (int stratum = 0; stratum < std::ssize(plan.moves); ++stratum)
      units.push_back({{stratum, plan.moves[stratum], sweep % 2 == 0, plan.log2_stop}, sweep});
  }
  std::ranges::sort(units, {}, [](const Unit& unit) {
    return std::tuple(-long{unit.plan.moves} * (unit.plan.goes_back ? 2 : 1), unit.sweep,
                      unit.plan.stratum);
  });
  return units;
}

class DescentWorker final : public Worker {
 public:
  DescentWorker(const Experiment& experiment, std::uint64_t seed)
      : code_(experiment.code), seed_(seed), annealer_(experiment) {}

  void begin(const Bytes& brief) override {
    ByteReader reader(brief);
    job_ = reader.take<std::uint64_t>();
    units_ = reader.take_all<std::vector<Unit>>();
  }

  Bytes run(std::uint64_t unit) override {
    RandomStream random(seed_, code_, StreamUse::annealing, combine(job_, unit));
    const auto [descent, moves, failure] = annealer_.run(units_.at(unit).plan, random);
    std::vector<CellPart> cells;
    for (const auto& [cell, log2_part] : descent.cells) cells.push_back({cell, log2_part});
    Bytes bytes;
    put(bytes, descent.log2_down);
    put(bytes, descent.log2_back);
    put(bytes, descent.is_whole);
    put_all(bytes, cells);
    put(bytes, moves);
    put(bytes, failure.has_value());
    if (failure) put_all(bytes, failure->key.supports);
    if (failure) put_all(bytes, failure->error);
    return bytes;
  }

 private:
  CodeParameters code_;
  std::uint64_t seed_;
  Annealer annealer_;
  std::uint64_t job_ = 0;
  std::vector<Unit> units_;
};

}  // namespace

Round batch_round(const BatchPlan& plan, std::uint64_t job) {
  const std::vector<Unit> units = units_of(plan);
  Round round{.units = {0, units.size()}};
  put(round.brief, job);
  put_all(round.brief, units);
  return round;
}

splitting::RoadJob finish_batch(const BatchPlan& plan, std::span<const UnitResult> results,
                                const Experiment& experiment) {
  const std::vector<Unit> units = units_of(plan);
  Batch batch{plan.effort, plan.moves, std::vector(plan.sweeps, Sweep(plan.moves.size()))};
  splitting::RoadJob job;
  for (const UnitResult& result : results) {
    const Unit& unit = units.at(result.unit);
    ByteReader reader(result.bytes);
    Descent& descent = batch.sweeps[unit.sweep][unit.plan.stratum];
    descent = {reader.take<double>(), reader.take<std::optional<double>>(), reader.take<bool>()};
    for (const auto& [cell, log2_part] : reader.take_all<std::vector<CellPart>>())
      descent.cells[cell] = log2_part;
    job.record.trials += 1 + reader.take<std::uint64_t>() / tuning::moves_in_a_trial;
    if (!reader.take<bool>()) continue;
    ShownTrial& failure = job.failures.emplace_back();
    failure.outcome = ShownTrial::Outcome::failure;
    failure.supports = reader.take_all<std::vector<int>>();
    failure.error = reader.take_all<std::vector<int>>();
    if (experiment.decoder.ties == Ties::first) failure.tie_seed = 0;
  }
  job.record.failures = job.failures.size();
  job.record.state = batch_text(batch, ways::ladders_of(experiment));
  return job;
}

std::unique_ptr<Worker> make_worker(const Experiment& experiment, std::uint64_t seed) {
  return std::make_unique<DescentWorker>(experiment, seed);
}

}  // namespace bfmax::annealing
