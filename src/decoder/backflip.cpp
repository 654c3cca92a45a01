#include "decoder/backflip.hpp"

#include <map>

#include "decoder/flip_board.hpp"
#include "decoder/reference.hpp"
#include "decoder/threshold_rule.hpp"
#include "numeric/log_math.hpp"

namespace bfmax {
namespace {

constexpr std::size_t lifetimes = 5;
using Thresholds = std::array<int, lifetimes>;

Coefficients backflip_coefficients(const CodeShape& /*shape*/) {
  return {{4, 1, 0.25, 0.0625, 0.015625}, Source::published};
}

void require_falling(DecoderSettings& settings, const CodeShape& /*shape*/) {
  if (!std::ranges::is_sorted(settings.coefficients, std::greater()))
    bad_input(
        "the coefficients of backflip rise: allowed is that each is at most the one before it");
}

class BackflipRule {
 public:
  BackflipRule(const DecoderSettings& settings, const CodeShape& shape)
      : shape_(shape), extra_errors_(shape.code.t + 1, -1) {
    for (int k = 0; k <= shape.code.v; ++k) log2_choose_.push_back(log2_binomial(shape.code.v, k));
    for (std::size_t i = 0; i < lifetimes; ++i)
      log2_levels_.at(i) = std::log2(settings.coefficients[i] / shape.code.r);
  }

  // Each is one above the largest counter, from the majority on, that a correct bit has with a
  // chance above alpha / r.
  Thresholds thresholds(int syndrome_weight, std::size_t flips_in_force) {
    const int v = shape_.code.v;
    const int errors = std::max(1, shape_.code.t - static_cast<int>(flips_in_force));
    double& extra = extra_errors_[errors];
    if (extra < 0) extra = CheckLoad(shape_, errors).extra_errors;
    const double rate = correct_bit_rate(shape_, errors, extra, syndrome_weight);
    Thresholds found{};
    found.fill(v);
    if (!(rate < 1)) return found;
    const double log2_hit = std::log2(rate);
    const double log2_miss = std::log2(1 - rate);
    int k = v;
    for (std::size_t i = lifetimes; i-- > 0;) {
      while (k > majority(v) &&
             !(log2_choose_[k] + k * log2_hit + (v - k) * log2_miss > log2_levels_.at(i)))
        --k;
      found.at(i) = std::min(v, k + 1);
    }
    return found;
  }

 private:
  CodeShape shape_;
  std::vector<double> extra_errors_;  // by the errors left; negative until it is needed
  std::vector<double> log2_choose_;
  std::array<double, lifetimes> log2_levels_{};
};

int lifetime(const Thresholds& thresholds, int counter) {
  return static_cast<int>(
      std::ranges::count_if(thresholds, [&](int threshold) { return counter >= threshold; }));
}

int literal_backflip(ReferenceState& state, const DecoderSettings& settings, const CodeShape& shape,
                     std::uint64_t /*tie_seed*/) {
  BackflipRule rule(settings, shape);
  std::map<int, int> expiry;  // of the flips in force, by bit
  int iteration = 0;
  for (; state.syndrome_weight() > 0 && iteration < settings.iterations; ++iteration) {
    const Thresholds thresholds = rule.thresholds(state.syndrome_weight(), expiry.size());
    state.compute_counters();
    for (int bit = 0; bit < state.length(); ++bit) {
      if (state.counters()[bit] < thresholds[0]) continue;
      state.flip(bit);
      if (expiry.erase(bit) == 0)
        expiry[bit] = iteration + lifetime(thresholds, state.counters()[bit]);
    }
    if (state.syndrome_weight() == 0) continue;
    for (const auto& [bit, time] : expiry) {
      if (time == iteration) state.flip(bit);
    }
    std::erase_if(expiry, [&](const auto& entry) { return entry.second == iteration; });
    if (settings.lookup) state.look_up_near_codeword();
  }
  return iteration;
}

class TunedBackflip final : public TrialDecoder {
 public:
  TunedBackflip(DecoderSettings settings, const CodeParameters& code)
      : settings_(std::move(settings)),
        rule_(settings_, shape_of(code)),
        board_(code),
        expiry_(code.n()) {
    in_force_.reserve(code.n());
    expired_.reserve(code.n());
  }

  TrialOutcome decode(const Key& key, std::span<const int> error,
                      std::uint64_t /*tie_seed*/) override {
    board_.start(key, error);
    int i = 0;
    while (i < settings_.iterations && board_.is_open()) {
      flip_and_schedule(++i);
      if (board_.is_open()) expire(i);
      if (settings_.lookup) board_.look_up_near_codeword();
    }
    for (const int bit : in_force_) expiry_[bit] = 0;
    in_force_.clear();
    return {board_.solved(), i};
  }

 private:
  void flip_and_schedule(int iteration) {
    const Thresholds thresholds = rule_.thresholds(board_.syndrome_weight(), in_force_.size());
    const std::span<const int> bits = board_.reaching(thresholds[0]);
    const std::span<const std::int16_t> counters = board_.counters(bits);
    for (std::size_t i = 0; i < bits.size(); ++i) {
      int& expiry = expiry_[bits[i]];
      if (expiry == 0) in_force_.push_back(bits[i]);
      expiry = expiry == 0 ? iteration + lifetime(thresholds, counters[i]) : 0;
    }
    board_.flip(bits);
  }

  // Also drops from the list the bits that were just flipped back.
  void expire(int iteration) {
    expired_.clear();
    std::erase_if(in_force_, [&](int bit) {
      if (expiry_[bit] == iteration) expiry_[expired_.emplace_back(bit)] = 0;
      return expiry_[bit] == 0;
    });
    board_.flip(expired_);
  }

  DecoderSettings settings_;
  BackflipRule rule_;
  FlipBoard board_;
  std::vector<int> expiry_;  // by bit; 0 for one that is not flipped
  std::vector<int> in_force_;
  std::vector<int> expired_;
};

}  // namespace

DecoderRow backflip_row() {
  DecoderRow row{.decoder = Decoder::backflip,
                 .name = "backflip",
                 .title = "Backflip",
                 .iterations = 100,
                 .default_coefficients = backflip_coefficients,
                 .complete = require_falling,
                 .reference = literal_backflip,
                 .tuned = make_tuned<TunedBackflip>};
  for (std::size_t i = 1; i <= lifetimes; ++i)
    row.coefficients.push_back({fmt::format("ALPHA{}", i), 1e-30, 1e6});
  return row;
}

}  // namespace bfmax
