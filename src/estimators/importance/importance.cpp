#include "estimators/importance/importance.hpp"

#include "estimators/importance/pilot.hpp"
#include "estimators/importance/weights.hpp"
#include "estimators/refusals.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// The strata rest on this: with t iterations of BF-Max, the first wrong flip is the failure.
void require_first_wrong_flip(const Experiment& experiment) {
  require_tuned_bfmax_on_blocks(experiment);
  const DecoderSettings& decoder = experiment.decoder;
  const CodeParameters& code = experiment.code;
  if (decoder.iterations != code.t)
    refuse(experiment, fmt::format("iterations = {}", decoder.iterations),
           fmt::format("t = {}", code.t));
  if (decoder.ties != Ties::random) refuse(experiment, "ties = " + name_of(decoder.ties), "random");
  if (!decoder.groups.empty() && std::ssize(decoder.groups) < code.t)
    refuse(experiment, "groups", "one flip in each pass");
  if (decoder.lookup) refuse(experiment, "lookup", "the decoder without it");
  const Population& population = experiment.population;
  if (population.has_class() || (population.filter && !experiment.fixed_code))
    refuse(experiment, "a class or a filter", "uniform keys and errors");
  require_range("t * v (for method = rare)", code.t * code.v, 1, limits::rare_t_times_v);
  require_range("v (for method = rare)", code.v, 1, limits::v_for_rare);
}

// BF-Max as its paper has it: t iterations, random ties, all keys.
bool is_papers_decoder(const CodeParameters& code, const SimulationOptions& setup,
                       double /*log2_dfr*/) {
  return setup.decoder == Decoder::bfmax && setup.iterations.value_or(code.t) == code.t &&
         setup.spare_iterations.value_or(0) == 0 && setup.ties == Ties::random && !setup.lookup &&
         !filter_of(setup) && setup.groups.empty() && !setup.passes;
}

}  // namespace

MethodRow importance_row() {
  return with_trials<Weights>(
      {.method = Method::rare,

       .title = "rare events",
       .caveat = "A measured DFR is a statistical estimate. Importance sampling can "
                 "miss a class of failures that none of its proposals visits.",

       .default_limits = {.trials = 20'000},
       .bytes_per_bit = 16,
       .reaches_depth = is_papers_decoder,
       .require_support = require_first_wrong_flip,
       .prepare = run_pilot});
}

}  // namespace bfmax
