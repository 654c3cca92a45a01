#include "estimators/splitting/oracle.hpp"

#include "decoder/decoders.hpp"
#include "estimators/splitting/tuning.hpp"
#include "model/groups.hpp"
#include "support/limits.hpp"
#include "support/monitor.hpp"

namespace bfmax::splitting {

int heaviest_error(const Experiment& experiment, const Level& level) {
  constexpr int most_entries = 4'000'000;  // t times v, for which a decoder takes memory
  const CodeParameters& code = experiment.code;
  return std::max(
      code.t, std::min({experiment.length - word_weight(level.errors, code) + level.errors.overlap,
                        limits::t, most_entries / std::max(1, code.v)}));
}

bool has_random_ties(const Experiment& experiment) {
  return row_of(experiment.decoder.decoder).has_ties && experiment.decoder.ties == Ties::random;
}

DecoderSettings settings_at(const Experiment& experiment, int t) {
  DecoderSettings settings = experiment.decoder;
  if (row_of(settings.decoder).iterations_follow_t) settings.iterations += t - experiment.code.t;
  if (!settings.groups.empty()) settings.groups = scaled_groups(settings.groups, t);
  settings.steady_ties = has_random_ties(experiment);
  settings.in_chain = true;
  return settings;
}

Oracle::Oracle(const Experiment& experiment, DecoderFactory decoders)
    : experiment_(experiment),
      decoders_(std::move(decoders)),
      sampler_(experiment.code, experiment.length) {}

void Oracle::draw(const Level& level, RandomStream& random, State& state) {
  state.tie_seed = random.next_64();
  if (const Key* key = experiment_.fixed_key()) state.key = *key;
  if (!experiment_.fixed_code) {
    if (state.key.supports.empty()) state.key = Key(experiment_.code);
    state.key_witness =
        sampler_.draw_key(random, Population{level.keys, experiment_.population.filter}, state.key);
  }
  state.error.resize(level.t);
  state.error_witness = sampler_.draw_error(random, level.errors, state.key, state.error);
  state.complete(level);
}

const Oracle::Loaded& Oracle::decoders_for(const State& state) {
  checkpoint();
  const auto t = static_cast<int>(state.error.size());
  Loaded& loaded = loaded_[t % 2];
  if (loaded.t == t) return loaded;
  const auto make = [&](Engine engine) {
    CodeShape shape = experiment_;
    shape.code.t = t;
    return decoders_ ? decoders_(t)
                     : make_decoder(settings_at(experiment_, t), shape, engine,
                                    experiment_.fixed_code.get());
  };
  loaded = {};
  loaded.decoder = loaded.tuned = make(Engine::tuned);
  if (experiment_.engine != Engine::tuned) loaded.decoder = make(experiment_.engine);
  loaded.t = t;
  return loaded;
}

bool Oracle::fails(const State& state, bool has_new_key) {
  ++work_.decodings;
  if (decoders_for(state).decoder->recovers(state.key, state.error, state.tie_seed)) return false;
  ++work_.failures;
  return !has_new_key || sampler_.passes(state.key, experiment_.population.filter);
}

void Oracle::apply_surrogate(State& state) {
  state.looks_safe = decoders_for(state).tuned->looks_safe(state.key, state.error, state.tie_seed);
}

bool Oracle::admits(const State& from, State& next, RandomStream& random) {
  apply_surrogate(next);
  if (next.looks_safe == from.looks_safe || random.below(tuning::surrogates_for_a_decoding) == 0)
    return fails(next, next.key.supports != from.key.supports);
  ++work_.decodings;
  return false;
}

}  // namespace bfmax::splitting
