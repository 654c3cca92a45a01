// All that the method asks of a decoder: whether a state fails.
#pragma once

#include <array>
#include <functional>

#include "classes/state.hpp"

namespace bfmax::splitting {

using namespace classes;

struct Work {
  std::uint64_t decodings = 0;
  std::uint64_t failures = 0;

  Work& operator+=(const Work& other) {
    decodings += other.decodings;
    failures += other.failures;
    return *this;
  }
};

/// The largest weight that a class may start at.
int heaviest_error(const Experiment& experiment, const Level& level);

bool has_random_ties(const Experiment& experiment);

/// The experiment's decoder at another weight. BF-Max keeps its spare iterations, its groups grow
/// in proportion, and its random ties become steady ones.
DecoderSettings settings_at(const Experiment& experiment, int t);

/// For an error weight.
using DecoderFactory = std::function<std::unique_ptr<TrialDecoder>(int t)>;

class Oracle {
 public:
  /// By default it asks the experiment's decoder.
  explicit Oracle(const Experiment& experiment, DecoderFactory decoders = {});

  /// A uniform state of the level, among those that pass the filter.
  void draw(const Level& level, RandomStream& random, State& state);

  /// A new key that the filter rejects counts as one that does not fail.
  bool fails(const State& state, bool has_new_key = false);

  void apply_surrogate(State& state);

  /// Whether a particle goes from a failing state to `next`, which must fail too. Most proposals
  /// look safe and are, so where just one of the two looks safe, only a few are decoded and the
  /// others refused. That is the same both ways, so it changes no balance.
  bool admits(const State& from, State& next, RandomStream& random);

  /// Since the last call. It counts at least one decoding, since records are known
  /// by the decodings before them.
  Work take_work() {
    work_.decodings = std::max<std::uint64_t>(1, work_.decodings);
    return std::exchange(work_, {});
  }

 private:
  struct Loaded {
    int t = 0;
    std::shared_ptr<TrialDecoder> decoder;
    std::shared_ptr<TrialDecoder> tuned;  // its surrogate serves both engines, so that they agree
  };

  const Loaded& decoders_for(const State& state);

  Experiment experiment_;
  DecoderFactory decoders_;
  PopulationSampler sampler_;
  std::array<Loaded, 2> loaded_;  // for an even weight and an odd one
  Work work_;
};

}  // namespace bfmax::splitting
