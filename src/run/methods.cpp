#include "run/methods.hpp"

#include "estimators/annealing/annealing.hpp"
#include "estimators/ensemble/ensemble.hpp"
#include "estimators/importance/importance.hpp"
#include "estimators/plain/plain.hpp"
#include "model/bfmax_spare.hpp"
#include "run/planned_course.hpp"
#include "verdict/verdict.hpp"

namespace bfmax {
namespace {

constexpr double most_trials_of_splitting = 6e7;
constexpr double most_trials_of_annealing = 2e5;  // for each error and named flip
constexpr double most_trials_on_the_ensemble = 4e4;
constexpr double least_microseconds_of_annealing = 20;
constexpr double usual_excess = 1.5;  // its upper end, in bits

double most_trials_for(const Experiment& experiment, double for_each) {
  const int t = experiment.code.t;
  const int flips = wrong_flips_allowed(experiment.decoder.iterations - t) + 1;
  return std::max(most_trials_of_splitting, for_each * t * flips);
}

MethodRow splitting_row() {
  return with_a_pilot(
      {.method = Method::split,
       .title = "splitting",
       .caveat = "A DFR measured by splitting is evidence and no proof, and it errs low: failures "
                 "that no particle reaches are missed. Its lower limit holds even where the run "
                 "has not converged.",
       .reaches_depth = [](const CodeParameters& /*code*/, const SimulationOptions& /*setup*/,
                           double /*log2_dfr*/) { return true; },
       .most_trials = [](const Experiment& /*experiment*/) { return most_trials_of_splitting; }});
}

MethodRow annealing_row() {
  return with_a_pilot(
      {.method = Method::anneal,
       .title = "annealing",
       .caveat =
           "A DFR measured by annealing is evidence and no proof, and it errs low: failures that "
           "no run reaches are missed. Its lower limit holds even where the run has not converged.",
       .has_dear_bounds = true,
       .least_microseconds = least_microseconds_of_annealing,
       .reaches_depth = annealing::is_quickest,
       .most_trials =
           [](const Experiment& experiment) {
             return most_trials_for(experiment, most_trials_of_annealing);
           },
       .require_support = annealing::require_support});
}

MethodRow ensemble_row() {
  return with_a_pilot({.method = Method::ensemble,
                       .title = "annealing on the regular ensemble",
                       .caveat = "A DFR from the ensemble is an upper bound on random regular "
                                 "codes, and no measurement of "
                                 "quasi-cyclic ones. It speaks for those through planted words, "
                                 "the filters and a bridge to real keys, which are heuristic.",
                       .fixed_bits = verdict::bits_for_real_keys + usual_excess,
                       .has_dear_bounds = true,
                       .least_microseconds = least_microseconds_of_annealing,
                       .reaches_depth = ensemble::is_quickest,
                       .most_trials =
                           [](const Experiment& experiment) {
                             return most_trials_for(experiment, most_trials_on_the_ensemble);
                           },
                       .require_support = ensemble::require_support});
}

const std::vector<MethodRow>& all_methods() {
  static const std::vector<MethodRow> rows = {plain_row(), importance_row(), ensemble_row(),
                                              annealing_row(), splitting_row()};
  return rows;
}

}  // namespace

const MethodRow& row_of(Method method) {
  const auto row = std::ranges::find(all_methods(), method, &MethodRow::method);
  if (row == all_methods().end()) bad_input("method = {} is not known", static_cast<int>(method));
  return *row;
}

const MethodRow& method_at_depth(const CodeParameters& code, const SimulationOptions& setup,
                                 double log2_dfr) {
  return *std::ranges::find_if(all_methods(), [&](const MethodRow& row) {
    return row.reaches_depth != nullptr && row.reaches_depth(code, setup, log2_dfr);
  });
}

}  // namespace bfmax
