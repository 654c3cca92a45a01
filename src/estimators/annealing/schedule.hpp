// How beta rises in a run, and what a run comes to.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "code/regular_code.hpp"
#include "estimators/annealing/tuning.hpp"

namespace bfmax::annealing {

/// The beta that makes a correct bit's checks as often unsatisfied as an error's.
inline double tilt_of(const CodeParameters& code) {
  return std::min(4 * std::atanh(std::abs(bias_of_a_check(code, code.t))), tuning::largest_tilt);
}

/// Beta rises evenly within it.
struct Leg {
  double from = 0;
  double to = 0;
  double share = 0;  // of the moves
};

/// `pace` gives the moves for a unit of beta, at so many tilts.
std::vector<Leg> legs_for(double tilt, double last_beta, const auto& pace) {
  std::vector<Leg> legs;
  double sum = 0;
  for (double beta = 0; beta < last_beta;) {
    const double to = std::min(last_beta, beta + tuning::rise_of_a_leg * std::max(tilt, beta));
    legs.push_back({beta, to, (to - beta) * pace((beta + to) / 2 / tilt)});
    sum += legs.back().share;
    beta = to;
  }
  for (Leg& leg : legs) leg.share /= sum;
  return legs;
}

/// Two estimates of one Z.
struct Weights {
  bool has_closed = false;  // the run reached the energy 0, or still mixed where it was to stop
  double log2_forward = 0;  // unbiased, and so mostly low if the run is quick
  std::optional<double> log2_reverse;  // the same terms on the way back to beta = 0, which err high
};

}  // namespace bfmax::annealing
