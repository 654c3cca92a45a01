#include "design/forecast.hpp"

#include <cmath>

#include "model/bfmax_spare.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

constexpr double seconds_of_trying = 0.05;

// Fitted to the designs in params/, at the standard effort.
constexpr double seconds_of_counting = 12;
constexpr double plain_trials_of_rare_events = 1e6;
constexpr double least_decodings = 4e6;
constexpr double decodings_for_a_squared_rung = 250;  // the variance grows with the rungs
constexpr double growth_for_a_wrong_flip = 1.6;
constexpr double log2_first_rung = -6;

double seconds_of_a_trial(const CodeParameters& code, const SimulationOptions& setup,
                          Monitor& monitor) {
  Run run(make_experiment(code, setup), 0, {&monitor}, "timing the decoder");
  const Stopwatch watch;
  if (!run.advance({.seconds = seconds_of_trying}))
    throw Error(Error::Kind::cancelled, "interrupted");
  const double seconds = watch.seconds() * thread_count();
  return seconds / std::max(1.0, static_cast<double>(run.measurement().trials));
}

double forecast(const DesignResult& design, Monitor& monitor) {
  const Spec& spec = design.spec;
  const CodeParameters& code = design.best.code;
  const double scale = scale_of(spec.effort);
  const Measurer measurer(design.setup, spec.effort, spec.seed, {&monitor}, "");
  const Method method = measurer.method_for(code, design.target.log2_dfr).method;
  if (method == Method::plain) return scale * 4 * seconds_of_counting;
  if (method == Method::rare)
    return scale * (seconds_of_counting +
                    plain_trials_of_rare_events * seconds_of_a_trial(code, design.setup, monitor));
  CodeParameters top = code;
  while (top.t < code.r / 2 && design.model().steer(top, 0) < log2_first_rung)
    top.t += 1 + top.t / 32;
  const double rungs = top.t - code.t;
  double decodings =
      std::sqrt(scale) *
      (least_decodings +
       decodings_for_a_squared_rung * rungs * rungs *
           std::pow(growth_for_a_wrong_flip, wrong_flips_allowed(design.spare_iterations())));
  if (design.target.log2_dfr < row_of(design.decoder).log2_freezing)
    decodings += measurer.ladder_limit();
  top.t = (top.t + code.t) / 2;
  return scale * seconds_of_counting + decodings * seconds_of_a_trial(top, design.setup, monitor);
}

}  // namespace

double forecast_core_seconds(std::span<const DesignResult> designs, Monitor& monitor) {
  const Activity activity(monitor, "forecasting");
  double seconds = 0;
  for (const DesignResult& design : designs) seconds += forecast(design, monitor);
  return seconds;
}

}  // namespace bfmax
