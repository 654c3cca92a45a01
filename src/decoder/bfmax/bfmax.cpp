#include "decoder/bfmax/bfmax.hpp"

#include <map>

#include "decoder/bfmax/passes.hpp"
#include "decoder/bfmax/surrogate.hpp"
#include "decoder/bfmax/tuned_bfmax.hpp"
#include "decoder/reference.hpp"
#include "model/bfmax_passes.hpp"
#include "model/bfmax_spare.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

int largest_counter(std::span<const int> counters, TieBreak ties) {
  int chosen = 0;
  int largest = counters[0];
  for (int bit = 1; bit < std::ssize(counters); ++bit) {
    if (counters[bit] < largest) continue;
    if (counters[bit] > largest || ties.rank(bit) < ties.rank(chosen)) chosen = bit;
    largest = counters[bit];
  }
  return chosen;
}

// `tie-breaks` holds those of the bits that have been in a tie.
int winner(std::span<const int> counters, int counter, std::uint64_t seed, int step,
           std::map<int, double>& tie_breaks) {
  std::vector<std::pair<double, int>> tied;
  for (int bit = 0; bit < std::ssize(counters); ++bit) {
    if (counters[bit] == counter)
      tied.emplace_back(tie_breaks.try_emplace(bit, SteadyTieBreak::of(seed, bit, 0)).first->second,
                        bit);
  }
  const auto [best, winner] = std::ranges::max(tied);
  if (tied.size() == 1) return winner;
  for (const auto& [tie_break, bit] : tied) tie_breaks[bit] = tie_break / best;
  tie_breaks[winner] = SteadyTieBreak::of(seed, winner, step + 1);
  return winner;
}

int literal_bfmax(ReferenceState& state, const DecoderSettings& settings, const CodeShape& shape,
                  std::uint64_t tie_seed) {
  if (!settings.groups.empty()) return literal_passes(state, settings, shape, tie_seed);
  state.compute_counters();
  std::map<int, double> tie_breaks;
  int step = 0;
  for (; state.syndrome_weight() > 0 && step < settings.iterations; ++step) {
    int bit = largest_counter(state.counters(), TieBreak(tie_seed, step, settings.ties));
    if (const int counter = state.counters()[bit];
        settings.steady_ties && SteadyTieBreak::decides(counter, shape.code.v))
      bit = winner(state.counters(), counter, tie_seed, step, tie_breaks);
    state.flip_and_update_counters(bit);
    if (settings.lookup) state.look_up_near_codeword();
  }
  return step;
}

class BfMaxTrials final : public TrialDecoder {
 public:
  BfMaxTrials(const DecoderSettings& settings, const CodeParameters& code)
      : settings_(settings), code_(code), decoder_(settings, code) {}

  TrialOutcome decode(const Key& key, std::span<const int> error, std::uint64_t tie_seed) override {
    const bool recovered = decoder_.decode(key, error, tie_seed).recovered;
    return {recovered, recovered ? decoder_.steps_of_the_success() : settings_.iterations};
  }

  bool looks_safe(const Key& key, std::span<const int> error, std::uint64_t tie_seed) override {
    if (!Surrogate::pays(settings_, code_, decoder_.proof_reach())) return false;
    if (!surrogate_) surrogate_.emplace(settings_, code_);
    return surrogate_->looks_safe(key, error, tie_seed);
  }

 private:
  DecoderSettings settings_;
  CodeParameters code_;
  TunedBfMax decoder_;
  std::optional<Surrogate> surrogate_;
};

std::unique_ptr<TrialDecoder> tuned_bfmax(const DecoderSettings& settings,
                                          const CodeParameters& code) {
  return settings.groups.empty() ? make_tuned<BfMaxTrials>(settings, code)
                                 : make_tuned_passes(settings, code);
}

void complete_bfmax(DecoderSettings& settings, const CodeShape& shape) {
  if (!settings.groups.empty() && shape.length < 2)
    bad_input("a decoder in passes needs a code of at least 2 bits");
  if (const int flips = settings.iterations - shape.code.t;
      settings.closing && flips > shape.length)
    bad_input("iterations = t+{} is too many for a closing pass: allowed is at most t+{}", flips,
              shape.length);
}

ModelChoice bfmax_model(const DecoderSettings& settings, const CodeShape& shape) {
  const int spare = settings.iterations - shape.code.t;
  if (spare < 0) {
    return {.absence = fmt::format("the BF-Max formula needs at least t = {} iterations, not {}",
                                   shape.code.t, settings.iterations)};
  }
  const int k = wrong_flips_allowed(spare);
  const auto groups = static_cast<int>(settings.groups.size());
  if (const auto obstacle = groups > 0 ? passes_model_obstacle(shape.regular(), groups, k)
                                       : spare_model_obstacle(shape.regular(), k))
    return {.absence = *obstacle};
  return {DfrOptions{.model = Model::bfmax,
                     .spare_iterations = spare,
                     .groups = settings.groups,
                     .closing = settings.closing}};
}

}  // namespace

DecoderRow bfmax_row() {
  return {.decoder = Decoder::bfmax,
          .name = "bfmax",
          .title = "BF-Max",
          .iterations_follow_t = true,
          .has_ties = true,
          .takes_groups = true,
          .failure_counts_as_the_limit = true,
          .complete = complete_bfmax,
          .reference = literal_bfmax,
          .tuned = tuned_bfmax,
          .model = bfmax_model};
}

Decoding decode_bfmax(const SparseMatrix& matrix, std::span<const int> syndrome, int max_iterations,
                      std::uint64_t tie_seed) {
  require_range("max_iterations", max_iterations, 0, limits::iterations);
  ReferenceState state = started_from(matrix, syndrome);
  return state.result(literal_bfmax(state, {.iterations = max_iterations}, {}, tie_seed));
}

}  // namespace bfmax
