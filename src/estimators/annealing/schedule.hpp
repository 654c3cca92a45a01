// How beta rises in a run, and what a run comes to.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <span>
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

/// The fall of log2 Z between the ends of a leg, in either direction. `move(beta)` comes at the
/// higher end of each step, so that the reverse run mirrors the forward run.
double log2_fall_along(Leg leg, double steps_in_all, const auto& walker, const auto& move) {
  const long steps = std::max(1L, std::lround(leg.share * steps_in_all));
  const double rise = (leg.to - leg.from) / static_cast<double>(steps);
  double energies = 0;
  for (long i = 0; i < steps; ++i) {
    if (rise > 0) energies += walker.energy();
    move(leg.from + rise * static_cast<double>(rise > 0 ? i + 1 : i));
    if (rise < 0) energies += walker.energy();
  }
  return energies * std::abs(rise) * std::numbers::log2e;
}

/// Goes back to beta = 0, and returns the sum of `along(leg)` over the first legs, the trusted
/// ones.
double log2_fall_in_reverse(std::span<const Leg> legs, std::size_t trusted, const auto& along) {
  double log2_sum = 0;
  for (std::size_t i = legs.size(); i-- > 0;) {
    const double log2_fall = along(Leg{legs[i].to, legs[i].from, legs[i].share});
    log2_sum += i < trusted ? log2_fall : 0;
  }
  return log2_sum;
}

/// Two estimates of one Z.
struct Weights {
  bool has_closed = false;  // the run reached the energy 0, or still mixed where it was to stop
  double log2_forward = 0;  // unbiased, and so mostly low if the run is quick
  std::optional<double> log2_reverse;  // the same terms on the way back to beta = 0, which err high
};

}  // namespace bfmax::annealing
