#include "decoder/bike_flip.hpp"

#include <cmath>

#include "decoder/flip_board.hpp"
#include "decoder/reference.hpp"
#include "decoder/threshold_rule.hpp"

namespace bfmax {
namespace {

// No rule for delta is published. This one gives the three published values.
constexpr double weight_per_delta = 22.4;
constexpr double derived_scale = 1e10;  // so that a last digit cannot differ between machines

Coefficients bike_flip_coefficients(const CodeShape& shape) {
  switch (shape.code.v) {
    case 71: return {{0.006254868353074983, 11.101432337243956, 3}, Source::published};
    case 103: return {{0.004533882596007288, 13.282669604666431, 5}, Source::published};
    case 137: return {{0.0036083738659016262, 15.430866686308178, 6}, Source::published};
    default: break;
  }
  const ThresholdLine line = derive_threshold_line(shape);
  const auto settled = [](double value) {
    return std::round(value * derived_scale) / derived_scale;
  };
  return {
      {settled(line.slope), settled(line.intercept), std::round(shape.code.v / weight_per_delta)},
      Source::derived};
}

double flip_threshold(const DecoderSettings& settings, int v, int iteration, int first_weight,
                      int weight) {
  const std::vector<double>& c = settings.coefficients;
  const double first = c[0] * first_weight + c[1];
  const double m = majority(v);
  const std::array floors = {first, (2 * first + m) / 3, (first + 2 * m) / 3, m};
  return std::max(c[0] * weight + c[1], floors.at(std::min(iteration, 3)) + c[2]);
}

int literal_bike_flip(ReferenceState& state, const DecoderSettings& settings,
                      const CodeShape& shape, std::uint64_t /*tie_seed*/) {
  const int first_weight = state.syndrome_weight();
  int iteration = 0;
  for (; state.syndrome_weight() > 0 && iteration < settings.iterations; ++iteration) {
    const double threshold =
        flip_threshold(settings, shape.code.v, iteration, first_weight, state.syndrome_weight());
    state.compute_counters();
    for (int bit = 0; bit < state.length(); ++bit) {
      if (state.counters()[bit] >= threshold) state.flip(bit);
    }
    if (settings.lookup) state.look_up_near_codeword();
  }
  return iteration;
}

class TunedBikeFlip final : public TrialDecoder {
 public:
  TunedBikeFlip(DecoderSettings settings, const CodeParameters& code)
      : settings_(std::move(settings)), v_(code.v), board_(code) {}

  TrialOutcome decode(const Key& key, std::span<const int> error,
                      std::uint64_t /*tie_seed*/) override {
    board_.start(key, error);
    const int first_weight = board_.syndrome_weight();
    int i = 0;
    for (; i < settings_.iterations && board_.is_open(); ++i) {
      const double threshold =
          flip_threshold(settings_, v_, i, first_weight, board_.syndrome_weight());
      board_.flip(board_.reaching(static_cast<int>(std::ceil(threshold))));
      if (settings_.lookup) board_.look_up_near_codeword();
    }
    return {board_.solved(), i};
  }

 private:
  DecoderSettings settings_;
  int v_;
  FlipBoard board_;
};

}  // namespace

DecoderRow bike_flip_row() {
  return {.decoder = Decoder::bike_flip,
          .name = "bike-flip",
          .title = "BIKE-flip",
          .iterations = 7,
          .coefficients = {{"A", 0, 1}, {"B", -1e4, 1e4}, {"DELTA", -1e4, 1e4}},
          .default_coefficients = bike_flip_coefficients,
          .reference = literal_bike_flip,
          .tuned = make_tuned<TunedBikeFlip>};
}

}  // namespace bfmax
