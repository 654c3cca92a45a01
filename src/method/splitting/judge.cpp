#include "method/splitting/judge.hpp"

#include "decoder/decoders.hpp"
#include "support/monitor.hpp"

namespace bfmax::splitting {

Judge::Judge(const Experiment& experiment)
    : experiment_(experiment), sampler_(experiment.code, experiment.length) {}

void Judge::draw(const Rung& rung, RandomStream& random, State& state) {
  state.tie_seed = random.next_64();
  if (const Key* key = experiment_.fixed_key()) state.key = *key;
  if (!experiment_.fixed_code) {
    if (state.key.supports.empty()) state.key = Key(experiment_.code);
    state.key_witness = sampler_.draw_key(
        random, Population{rung.keys, experiment_.population.key_filter}, state.key);
  }
  state.error.resize(rung.t);
  state.error_witness = sampler_.draw_error(random, rung.errors, state.key, state.error);
  state.complete(rung);
}

bool Judge::fails(const State& state, bool has_new_key) {
  checkpoint();
  const auto t = static_cast<int>(state.error.size());
  Loaded& loaded = loaded_[t % 2];
  if (loaded.t != t) {
    CodeShape shape = experiment_;
    shape.code.t = t;
    loaded = {};
    loaded = {t, make_decoder(settings_at(experiment_, t), shape, experiment_.engine,
                              experiment_.fixed_code.get())};
  }
  ++work_.decodings;
  if (loaded.decoder->recovers(state.key, state.error, state.tie_seed)) return false;
  ++work_.failures;
  return !has_new_key || sampler_.passes(state.key, experiment_.population.key_filter);
}

bool Judge::draws_passing_key(const KeyClass& keys, RandomStream& random) {
  Key key(experiment_.code);
  sampler_.draw_key(random, keys, key);
  return sampler_.passes(key, experiment_.population.key_filter);
}

}  // namespace bfmax::splitting
