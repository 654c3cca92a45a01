#include "run/methods.hpp"

#include "estimators/annealing/annealing.hpp"
#include "estimators/importance/importance.hpp"
#include "estimators/plain/plain.hpp"
#include "model/bfmax_spare.hpp"
#include "run/planned_course.hpp"

namespace bfmax {
namespace {

constexpr double most_trials_of_splitting = 6e7;
constexpr double most_trials_of_annealing = 2e5;  // for each error and named flip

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
       .reaches_depth = annealing::is_quickest,
       .most_trials =
           [](const Experiment& experiment) {
             const int t = experiment.code.t;
             const int flips = wrong_flips_allowed(experiment.decoder.iterations - t) + 1;
             return std::max(most_trials_of_splitting, most_trials_of_annealing * t * flips);
           },
       .require_support = annealing::require_support});
}

const std::vector<MethodRow>& all_methods() {
  static const std::vector<MethodRow> rows = {plain_row(), importance_row(), annealing_row(),
                                              splitting_row()};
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
