#include "design/forecast.hpp"

#include <cmath>

#include "design/contenders.hpp"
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

// Annealing, in trials of BGF at BIKE's level 1, which stand for the machine's speed.
constexpr CodeParameters yardstick{2, 12323, 71, 134};
struct AnnealingCost {
  double yardsticks;  // at that t, with k = 0; the scout included
  double growth;      // for a wrong flip
};
constexpr AnnealingCost with_groups{.yardsticks = 2.4e7, .growth = 1.12};
constexpr AnnealingCost with_single_flips{.yardsticks = 1e7, .growth = 1.75};
constexpr double power_of_t = 1.5;

// What a report sets beside the design.
constexpr double trials_of_a_screen = 1.5e5;
constexpr int contenders_screened = 12;
constexpr double trials_of_a_published_set = 3e6;

double seconds_of_a_trial(const CodeParameters& code, const SimulationOptions& setup,
                          Monitor& monitor) {
  Run run(make_experiment(code, setup), 0, {&monitor}, "timing the decoder");
  const Stopwatch watch;
  if (!run.advance({.seconds = seconds_of_trying}))
    throw Error(Error::Kind::cancelled, "interrupted");
  const double seconds = watch.seconds() * thread_count();
  return seconds / std::max(1.0, static_cast<double>(run.measurement().trials));
}

double seconds_to_anneal(const DesignResult& design, Monitor& monitor) {
  const AnnealingCost cost = design.spec.passes ? with_groups : with_single_flips;
  return cost.yardsticks * std::pow(1.0 * design.best.code.t / yardstick.t, power_of_t) *
         std::pow(cost.growth, wrong_flips_allowed(design.spec.spare_iterations)) *
         seconds_of_a_trial(yardstick, {.decoder = Decoder::bgf}, monitor);
}

// Among its contenders is a whole design for the paper's decoder.
double seconds_of_context(const DesignResult& design, Monitor& monitor) {
  const Spec& spec = design.spec;
  if (!spec.compare || (spec.spare_iterations == 0 && !spec.passes)) return 0;
  const double measured =
      plain_trials_of_rare_events +
      trials_of_a_published_set * static_cast<double>(published_for(design).size());
  return scale_of(spec.effort) * seconds_of_counting +
         (contenders_screened * trials_of_a_screen + scale_of(spec.effort) * measured) *
             seconds_of_a_trial(design.best.code, design.setup(), monitor);
}

double forecast(const DesignResult& design, Monitor& monitor) {
  const Spec& spec = design.spec;
  const CodeParameters& code = design.best.code;
  const double scale = scale_of(spec.effort);
  const Measurer measurer(design.setup(), spec.effort, spec.seed, {&monitor}, "");
  const Method method = measurer.method_for(code, design.target.log2_dfr).method;
  if (method == Method::plain) return scale * 4 * seconds_of_counting;
  if (method == Method::rare)
    return scale * (seconds_of_counting + plain_trials_of_rare_events *
                                              seconds_of_a_trial(code, design.setup(), monitor));
  if (method == Method::anneal)
    return scale * seconds_of_counting + std::sqrt(scale) * seconds_to_anneal(design, monitor);
  CodeParameters top = code;
  while (top.t < code.r / 2 && design.model().steer(top, 0) < log2_first_rung)
    top.t += 1 + top.t / 32;
  const double rungs = top.t - code.t;
  double decodings =
      std::sqrt(scale) *
      (least_decodings +
       decodings_for_a_squared_rung * rungs * rungs *
           std::pow(growth_for_a_wrong_flip, wrong_flips_allowed(design.spec.spare_iterations)));
  if (design.target.log2_dfr < row_of(design.spec.decoder).log2_freezing)
    decodings += scale * row_of(method).trials_for_a_verdict(make_experiment(code, design.setup()));
  top.t = (top.t + code.t) / 2;
  return scale * seconds_of_counting + decodings * seconds_of_a_trial(top, design.setup(), monitor);
}

}  // namespace

double forecast_core_seconds(std::span<const DesignResult> designs, bool with_context,
                             Monitor& monitor) {
  const Activity activity(monitor, "forecasting");
  double seconds = 0;
  for (const DesignResult& design : designs)
    seconds += forecast(design, monitor) + (with_context ? seconds_of_context(design, monitor) : 0);
  return seconds;
}

}  // namespace bfmax
