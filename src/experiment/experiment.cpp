#include "experiment/experiment.hpp"

#include <cmath>

#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "decoder/reference.hpp"
#include "model/models.hpp"
#include "support/limits.hpp"

namespace bfmax {
std::unique_ptr<TrialDecoder> Experiment::make_decoder() const {
  return bfmax::make_decoder(decoder, *this, engine, fixed_code.get());
}

bool operator==(const Experiment& a, const Experiment& b) {
  const auto identity = [](const Experiment& e) {
    return std::tie(static_cast<const CodeShape&>(e), e.fingerprint, e.population, e.decoder,
                    e.method);
  };
  return identity(a) == identity(b);
}

Decoding decode_error(const Experiment& experiment, std::span<const int> error,
                      std::uint64_t tie_seed) {
  at_place("error", [&] { validate_support(error, experiment.length); });
  ReferenceState state =
      std::visit([](const auto& code) { return ReferenceState(code); }, *experiment.fixed_code);
  state.start_from_error(error);
  const DecoderSettings& settings = experiment.decoder;
  return state.result(row_of(settings.decoder).reference(state, settings, experiment, tie_seed));
}

double trial_microseconds(const CodeParameters& code) {
  return 1 + 0.005 * code.t * code.v + 3e-6 * code.n() * code.v;
}

PopulationFacts population_facts(const Experiment& experiment) {
  const auto& [keys, filter, errors] = experiment.population;
  const CodeParameters& code = experiment.code;
  PopulationFacts facts{log2_density(keys, code) + log2_density(errors, code)};
  if (const Key* key = experiment.fixed_key()) {
    MultiplicityCounter counter(code.r);
    facts.multiplicities = counter.largest(*key);
    facts.cycles = counter.cycles(*key);
    if (filter) facts.passes_filter = counter.passes(*key, filter);
  }
  if (!filter || !experiment.fingerprint.empty()) return facts;
  facts.passing_share = passing_share(code, {}, filter);
  if (keys != KeyClass())
    facts.log2_density += std::log2(passing_share(code, keys, filter) / *facts.passing_share);
  return facts;
}

ModelValue model_value(const Experiment& experiment) {
  if (experiment.population.has_class())
    return {.absence = "the models are for uniform keys and errors"};
  ModelChoice choice = model_for(experiment.decoder, experiment);
  if (!choice.options) return {.absence = std::move(choice.absence)};
  return {.log2_dfr = model_log2_dfr(experiment.regular(), *choice.options)};
}

}  // namespace bfmax
