#include "design/designer.hpp"

#include "code/parameters.hpp"
#include "design/compact.hpp"
#include "design/optimum.hpp"

namespace bfmax {

DesignedCode find_design(const Spec& given, const FullTarget& target, int n0, bool with_trade_off,
                         const Workplace& workplace) {
  Spec spec = with_wrong_flips(given, target, n0);
  Optimum optimum;
  try {
    optimum = find_optimum(spec, target, n0, with_trade_off, workplace);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::no_solution) throw;
    throw Error(error.kind(), fmt::format("no code in range for {} with n0 = {}: {}",
                                          quote(target.name), n0, error.what()));
  }
  spec = with_filters(spec, optimum.best.code);
  const DfrModel& model = model_of(spec);
  DesignedCode result{
      .given = given,
      .spec = spec,
      .target = target,
      .best = costed(model, optimum.best),
      .security = summarise_security(optimum.best.code, target.bounds, filter_of(spec)),
      .next_smaller = optimum.next_smaller,
      .binding_limits = optimum.binding_limits};
  if (!result.security.resists()) {
    fail("the attack costs at {} did not settle, so the code cannot be called secure",
         describe(result.best.code));
  }
  for (const RatedCode& point : optimum.trade_off) result.trade_off.push_back(costed(model, point));
  return result;
}

Measurer measurer_for(const DesignedCode& design, const SimulationOptions& setup,
                      std::uint64_t seed, const Workplace& workplace) {
  return {setup, design.spec.effort, seed, workplace, design.label()};
}

PilotRun run_pilot(const DesignedCode& design, const CodeParameters& code, int spare_iterations,
                   const std::vector<int>& groups, const Workplace& workplace) {
  const Activity activity(*workplace.monitor,
                          fmt::format("{}: a pilot run at r = {}", design.label(), code.r));
  return {code, spare_iterations, groups,
          survey_ensemble(code, spare_iterations, groups, design.spec.seed, workplace)};
}

}  // namespace bfmax
