#include "estimators/splitting/splitting.hpp"

#include <map>

#include "estimators/splitting/estimate.hpp"
#include "estimators/splitting/records.hpp"
#include "estimators/splitting/schedule.hpp"
#include "estimators/splitting/tuning.hpp"
#include "estimators/splitting/worker.hpp"
#include "numeric/rounding.hpp"
#include "support/limits.hpp"

namespace bfmax::splitting {
namespace {

bool has_no_limit(const SimulationLimits& limits) {
  return !limits.trials && !limits.seconds;
}

class LadderCourse final : public Course {
 public:
  LadderCourse(CourseStart start, std::unique_ptr<Road> road)
      : experiment_(std::move(start.experiment)),
        seed_(start.seed),
        failures_to_show_(start.failures_to_show),
        is_enough_(std::move(start.is_enough)),
        ladders_(ladders_of(experiment_)),
        patience_(road ? road->patience()
                       : Patience{tuning::default_error, tuning::default_decodings}),
        findings_{.road = std::move(road)} {
    // Of a job's records, the one that got furthest counts.
    for (Record& record : start.stored) {
      Record& best = stored_[record.first_trial];
      if (record.trials > best.trials) best = std::move(record);
    }
    plan();
  }

  bool catch_up(const SimulationLimits& limits) override {
    const std::uint64_t most = most_decodings(limits).value_or(limits::trials);
    for (;;) {
      if (has_no_limit(limits) && result_.converged &&
          result_.log2_dfr.value() - result_.log2_low.value() <= patience_.error)
        return false;
      if (is_enough_ && is_enough_(result_)) return false;
      const auto found = stored_.find(done());
      if (found == stored_.end())
        return !std::holds_alternative<Finished>(job_) && reached() < most;
      const Record& record = found->second;
      if (record.end() > most) return false;
      if (std::optional<Replica> under_way = add_record(findings_, record, experiment_, ladders_)) {
        job_ = std::move(*under_way);
      } else {
        plan();
      }
      stored_.erase(found);
    }
  }

  [[nodiscard]] Round next_round(const SimulationLimits& limits,
                                 std::uint64_t units) const override {
    if (std::holds_alternative<OnTheRoad>(job_))
      return road_round(findings_.road->next_round(
          pooling_.errand(), done(), most_decodings(limits).value_or(limits::trials), units));
    if (const auto* searches = std::get_if<Searches>(&job_))
      return search_round({done()}, searches->ways, pooling_.log2_scale);
    const auto& replica = std::get<Replica>(job_);
    return stretch_round({done(), replica.landings.size()},
                         next_stretch(experiment_, pooling_, replica), replica.chains,
                         replica.width);
  }

  void take_in(const Round& round, std::span<const UnitResult> results,
               const SimulationLimits& /*limits*/) override {
    if (std::holds_alternative<OnTheRoad>(job_)) return take_in_road(results);
    auto* replica = std::get_if<Replica>(&job_);
    if (replica == nullptr) return take_in_searches(results);
    std::vector<Haul> hauls;
    for (const UnitResult& result : results) hauls.push_back(read_haul(result));
    RandomStream random = RoundName{done(), replica->landings.size()}.stream(
        seed_, experiment_.code, round.units.end());
    const Stretch stretch = next_stretch(experiment_, pooling_, *replica);
    replica->land(stretch, experiment_.code, hauls, random);
    unwritten_ = true;
    if (!has_ended(pooling_, *replica)) return;
    if (stretch.step.lower == ladders_[0].levels[0] ||
        (is_family(replica->way) && stretch.step.lower.t == experiment_.code.t))
      show(hauls);
    replica->chains.clear();
    close_job(record_of(*replica, replica->work));
  }

  std::vector<Record> take_records(bool all) override {
    if (all && std::exchange(unwritten_, false)) {
      const auto& replica = std::get<Replica>(job_);
      Record record = record_of(replica, replica.work);
      if (record.state.size() < limits::journal_line_bytes / 2)
        closed_.push_back(std::move(record));
    }
    return std::exchange(closed_, {});
  }

  [[nodiscard]] FullMeasurement measurement() const override { return result_; }

  [[nodiscard]] double fraction_done(const SimulationLimits& limits) const override {
    if (!has_no_limit(limits) || pooling_.road == nullptr)
      return part_of(reached(), most_decodings(limits));
    const auto left = pooling_.road->trials_left(pooling_.parts[0], pooling_.errand());
    const auto made = static_cast<double>(reached());
    return left ? std::max(made / (made + *left), part_of(reached(), patience_.trials)) : 0;
  }

  [[nodiscard]] std::string progress_detail() const override {
    std::string text = "looking for a first rung";
    if (std::holds_alternative<OnTheRoad>(job_))
      text = findings_.road->progress_detail(pooling_.errand());
    if (const auto* replica = std::get_if<Replica>(&job_)) {
      const Ladder& ladder = ladder_of(ladders_, replica->way);
      text = "at " + describe(ladder, replica->next(ladder));
    }
    if (!result_.log2_dfr) return text;
    return fmt::format("2^{}{}, {}", fixed_decimal(*result_.log2_dfr, 1, Rounding::up),
                       result_.converged ? "" : " (not converged)", text);
  }

