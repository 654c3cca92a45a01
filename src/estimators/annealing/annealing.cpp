#include "estimators/annealing/annealing.hpp"

#include "decoder/decoders.hpp"
#include "estimators/annealing/tracked.hpp"
#include "estimators/annealing/tuning.hpp"
#include "estimators/refusals.hpp"
#include "model/bfmax_spare.hpp"
#include "support/limits.hpp"

namespace bfmax::annealing {

static_assert(limits::v_for_anneal + 1 < 1 << index_bits &&
              limits::n_for_anneal <= 1 << tie_break_bits &&
              limits::t_for_anneal + limits::spare_for_anneal / 2 + 2 <= 1 << slot_bits);

void require_support(const Experiment& experiment) {
  require_tuned_bfmax_on_blocks(experiment);
  const DecoderSettings& decoder = experiment.decoder;
  const CodeParameters& code = experiment.code;
  const auto field = [&](std::string_view name) {
    return fmt::format("{} (for method = {})", name, name_of(experiment.method));
  };
  if (experiment.population.errors != ErrorClass())
    refuse(experiment, "a class of errors", "uniform errors");
  require_range(field("v"), code.v, 1, limits::v_for_anneal);
  require_range(field("n0 * r"), code.n(), 1, limits::n_for_anneal);
  require_range(field("t"), code.t, 1, limits::t_for_anneal);
  require_range(field("iterations"), decoder.iterations, code.t, code.t + limits::spare_for_anneal);
  const long bits = code.t + wrong_flips_allowed(decoder.iterations - code.t) + 1L;
  const long entries = bits * code.v;
  require_range(field("(t + k + 1)^2 v"), bits * entries, 0, limits::row_bits_for_anneal);
  require_range(field("((t + k + 1) v)^2 / r"), entries * entries / code.r, 0,
                limits::shared_checks_for_anneal);
}

bool is_quickest(const CodeParameters& code, const SimulationOptions& setup, double log2_dfr) {
  if (setup.decoder != Decoder::bfmax) return false;
  const Experiment experiment{
      shape_of(code), {}, {}, settings_for(setup, shape_of(code)), Method::anneal};
  if (experiment.decoder.groups.empty() && log2_dfr > tuning::log2_quickest_for_single_flips)
    return false;
  return is_supported(require_support, experiment);
}

}  // namespace bfmax::annealing
