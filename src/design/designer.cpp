#include "design/designer.hpp"

#include "code/parameters.hpp"
#include "design/optimum.hpp"
#include "support/parallel.hpp"

namespace bfmax {

DesignResult find_design(const Spec& spec, const FullTarget& target, int n0, bool with_trade_off,
                         const Workplace& workplace) {
  Optimum optimum;
  try {
    optimum = find_optimum(spec, target, n0, with_trade_off, workplace);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::no_solution) throw;
    throw Error(error.kind(), fmt::format("no code in range for {} with n0 = {}: {}",
                                          quote(target.name), n0, error.what()));
  }
  const DfrModel& model = model_of(spec);
  DesignResult result{
      .spec = spec,
      .target = target,
      .best = costed(model, optimum.best),
      .security = summarise_security(optimum.best.code, target.bounds, spec.key_filter),
      .next_smaller = optimum.next_smaller,
      .binding_limits = optimum.binding_limits};
  if (!result.security.resists()) {
    fail("the attack costs at {} did not settle, so the code cannot be called secure",
         describe(result.best.code));
  }
  for (const RatedCode& point : optimum.trade_off) result.trade_off.push_back(costed(model, point));
  return result;
}

std::vector<DesignResult> run_designs(const Spec& spec, const DesignWishes& wishes,
                                      const Workplace& workplace) {
  std::vector<DesignResult> designs(spec.targets.size() * spec.n0.size());
  const Activity searching(*workplace.monitor, "searching");
  parallel_for(designs.size(), [&](std::size_t i) {
    const Target& given = spec.targets[i / spec.n0.size()];
    designs[i] = find_design(
        narrowed(spec, given), resolve(given, spec.rule, spec.memory_access, spec.log2_ciphertexts),
        spec.n0[i % spec.n0.size()], wishes.with_trade_off || wishes.with_context, workplace);
  });
  if (wishes.on_found) wishes.on_found(designs);
  const Activity validating(*workplace.monitor, "validating");
  for (DesignResult& design : designs) {
    if (spec.effort != Effort::none) design.validation = validate_design(design, workplace);
  }
  if (wishes.on_validated) wishes.on_validated(designs);
  if (wishes.with_context) add_context(designs, workplace);
  return designs;
}

}  // namespace bfmax
