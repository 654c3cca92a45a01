#include "method/annealing/annealing.hpp"

#include "method/annealing/road.hpp"
#include "method/annealing/rounds.hpp"
#include "method/refusals.hpp"
#include "method/splitting/splitting.hpp"
#include "method/splitting/worker.hpp"
#include "model/bfmax_spare.hpp"
#include "support/limits.hpp"

namespace bfmax::annealing {
namespace {

static_assert(limits::v_for_anneal < right_mark && limits::n_for_anneal <= 1 << luck_bits &&
              limits::t_for_anneal + limits::spare_for_anneal / 2 + 2 <= 1 << slot_bits);

void require_support(const Experiment& experiment) {
  require_tuned_bfmax_on_blocks(experiment);
  const DecoderSettings& decoder = experiment.decoder;
  const CodeParameters& code = experiment.code;
  if (experiment.population.errors != ErrorClass())
    refuse(experiment, "a class of errors", "uniform errors");
  require_range("v (for method = anneal)", code.v, 1, limits::v_for_anneal);
  require_range("n0 * r (for method = anneal)", code.n(), 1, limits::n_for_anneal);
  require_range("t (for method = anneal)", code.t, 1, limits::t_for_anneal);
  require_range("iterations (for method = anneal)", decoder.iterations, code.t,
                code.t + limits::spare_for_anneal);
  const long entries = (code.t + wrong_flips_allowed(decoder.iterations - code.t) + 1L) * code.v;
  require_range("((t + k + 1) v)^2 / r (for method = anneal)", entries * entries / code.r, 0,
                limits::shared_checks_for_anneal);
}

}  // namespace
}  // namespace bfmax::annealing

namespace bfmax {

MethodRow annealing_row() {
  using annealing::make_road;
  MethodRow row = splitting_row();
  row.method = Method::anneal;
  row.name = "anneal";
  row.title = "annealing";
  row.reaches_depth = nullptr;
  row.require_support = annealing::require_support;
  row.prepare = [](const Experiment& experiment, std::uint64_t seed,
                   Monitor& /*monitor*/) -> WorkerFactory {
    return [=] {
      return splitting::make_worker(experiment, seed, annealing::make_worker(experiment, seed));
    };
  };
  row.start = [](CourseStart start) {
    std::unique_ptr<splitting::Road> road = make_road(start.experiment);
    return splitting::start_course(std::move(start), std::move(road));
  };
  row.check_record = [](const Experiment& experiment, const Record& record) {
    const auto strata = static_cast<int>(annealing::Namings(experiment).strata().size());
    if (!annealing::read_job(record.state, strata, splitting::recent_ladders(experiment)))
      splitting::check_record(experiment, record);
  };
  row.add_up = [](const Experiment& experiment, std::span<const Record> records) {
    return splitting::add_up(experiment, records, make_road(experiment));
  };
  return row;
}

}  // namespace bfmax
