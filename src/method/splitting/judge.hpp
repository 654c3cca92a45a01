// All that the method asks of a decoder: whether a state fails.
#pragma once

#include <array>

#include "method/splitting/ladders.hpp"

namespace bfmax::splitting {

struct Work {
  std::uint64_t decodings = 0;
  std::uint64_t failures = 0;

  Work& operator+=(const Work& other) {
    decodings += other.decodings;
    failures += other.failures;
    return *this;
  }
};

class Judge {
 public:
  explicit Judge(const Experiment& experiment);

  /// A uniform state of the rung, among those that pass the filter.
  void draw(const Rung& rung, RandomStream& random, State& state);

  /// A new key that the filter rejects counts as one that does not fail.
  bool fails(const State& state, bool has_new_key = false);

  /// Whether a uniform key of the class passes the filter.
  bool draws_passing_key(const KeyClass& keys, RandomStream& random);

  /// Since the last call.
  Work take_work() { return std::exchange(work_, {}); }

 private:
  struct Loaded {
    int t = 0;
    std::unique_ptr<TrialDecoder> decoder;
  };

  Experiment experiment_;
  PopulationSampler sampler_;
  std::array<Loaded, 2> loaded_;  // for an even weight and an odd one
  Work work_;
};

}  // namespace bfmax::splitting
