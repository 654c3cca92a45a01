// A range for the suspect's counter, and the tables that steer the errors towards it. The suspect
// is the correct bit whose wrong flip a sample is about.
#pragma once

#include <span>
#include <vector>

#include "estimators/importance/lookahead.hpp"

namespace bfmax {

/// How a random error changes a counter, by the number of checks that the two bits share.
struct StepLaws {
  explicit StepLaws(const CodeParameters& code)
      : any(code, 0, code.v),
        multiple(code, 2, code.v),
        simple(code, 0, 1),
        crowded(code, 0, code.v, 0.05) {}

  CounterSteps any;
  CounterSteps multiple;
  CounterSteps simple;
  CounterSteps crowded;  // as `any`, for errors that are themselves held low
};

/// All values are base-2 logarithms, by counter.
class CounterRange {
 public:
  CounterRange() = default;
  CounterRange(const CodeParameters& code, const StepLaws& laws, int low, int high);

  /// For the single tilt: any counter, at a distance from `centre` that is about `spread`.
  static CounterRange around(const CodeParameters& code, const StepLaws& laws, double centre,
                             double spread);

  [[nodiscard]] bool contains(int counter) const { return counter >= low_ && counter <= high_; }
  [[nodiscard]] int typical() const { return low_ == 0 ? high_ : low_; }

  /// The suspect's chance of meeting the range after this many more random errors.
  [[nodiscard]] std::span<const float> chance(int errors) const { return any_.after(errors); }

  /// The same, after `multiple` errors that share several checks with it and `simple` others.
  [[nodiscard]] std::span<const float> chance(int multiple, int simple) const;

  /// As above for one counter, and smooth enough to compare across different values of `simple`.
  [[nodiscard]] double smooth_chance(int multiple, int simple, int counter) const;

  /// The chance that an error's counter ends no higher than the suspect's.
  [[nodiscard]] std::span<const float> error_prospects(int errors) const {
    return prospects_.after(errors);
  }

  /// By their number: the forecast part of the errors that are corrected before the suspect wins.
  [[nodiscard]] std::span<const double> early_errors() const { return early_errors_; }

 private:
  void steer_suspect(const CodeParameters& code, const StepLaws& laws, std::span<const float> worth,
                     int counter);

  int t_ = 0;
  int low_ = 0;
  int high_ = 0;
  int stride_ = 1;
  Lookahead any_;
  Lookahead simple_;
  std::vector<Lookahead> multiple_;  // entry i ends with t - i * stride simple errors
  Lookahead prospects_;
  std::vector<double> early_errors_;
};

}  // namespace bfmax
