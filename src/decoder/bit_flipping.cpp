#include "decoder/bit_flipping.hpp"

#include "decoder/decoders.hpp"
#include "decoder/flip_board.hpp"
#include "decoder/reference.hpp"
#include "model/models.hpp"

namespace bfmax {
namespace {

ModelChoice flipping_model(const DecoderSettings& settings, const CodeShape& /*shape*/) {
  if (settings.iterations > 2)
    return {.absence = "bit flipping is modelled for 1 or 2 iterations only"};
  DfrOptions options{.model = model_with_thresholds(settings.iterations)};
  for (int i = 0; i < settings.iterations && !settings.thresholds.empty(); ++i)
    options.thresholds.push_back(settings.threshold(i));
  return {options};
}

void complete_flipping(DecoderSettings& settings, const CodeShape& shape) {
  std::vector<int>& thresholds = settings.thresholds;
  if (settings.iterations == 0)
    settings.iterations = thresholds.empty() ? 2 : static_cast<int>(thresholds.size());
  if (std::ssize(thresholds) > settings.iterations) {
    bad_input("thresholds = {} has more values than iterations = {}: allowed is one for each",
              join(thresholds, ","), settings.iterations);
  }
  validate_thresholds(thresholds, shape.code.v > 0 ? shape.code.v : shape.code.r);
  if (thresholds.empty()) {
    const ModelChoice model = model_for(settings, shape);
    if (!model.options) bad_input("thresholds must be given: {}", model.absence);
    thresholds = evaluate_model(shape.regular(), *model.options).thresholds;
  }
  while (thresholds.size() > 1 && thresholds.back() == thresholds.end()[-2]) thresholds.pop_back();
}

int literal_flipping(ReferenceState& state, const DecoderSettings& settings,
                     const CodeShape& /*shape*/, std::uint64_t /*tie_seed*/) {
  int iteration = 0;
  for (; state.syndrome_weight() > 0 && iteration < settings.iterations; ++iteration) {
    state.compute_counters();
    for (int bit = 0; bit < state.length(); ++bit) {
      if (state.counters()[bit] >= settings.threshold(iteration)) state.flip(bit);
    }
    if (settings.lookup) state.look_up_near_codeword();
  }
  return iteration;
}

class TunedFlipping final : public TrialDecoder {
 public:
  TunedFlipping(DecoderSettings settings, const CodeParameters& code)
      : settings_(std::move(settings)), board_(code) {}

  TrialOutcome decode(const Key& key, std::span<const int> error,
                      std::uint64_t /*tie_seed*/) override {
    board_.start(key, error);
    int i = 0;
    for (; i < settings_.iterations && board_.is_open(); ++i) {
      board_.flip(board_.reaching(settings_.threshold(i)));
      if (settings_.lookup) board_.look_up_near_codeword();
    }
    return {board_.solved(), i};
  }

 private:
  DecoderSettings settings_;
  FlipBoard board_;
};

}  // namespace

DecoderRow bit_flipping_row() {
  return {.decoder = Decoder::bit_flipping,
          .name = "bf",
          .title = "bit flipping",
          .aliases = {{"bf1", 1}, {"bf2", 2}},
          .takes_thresholds = true,
          .complete = complete_flipping,
          .reference = literal_flipping,
          .tuned = make_tuned<TunedFlipping>,
          .model = flipping_model};
}

Decoding decode_bit_flipping(const SparseMatrix& matrix, std::span<const int> syndrome,
                             std::span<const int> thresholds) {
  for (const int threshold : thresholds) require_range("threshold", threshold, 1, matrix.rows());
  ReferenceState state = started_from(matrix, syndrome);
  const DecoderSettings settings{.iterations = static_cast<int>(thresholds.size()),
                                 .thresholds = {thresholds.begin(), thresholds.end()}};
  return state.result(literal_flipping(state, settings, {}, 0));
}

}  // namespace bfmax
