#include "design/designer.hpp"

#include "code/parameters.hpp"
#include "design/validation.hpp"
#include "search/crossing.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

constexpr int curve_points = 32;

Optimum search_for(const Spec& spec, const FullTarget& target, int n0, bool with_trade_off,
                   Monitor& monitor) {
  const Requirement security(target.bounds);
  return search({n0, target.log2_dfr, spec.r, spec.v, spec.t, spec.minimize,
                 &dfr_model(spec.decoder), &security},
                with_trade_off, monitor);
}

CostedCode costed(Model model, const RatedCode& rated) {
  return {rated, dfr_model(model).operations(rated.code)};
}

DesignResult find_design(const Spec& spec, const FullTarget& target, int n0, bool with_trade_off,
                         Monitor& monitor) {
  Optimum optimum;
  try {
    optimum = search_for(spec, target, n0, with_trade_off, monitor);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::no_solution) throw;
    throw Error(error.kind(), fmt::format("no code in range for {} with n0 = {}: {}",
                                          quote(target.name), n0, error.what()));
  }
  DesignResult result{.target = target,
                      .decoder = spec.decoder,
                      .best = costed(spec.decoder, optimum.best),
                      .security = summarise_security(optimum.best.code, target.bounds),
                      .next_smaller = optimum.next_smaller,
                      .binding_limits = optimum.binding_limits};
  if (!result.security.resists()) {
    fail("the attack costs at {} did not settle, so the code cannot be called secure",
         describe(result.best.code));
  }
  for (const RatedCode& point : optimum.trade_off)
    result.trade_off.push_back(costed(spec.decoder, point));
  return result;
}

// A rival keeps the user's ranges of v and t, but may need any r.
Rival find_rival(Spec spec, const DesignResult& design, Model model, Monitor& monitor) {
  const CodeParameters& code = design.best.code;
  Rival rival{.model = model};
  if (model == design.decoder) {
    rival.at_design = design.best;
  } else if (code.v <= dfr_model(model).largest_v()) {
    rival.at_design = costed(model, {code, modelled_dfr(code, {.model = model})});
  }
  spec.decoder = model;
  spec.minimize = Objective::size;
  spec.r = {};
  try {
    rival.smallest = costed(model, search_for(spec, design.target, code.n0, false, monitor).best);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::no_solution) throw;
    rival.obstacle = error.what();
  }
  return rival;
}

// From the waterfall to a little past the target.
Curve trace_curve(const DesignResult& design, Model model, Monitor& monitor) {
  const CodeParameters& code = design.best.code;
  const int first = least_size(dfr_model(design.decoder), code, -0.9).value_or(code.r) * 9 / 10;
  const int last =
      std::max(code.r, design.recommended() != nullptr ? design.recommended()->code().r : 0);
  Curve curve{.model = model};
  for (int i = 0; i <= curve_points; ++i) {
    monitor.report("tracing the curves");
    const CodeParameters point =
        with_r(code, first + static_cast<int>((1.08 * last - first) * i / curve_points));
    if (point.r < std::max(code.v, code.t) ||
        (!curve.points.empty() && curve.points.back().code == point))
      continue;
    curve.points.push_back({point, dfr_model(model).decide(point, design.target.log2_dfr)});
    if (curve.points.back().dfr.log2_high < 1.3 * design.target.log2_dfr) break;
  }
  return curve;
}

}  // namespace

std::vector<DesignResult> find_designs(const Spec& spec, bool with_trade_off, Monitor& monitor) {
  std::vector<DesignResult> designs(spec.targets.size() * spec.n0.size());
  const Activity activity(monitor, "searching");
  parallel_for(designs.size(), [&](std::size_t i) {
    const FullTarget target =
        resolve(spec.targets[i / spec.n0.size()], spec.rule, spec.memory_access);
    designs[i] = find_design(spec, target, spec.n0[i % spec.n0.size()], with_trade_off, monitor);
  });
  return designs;
}

void validate_designs(const Spec& spec, std::span<DesignResult> designs,
                      const Workplace& workplace) {
  if (spec.effort == Effort::none) return;
  const Activity activity(*workplace.monitor, "validating");
  for (DesignResult& design : designs) design.validation = validate_design(spec, design, workplace);
}

void add_context(const ReportSpec& report, std::span<DesignResult> designs, Monitor& monitor) {
  const Activity activity(monitor, "comparing the decoders");
  parallel_for(designs.size(), [&](std::size_t i) {
    DesignResult& design = designs[i];
    std::vector<Model> models{design.decoder};
    if (report.compare) {
      models.assign(all_models.begin(), all_models.end());
      design.rivals = parallel_map(
          models, [&](Model model) { return find_rival(report.spec, design, model, monitor); });
    }
    std::erase_if(models,
                  [&](Model model) { return design.best.code.v > dfr_model(model).largest_v(); });
    design.curves =
        parallel_map(models, [&](Model model) { return trace_curve(design, model, monitor); });
  });
}

std::vector<Design> design(const Spec& spec, const Execution& execution) {
  const Spec resolved = resolve(spec);
  Monitor monitor(execution.progress);
  std::vector<DesignResult> results;
  with_threads(execution.threads, [&] {
    results = find_designs(resolved, false, monitor);
    validate_designs(resolved, results, {.monitor = &monitor});
  });
  std::vector<Design> designs;
  for (const DesignResult& result : results) {
    Design& entry = designs.emplace_back(Design{
        result.target.name, result.target.lambda, result.best.code, result.best.dfr.log2_high,
        result.security.message.bits.value(), result.security.key.bits.value()});
    entry.refuted = result.is_refuted();
    if (result.measured() != nullptr) entry.measured = *result.measured();
    if (result.recommended() != nullptr) entry.recommended_r = result.recommended()->code().r;
  }
  return designs;
}

}  // namespace bfmax
