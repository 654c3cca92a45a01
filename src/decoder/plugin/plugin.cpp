#include "decoder/plugin/plugin.hpp"

#include "code/population.hpp"
#include "code/random.hpp"
#include "decoder/kernels/bytes.hpp"
#include "decoder/key_columns.hpp"
#include "decoder/plugin/host.hpp"
#include "decoder/reference.hpp"
#include "support/errors.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

void require_bits(bool are_bits) {
  if (!are_bits) fail("the plug-in has a fault: its estimate holds a byte that is neither 0 nor 1");
}

// The order of a key's positions would tell how it was drawn.
void sort_blocks(const Key& key, std::vector<std::int32_t>& sorted) {
  for (int b = 0; b < key.n0; ++b)
    sort_distinct(key.block(b), std::span(sorted).subspan(std::size_t{1} * b * key.v, key.v));
}

int literal_plugin(ReferenceState& state, const DecoderSettings& settings, const CodeShape& shape,
                   std::uint64_t tie_seed) {
  Key key = state.key();
  for (int b = 0; b < key.n0; ++b) std::ranges::sort(key.block(b));
  const std::vector<std::uint8_t> syndrome(state.syndrome().begin(), state.syndrome().end());
  std::vector<std::uint8_t> estimate(state.length());
  const Plugin::Task task{shape.code, key.supports, syndrome, estimate, tie_seed};
  PluginHost& host = *settings.plugin.host;
  const int iterations = host.state_of_this_thread()->decode(task);
  if (settings.in_chain) host.check_repeats(task);
  for (int bit = 0; bit < state.length(); ++bit) {
    require_bits(estimate[bit] <= 1);
    if (estimate[bit] == 1) state.flip(bit);
  }
  return iterations;
}

// Up to twice as many errors as t, where any change of a decoder soon shows in what it flips.
std::uint64_t digest_of_answers(const PluginState& state, const CodeParameters& code) {
  constexpr int errors = 24;
  PopulationSampler sampler(code, code.n());
  Key key(code);
  std::uint64_t digest = 0;
  for (int i = 0; i < errors; ++i) {
    checkpoint();
    RandomStream random(0, code, StreamUse::plain_trial, i);
    sampler.draw_key(random, KeyClass(), key);
    for (int b = 0; b < key.n0; ++b) std::ranges::sort(key.block(b));
    std::vector<int> error(std::min(code.n(), code.t + code.t * (i % 5) / 4));
    sampler.draw_error(random, ErrorClass(), key, error);
    std::vector<std::uint8_t> syndrome(code.r);
    for (const int bit : error) for_each_check(key, bit, [&](int check) { syndrome[check] ^= 1; });
    std::vector<std::uint8_t> estimate(code.n());
    digest =
        combine(digest, state.decode({code, key.supports, syndrome, estimate, random.next_64()}));
    digest = combine(digest, digest_of(std::string(estimate.begin(), estimate.end())));
  }
  return digest;
}

class PluginTrials final : public TrialDecoder {
 public:
  PluginTrials(const DecoderSettings& settings, const CodeParameters& code)
      : host_(settings.plugin.host),
        checks_repeats_(settings.in_chain),
        code_(code),
        columns_(code),
        sum_(code.r),
        key_(code.w()),
        syndrome_(64 * BitVector::words_for(code.r)),
        estimate_(64 * BitVector::words_for(code.n())) {
    offsets_.reserve(code.t);
  }

  TrialOutcome decode(const Key& key, std::span<const int> error, std::uint64_t tie_seed) override {
    columns_.set_key(key);
    sort_blocks(key, key_);
    columns_.find_offsets(error, offsets_);
    sum_.clear();
    add_columns(columns_.select(offsets_), sum_.words().data());
    spread_bits(sum_.words(), syndrome_.data());
    const Plugin::Task task{code_, key_, std::span(syndrome_).first(code_.r),
                            std::span(estimate_).first(code_.n()), tie_seed};
    const int iterations = own_state().decode(task);
    if (checks_repeats_) host_->check_repeats(task);
    for (const int bit : error) estimate_[bit] ^= 1;
    const std::uint8_t differences = take_bytes(estimate_);
    require_bits(differences <= 1);
    return {differences == 0, iterations};
  }

 private:
  // A worker may move to another thread between rounds.
  const PluginState& own_state() {
    std::shared_ptr<PluginState>& state = states_[std::this_thread::get_id()];
    if (!state) state = host_->state_of_this_thread();
    return *state;
  }

  std::shared_ptr<PluginHost> host_;
  bool checks_repeats_;
  CodeParameters code_;
  KeyColumns columns_;
  BitVector sum_;
  std::vector<std::uint32_t> offsets_;
  std::vector<std::int32_t> key_;
  AlignedVector<std::uint8_t> syndrome_;
  AlignedVector<std::uint8_t> estimate_;  // zero between decodings
  std::map<std::thread::id, std::shared_ptr<PluginState>> states_;
};

}  // namespace

DecoderRow plugin_row() {
  return {.decoder = Decoder::plugin,
          .name = "plugin",
          .title = "the plug-in",
          .is_a_plugin = true,
          .reference = literal_plugin,
          .tuned = make_tuned<PluginTrials>};
}

std::string digest_of(const Plugin& plugin) {
  return fmt::format("{:016x}", digest_of(plugin.identity()));
}

KnownPlugin hosted(const std::shared_ptr<const Plugin>& plugin, const CodeParameters& code) {
  KnownPlugin known{digest_of(*plugin), std::make_shared<PluginHost>(plugin, code)};
  const PluginState state = known.host->open();
  if (plugin->identity_is_a_guess())
    known.digest =
        fmt::format("{:016x}", combine(digest_of(known.digest), digest_of_answers(state, code)));
  return known;
}

}  // namespace bfmax
