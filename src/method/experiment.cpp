#include "method/experiment.hpp"

#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "method/methods.hpp"
#include "model/models.hpp"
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

Experiment complete(Experiment experiment, const SimulationOptions& options, Engine engine) {
  const MethodRow& method = row_of(options.method);
  experiment.method = options.method;
  experiment.engine = engine;
  require_memory(experiment, 1, method);  // before a model spends minutes on thresholds
  experiment.decoder = settings_for(options, experiment);
  if (method.require_support != nullptr) method.require_support(experiment);
  require_memory(experiment, experiment.decoder.iterations, method);
  return experiment;
}

}  // namespace

std::unique_ptr<TrialDecoder> Experiment::make_decoder() const {
  return bfmax::make_decoder(decoder, *this, engine, fixed_code.get());
}

bool operator==(const Experiment& a, const Experiment& b) {
  const auto identity = [](const Experiment& e) {
    return std::tie(static_cast<const CodeShape&>(e), e.fingerprint, e.decoder, e.method);
  };
  return identity(a) == identity(b);
}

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

double trial_microseconds(const CodeParameters& code) {
  return 1 + 0.005 * code.t * code.v + 3e-6 * code.n() * code.v;
}

SimulationLimits resolve_limits(const SimulationOptions& options) {
  const SimulationLimits& given = options.limits;
  if (given.trials) require_range("trials", *given.trials, 1, limits::trials);
  if (given.failures) require_range("failures", *given.failures, 1, limits::trials);
  if (given.seconds) require_range("seconds", *given.seconds, 0.001, limits::seconds);
  return given.trials || given.failures || given.seconds ? given
                                                         : row_of(options.method).default_limits;
}

ModelValue model_value(const Experiment& experiment) {
  ModelChoice choice = model_for(experiment.decoder, experiment);
  if (!choice.options) return {.absence = std::move(choice.absence)};
  choice.options->digits = 6;
  return {.log2_dfr = evaluate_model(experiment.regular(), *choice.options).log2_high};
}

}  // namespace bfmax
