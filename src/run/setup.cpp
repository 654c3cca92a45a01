#include "run/setup.hpp"

#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "decoder/plugin/plugin.hpp"
#include "run/methods.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

double bytes_for_each_thread(const CodeShape& shape, int iterations, const MethodRow& method) {
  const double slots = shape.code.t + std::min(iterations, 4096);
  return method.bytes_per_bit * shape.length + 12.0 * shape.code.r + 24 * slots * shape.code.v;
}

void require_memory(const CodeShape& shape, int iterations, const MethodRow& method) {
  const double bytes = bytes_for_each_thread(shape, iterations, method);
  if (bytes > limits::simulation_bytes) {
    bad_input("simulating {} needs {:.0f} MiB for each thread: allowed are {} MiB",
              describe(shape.code), bytes / 0x1p20, limits::simulation_bytes >> 20);
  }
}

void require_population(const Experiment& experiment) {
  const auto& [keys, filter, errors] = experiment.population;
  const bool needs_key = filter || errors != ErrorClass() || experiment.decoder.lookup;
  if (needs_key && experiment.fixed_code && experiment.fixed_key() == nullptr)
    bad_input(
        "a key filter, a class of errors and the look-up need a code of circulant blocks of equal "
        "weight");
  if (experiment.fixed_code && keys != KeyClass())
    bad_input("keys = {} does not work with a fixed code", describe(keys));
  validate(keys, experiment.code);
  validate(errors, experiment.code);
  if (!filter) return;
  validate(filter);
  for (const KeyClass& drawn : {KeyClass(), keys}) {
    if (!experiment.fixed_code && passing_share(experiment.code, drawn, filter) == 0)
      bad_input("{} rejects all or nearly all of the {} keys: raise it", describe(filter),
                describe(drawn));
  }
}

KnownPlugin plugin_for(const Experiment& experiment, const SimulationOptions& options) {
  if (!row_of(options.decoder).is_a_plugin) return {};
  if (!options.plugin) bad_input("decoder = plugin needs a plug-in, and none is given");
  if (experiment.fixed_code && experiment.fixed_key() == nullptr)
    bad_input("a plug-in needs a code of circulant blocks of equal weight");
  return hosted(options.plugin, experiment.code);
}

Experiment complete(Experiment experiment, const SimulationOptions& options, Engine engine) {
  const MethodRow& method = row_of(options.method);
  experiment.method = options.method;
  experiment.engine = engine;
  require_memory(experiment, 1, method);  // before a model spends minutes on thresholds
  experiment.decoder = settings_for(options, experiment);
  experiment.population = {options.keys, filter_of(options), options.errors};
  require_population(experiment);
  if (method.require_support != nullptr) method.require_support(experiment);
  require_memory(experiment, experiment.decoder.iterations, method);
  experiment.decoder.plugin = plugin_for(experiment, options);
  return experiment;
}

}  // namespace

Experiment make_experiment(const CodeParameters& code, const SimulationOptions& options,
                           Engine engine) {
  return complete({shape_of(code)}, options, engine);
}

Experiment make_experiment(std::shared_ptr<const FixedCode> fixed_code, int t,
                           const SimulationOptions& options, Engine engine) {
  Experiment experiment{shape_of(*fixed_code, t), fingerprint(*fixed_code)};
  experiment.fixed_code = std::move(fixed_code);
  return complete(std::move(experiment), options, engine);
}

bool fits_memory(const CodeParameters& code) {
  return bytes_for_each_thread(shape_of(code), std::max(code.t, 2), row_of(Method::plain)) <=
         limits::simulation_bytes;
}

SimulationLimits resolve_limits(const SimulationOptions& options) {
  const SimulationLimits& given = options.limits;
  if (given.trials) require_range("trials", *given.trials, 1, limits::trials);
  if (given.failures) require_range("failures", *given.failures, 1, limits::trials);
  if (given.failures && row_of(options.method).has_a_pilot)
    bad_input(
        "failures = {} does not work with method = {}, whose samples fail all the time: limit the "
        "trials or the seconds",
        *given.failures, name_of(options.method));
  if (given.seconds) require_range("seconds", *given.seconds, 0.001, limits::seconds);
  return given.trials || given.failures || given.seconds ? given
                                                         : row_of(options.method).default_limits;
}

}  // namespace bfmax
