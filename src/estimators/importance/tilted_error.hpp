// Draws errors under which one correct bit, the suspect, has the highest counter.
#pragma once

#include <span>
#include <vector>

#include "estimators/importance/counter_range.hpp"
#include "estimators/importance/crowding.hpp"
#include "estimators/importance/neighbourhood.hpp"

namespace bfmax {

enum class Tilt {
  single,   // raise the suspect's counter
  twofold,  // also hold every error's counter at or under it
};

/// Places the errors one at a time. For the twofold tilt each is one of several candidates: they
/// are drawn so as to raise the suspect's counter, and one is kept so as to hold the errors' own
/// counters under it.
///
/// The errors that share several checks with the suspect go first. They are scarce and depend on
/// the key, so placing them around the others would make the weights uneven.
class TiltedError {
 public:
  explicit TiltedError(const CodeParameters& code)
      : t_(code.t), neighbourhood_(code), crowding_(code) {}

  /// The suspect is bit 0 of `block`. The key must stay alive.
  void start(const Key& key, int block, Tilt tilt);

  /// Keeps a free position clear of errors.
  void exclude(int bit) { neighbourhood_.remove(bit); }

  /// Puts an error on a free position.
  void place(int bit);

  /// Places this many more errors. Returns log2 of a weight that makes them uniform over the free
  /// positions: the mean of weight * f(error) is the uniform mean of f.
  double finish(RandomStream& random, const CounterRange& range, int errors);

  [[nodiscard]] std::span<const int> error() const { return error_; }
  [[nodiscard]] int suspect_counter() const { return neighbourhood_.counter(); }
  /// Twofold tilt only.
  [[nodiscard]] std::span<const int> error_counters() const { return crowding_.counters(); }

 private:
  struct Candidate {
    int bit;
    int change;
  };

  double place_next(RandomStream& random, const CounterRange& range, int multiple, int simple);

  int t_;
  Tilt tilt_ = Tilt::single;
  Neighbourhood neighbourhood_;
  Crowding crowding_;
  std::vector<int> error_;
  std::vector<Candidate> candidates_;
  std::vector<double> weights_;
  std::vector<double> scores_;
};

}  // namespace bfmax
