#include "estimators/annealing/rounds.hpp"

#include <tuple>

namespace bfmax::annealing {
namespace {

struct Place {
  int job = 0;
  int attempt = 0;
};

struct Unit {
  DescentPlan plan;
  Place place;
  std::uint64_t stream = 0;
};

struct CellPart {
  classes::Cell cell;
  double log2_part = 0;
};

class DescentWorker final : public Worker {
 public:
  DescentWorker(const Experiment& experiment, std::uint64_t seed)
      : code_(experiment.code), seed_(seed), annealer_(experiment) {}

  void begin(const Bytes& brief) override {
    units_ = ByteReader(brief).take_all<std::vector<Unit>>();
  }

  Bytes run(std::uint64_t number) override {
    const Unit& unit = units_.at(number);
    RandomStream random(seed_, code_, StreamUse::annealing, unit.stream);
    const auto [descent, failure] = annealer_.run(unit.plan, random);
    std::vector<CellPart> cells;
    for (const auto& [cell, log2_part] : descent.cells) cells.push_back({cell, log2_part});
    Bytes bytes;
    put(bytes, unit.place);
    put(bytes, descent.has_closed);
    put(bytes, descent.log2_down);
    put(bytes, descent.log2_back);
    put_all(bytes, cells);
    if (failure) put_all(bytes, failure->key.supports);
    if (failure) put_all(bytes, failure->error);
    return bytes;
  }

 private:
  CodeParameters code_;
  std::uint64_t seed_;
  Annealer annealer_;
  std::vector<Unit> units_;
};

}  // namespace

// The longest come first, so that the threads end together.
Round round_of(std::span<const Job> jobs, std::uint64_t done, const Namings& namings) {
  std::vector<Unit> units;
  for (int job = 0; job < std::ssize(jobs); ++job) {
    for (int attempt = 0; attempt < std::ssize(jobs[job].attempts); ++attempt)
      units.push_back({jobs[job].attempts[attempt].plan, {job, attempt}, combine(done, attempt)});
    done += trials_of(jobs[job], namings);
  }
  std::ranges::sort(units, {}, [&](const Unit& unit) {
    return std::tuple(-trials_of(unit.plan, namings), unit.place.job, unit.place.attempt);
  });
  Round round{.units = {0, units.size()}};
  put_all(round.brief, units);
  return round;
}

std::vector<splitting::RoadJob> finish_jobs(std::vector<Job> jobs,
                                            std::span<const UnitResult> results, Ties ties,
                                            const Namings& namings,
                                            std::span<const classes::Ladder> ladders) {
  std::map<std::pair<int, int>, ShownTrial> failures;
  int finished = 0;
  for (const UnitResult& result : results) {
    ByteReader reader(result.bytes);
    const auto [job, attempt] = reader.take<Place>();
    finished = std::max(finished, job + 1);
    Descent& descent = jobs.at(job).attempts.at(attempt).descent;
    descent = {reader.take<bool>(), reader.take<double>(), reader.take<std::optional<double>>()};
    for (const auto& [cell, log2_part] : reader.take_all<std::vector<CellPart>>())
      descent.cells[cell] = log2_part;
    if (reader.done()) continue;
    ShownTrial& failure = failures[{job, attempt}];
    failure.outcome = ShownTrial::Outcome::failure;
    failure.supports = reader.take_all<std::vector<int>>();
    failure.error = reader.take_all<std::vector<int>>();
    if (ties == Ties::first) failure.tie_seed = 0;
  }
  std::vector<splitting::RoadJob> done(finished);
  for (auto& [place, failure] : failures) done[place.first].failures.push_back(std::move(failure));
  for (int job = 0; job < finished; ++job)
    done[job].record = {.trials = trials_of(jobs[job], namings),
                        .failures = done[job].failures.size(),
                        .state = job_text(jobs[job], ladders)};
  return done;
}

std::unique_ptr<Worker> make_worker(const Experiment& experiment, std::uint64_t seed) {
  return std::make_unique<DescentWorker>(experiment, seed);
}

}  // namespace bfmax::annealing
