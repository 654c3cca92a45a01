// A measurement against a target. `design`, `check` and the reports all decide here.
#pragma once

#include "classes/screen.hpp"
#include "experiment/measurement.hpp"

namespace bfmax {

inline bool meets(const Measurement& measured, double log2_target) {
  return measured.converged && measured.log2_high <= log2_target;
}

inline bool misses(const Measurement& measured, double log2_target) {
  return measured.log2_at_least > log2_target;
}

inline bool is_confirmed(Standing standing) {
  return standing == Standing::measured || standing == Standing::ensemble;
}

/// `measured` is null without a measurement.
inline Standing standing_of(const FullMeasurement* measured, const Screen& screen,
                            double log2_target) {
  if (screen.refutes(log2_target) || (measured != nullptr && misses(*measured, log2_target)))
    return Standing::refuted;
  if (measured == nullptr || !meets(*measured, log2_target)) return Standing::modelled;
  return screen.refutes(measured->log2_high) ? Standing::modelled : measured->basis;
}

template <>
struct Names<Standing> {
  static constexpr std::array values = {"modelled", "measured", "refuted", "ensemble"};
};

}  // namespace bfmax
