#include "compare/sweep.hpp"

#include "decoder/decoders.hpp"
#include "model/groups.hpp"
#include "run/setup.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

// Above this nothing decodes, and which model is lower is of no interest.
constexpr double log2_useless = -0.1;

SweepPoint evaluate(const CodeParameters& code, const std::vector<Model>& models,
                    const SimulationOptions& setup) {
  const SpareFlips spare = spare_of(model_options(Model::bfmax, setup, code.t));
  SweepPoint point{code, spare.count};
  double lowest = log2_useless;
  for (const Model model : models) {
    point.dfr.push_back(modelled_dfr(code, model_options(model, setup, code.t)));
    point.operations.push_back(
        dfr_model(model, spare, count_passes(point.dfr.back().groups, spare)).operations(code));
    if (point.dfr.back().log2_high < lowest) {
      lowest = point.dfr.back().log2_high;
      point.lowest = model;
    }
  }
  return point;
}

// The DFR zigzags with the parity of v, so a crossing in v is left between the user's values.
Crossing narrow(Crossing crossing, Parameter axis, const SimulationOptions& setup) {
  const auto member = member_of(axis);
  while (axis != Parameter::v && crossing.after.*member - crossing.before.*member > 1) {
    CodeParameters middle = crossing.before;
    middle.*member = (crossing.before.*member + crossing.after.*member) / 2;
    const double first =
        modelled_dfr(middle, model_options(crossing.lower_before, setup, middle.t)).log2_high;
    const double second =
        modelled_dfr(middle, model_options(crossing.lower_after, setup, middle.t)).log2_high;
    (first < second ? crossing.before : crossing.after) = middle;
    if (first >= second) crossing.log2_dfr = first;
  }
  return crossing;
}

void add_crossings(Sweep& sweep, const std::vector<std::size_t>& series, std::size_t a,
                   std::size_t b) {
  const SweepPoint* last = nullptr;
  const auto a_is_lower = [=](const SweepPoint& point) {
    return point.dfr[a].log2_high < point.dfr[b].log2_high;
  };
  for (const std::size_t index : series) {
    const SweepPoint& point = sweep.points[index];
    if (std::min(point.dfr[a].log2_high, point.dfr[b].log2_high) > log2_useless) continue;
    if (last != nullptr && a_is_lower(*last) != a_is_lower(point)) {
      const auto [before, after] = a_is_lower(*last) ? std::pair(a, b) : std::pair(b, a);
      sweep.crossings.push_back({last->code, point.code, sweep.models[before], sweep.models[after],
                                 point.dfr[before].log2_high});
    }
    last = &point;
  }
}

}  // namespace

Sweep sweep_models(const std::vector<CodeParameters>& codes, const std::vector<Model>& models,
                   const SimulationOptions& setup, Monitor& monitor) {
  Sweep sweep{.models = models,
              .setup = setup,
              .fields = part_fields(codes),
              .axis = busiest_parameter(codes)};
  sweep.points =
      parallel_map(monitor, "evaluating the models", codes,
                   [&](const CodeParameters& code) { return evaluate(code, models, setup); });
  sweep.series = split_into_series(codes, sweep.axis);
  for (const auto& series : sweep.series) {
    for (std::size_t a = 0; a < models.size(); ++a) {
      for (std::size_t b = a + 1; b < models.size(); ++b) add_crossings(sweep, series, a, b);
    }
  }
  sweep.crossings =
      parallel_map(monitor, "locating the crossings", sweep.crossings,
                   [&](const Crossing& crossing) { return narrow(crossing, sweep.axis, setup); });
  return sweep;
}

SweepPlan plan_sweep(SweepRequest request) {
  require_range("the number of points", request.codes.size(), 1, limits::points);
  if (request.models.empty())
    bad_input("models is empty: allowed are {}", in_words(all_names<Model>()));
  if (request.sampling) request.sampling->limits = resolve_limits(*request.sampling);
  std::vector<Experiment> experiments;
  for (const CodeParameters& code : request.codes) {
    for (const Model model : request.models)
      validate(code, model_options(model, request.setup, code.t));
    if (request.sampling) experiments.push_back(make_experiment(code, *request.sampling));
  }
  return {std::move(request), std::move(experiments)};
}

Sweep run_sweep(const SweepPlan& plan, const Workplace& workplace) {
  const auto& [request, experiments] = plan;
  Sweep sweep = sweep_models(request.codes, request.models, request.setup, *workplace.monitor);
  for (std::size_t i = 0; i < experiments.size(); ++i) {
    const SimulationOptions& sampling = request.sampling.value();
    sweep.points[i].measured =
        Run(experiments[i], sampling.seed, workplace,
            fmt::format("simulating point {} of {}", i + 1, experiments.size()))
            .complete(sampling.limits);
  }
  return sweep;
}

}  // namespace bfmax
