#include "decoder/bgf.hpp"

#include <cmath>

#include "decoder/flip_board.hpp"
#include "decoder/reference.hpp"
#include "decoder/threshold_rule.hpp"

namespace bfmax {
namespace {

constexpr int gray_depth = 3;
constexpr double scale = 1e8;  // the threshold is taken in integers, as awslabs/bike-kem does

Coefficients bgf_coefficients(const CodeShape& shape) {
  switch (shape.code.v) {
    case 71: return {{13.530, 0.0069722}, Source::published};
    case 103: return {{15.2588, 0.005265}, Source::published};
    case 137: return {{17.8785, 0.00402312}, Source::published};
    default: break;
  }
  const ThresholdLine line = derive_threshold_line(shape);
  return {{std::round(line.intercept * scale) / scale, std::round(line.slope * scale) / scale},
          Source::derived};
}

int black_threshold(const DecoderSettings& settings, int v, int syndrome_weight) {
  const long scaled = std::lround(settings.coefficients[0] * scale) +
                      std::lround(settings.coefficients[1] * scale) * syndrome_weight;
  return std::max(static_cast<int>(scaled / static_cast<long>(scale)), majority(v));
}

int literal_bgf(ReferenceState& state, const DecoderSettings& settings, const CodeShape& shape,
                std::uint64_t /*tie_seed*/) {
  const int v = shape.code.v;
  const auto look_again = [&](const std::vector<int>& bits) {
    state.compute_counters();
    for (const int bit : bits) {
      if (state.counters()[bit] >= majority(v) + 1) state.flip(bit);
    }
  };
  int iteration = 0;
  for (; state.syndrome_weight() > 0 && iteration < settings.iterations; ++iteration) {
    const int threshold = black_threshold(settings, v, state.syndrome_weight());
    state.compute_counters();
    std::vector<int> black;
    std::vector<int> gray;
    for (int bit = 0; bit < state.length(); ++bit) {
      const int counter = state.counters()[bit];
      if (counter >= threshold - gray_depth) (counter >= threshold ? black : gray).push_back(bit);
    }
    for (const int bit : black) state.flip(bit);
    if (iteration == 0) {
      look_again(black);
      look_again(gray);
    }
    if (settings.lookup) state.look_up_near_codeword();
  }
  return iteration;
}

class TunedBgf final : public TrialDecoder {
 public:
  TunedBgf(DecoderSettings settings, const CodeParameters& code)
      : settings_(std::move(settings)), v_(code.v), board_(code) {
    black_.reserve(code.n());
    gray_.reserve(code.n());
  }

  TrialOutcome decode(const Key& key, std::span<const int> error,
                      std::uint64_t /*tie_seed*/) override {
    board_.start(key, error);
    int i = 0;
    for (; i < settings_.iterations && board_.is_open(); ++i) {
      const int threshold = black_threshold(settings_, v_, board_.syndrome_weight());
      if (i == 0) {
        first_iteration(threshold);
      } else {
        const std::span<const int> black = board_.reaching(threshold);
        if (black.empty()) return {false, settings_.iterations};  // as in every later one
        board_.flip(black);
      }
      if (settings_.lookup) board_.look_up_near_codeword();
    }
    return {board_.solved(), i};
  }

 private:
  void first_iteration(int threshold) {
    const auto [bits, margins] = board_.reaching_with_margins(threshold - gray_depth);
    black_.clear();
    gray_.clear();
    for (std::size_t i = 0; i < bits.size(); ++i)
      (margins[i] >= gray_depth ? black_ : gray_).push_back(bits[i]);
    board_.flip(black_);
    look_again(black_);
    look_again(gray_);
  }

  void look_again(std::vector<int>& bits) {
    const std::span<const std::int16_t> counters = board_.counters(bits);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < bits.size(); ++i) {
      bits[kept] = bits[i];
      kept += counters[i] > majority(v_) ? 1 : 0;
    }
    board_.flip(std::span(bits).first(kept));
  }

  DecoderSettings settings_;
  int v_;
  FlipBoard board_;
  std::vector<int> black_;
  std::vector<int> gray_;
};

}  // namespace

DecoderRow bgf_row() {
  return {.decoder = Decoder::bgf,
          .name = "bgf",
          .title = "Black-Gray-Flip",
          .iterations = 5,
          .extra_passes = 2,
          .coefficients = {{"C0", -1e4, 1e4}, {"C1", 0, 1}},
          .default_coefficients = bgf_coefficients,
          .reference = literal_bgf,
          .tuned = make_tuned<TunedBgf>};
}

}  // namespace bfmax