  [[nodiscard]] std::vector<ShownTrial> failures_shown() const override { return shown_; }

 private:
  [[nodiscard]] std::optional<std::uint64_t> most_decodings(const SimulationLimits& limits) const {
    return has_no_limit(limits) ? patience_.trials : limits.trials;
  }
  [[nodiscard]] std::uint64_t done() const { return findings_.work.decodings; }
  [[nodiscard]] std::uint64_t reached() const {
    const auto* replica = std::get_if<Replica>(&job_);
    return done() + (replica != nullptr ? replica->work.decodings : 0);
  }

  void plan() {
    pooling_ = take_stock(experiment_, ladders_, findings_);
    job_ = next_job(experiment_, pooling_);
    result_ = estimate(experiment_, pooling_, findings_);
  }

  void take_in_searches(std::span<const UnitResult> results) {
    std::vector<Search> searches;
    Work work;
    for (const UnitResult& result : results) {
      const SearchResult found = read_search(result);
      searches.push_back(found.search);
      work += found.work;
    }
    close_job(record_of(searches, work));
  }

  void take_in_road(std::span<const UnitResult> results) {
    std::uint64_t first_trial = done();
    for (auto& [record, failures] : findings_.road->finish(pooling_.errand(), results)) {
      record.first_trial = std::exchange(first_trial, first_trial + record.trials);
      for (ShownTrial& failure : failures) {
        failure.trial = record.first_trial;
        if (shown_.size() < failures_to_show_) shown_.push_back(std::move(failure));
      }
      close_job(std::move(record));
    }
  }

  [[nodiscard]] Record record_of(const StoredJob& job, Work work) const {
    return {done(), work.decodings, work.failures, {}, job_text(job, ladders_)};
  }

  // `catch_up` takes it from there, just as it would from a journal.
  void close_job(Record record) {
    stored_[record.first_trial] = record;
    closed_.push_back(std::move(record));
    unwritten_ = false;
  }

  void show(std::span<const Haul> hauls) {
    for (const Haul& haul : hauls) {
      if (haul.weight == 0 || shown_.size() == failures_to_show_) continue;
      shown_.push_back(
          {done(),
           ShownTrial::Outcome::failure,
           {},
           haul.pick.key.supports,
           haul.pick.error,
           has_random_ties(experiment_) ? std::nullopt : std::optional(haul.pick.tie_seed)});
    }
  }

  Experiment experiment_;
  std::uint64_t seed_;
  std::size_t failures_to_show_;
  Contentment is_enough_;
  std::vector<Ladder> ladders_;
  std::map<std::uint64_t, Record> stored_;  // by first trial; not yet among the findings
  Patience patience_;
  Findings findings_;
  Pooling pooling_;  // these three follow from the findings
  Job job_;
  FullMeasurement result_;
  bool unwritten_ = false;  // the replica under way has moved on since it was stored
  std::vector<Record> closed_;
  std::vector<ShownTrial> shown_;
};

WorkerFactory prepare(const Experiment& experiment, std::uint64_t seed, Monitor& /*monitor*/) {
  return [=] { return make_worker(experiment, seed); };
}

}  // namespace

std::unique_ptr<Course> start_course(CourseStart start, std::unique_ptr<Road> road) {
  return std::make_unique<LadderCourse>(std::move(start), std::move(road));
}

std::span<const Ladder> recent_ladders(const Experiment& experiment) {
  thread_local std::optional<Experiment> last;
  thread_local std::vector<Ladder> ladders;
  if (last != experiment) {
    ladders = ladders_of(experiment);
    last = experiment;
  }
  return ladders;
}

void check_record(const Experiment& experiment, const Record& record) {
  read_job(record, experiment, recent_ladders(experiment));
}

FullMeasurement add_up(const Experiment& experiment, std::span<const Record> records,
                       std::unique_ptr<Road> road) {
  const std::vector<Ladder> ladders = ladders_of(experiment);
  Findings findings{.road = std::move(road)};
  for (const Record& record : records) add_record(findings, record, experiment, ladders);
  return estimate(experiment, take_stock(experiment, ladders, findings), findings);
}

}  // namespace bfmax::splitting

namespace bfmax {

MethodRow splitting_row() {
  return {
      .method = Method::split,
      .name = "split",
      .title = "splitting",
      .caveat =
          "A DFR measured by splitting is evidence and no proof, and it errs low: a way of failing "
          "that no ladder reaches is missed. Its lower limit holds even where the run has not "
          "converged.",
      .first_journal_version = 3,
      .has_a_report = true,
      .has_ladders = true,
      .bytes_per_bit = 40,
      .reaches_depth = [](const CodeParameters& /*code*/, const SimulationOptions& /*setup*/,
                          double /*log2_dfr*/) { return true; },
      .trials_for_a_verdict =
          [](const Experiment& /*experiment*/) {
            return splitting::tuning::decodings_for_a_verdict;
          },
      .prepare = splitting::prepare,
      .start = [](CourseStart start) { return splitting::start_course(std::move(start), nullptr); },
      .check_record = splitting::check_record,
      .add_up =
          [](const Experiment& experiment, std::span<const Record> records) {
            return splitting::add_up(experiment, records, nullptr);
          }};
}

}  // namespace bfmax
