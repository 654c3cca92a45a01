// How far a run has got at any moment, though its course tells that only between rounds.
#pragma once

#include <algorithm>
#include <optional>

namespace bfmax {

class Pace {
 public:
  /// The course's fraction, after so many seconds. The first may be over 0, from a journal.
  void note(double fraction, double seconds) {
    first_ = std::min(first_.value_or(fraction), fraction);
    last_ = fraction;
    seconds_ = seconds;
  }

  /// Goes on at the mean speed so far, but no further than halfway to the end.
  [[nodiscard]] double fraction_after(double seconds) const {
    if (!first_ || last_ == *first_ || seconds_ <= 0) return last_;
    return std::min(*first_ + (last_ - *first_) * seconds / seconds_, (1 + last_) / 2);
  }

 private:
  std::optional<double> first_;
  double last_ = 0;
  double seconds_ = 0;
};

}  // namespace bfmax
