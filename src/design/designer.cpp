#include "design/designer.hpp"

#include "code/parameters.hpp"
#include "design/optimum.hpp"

namespace bfmax {

DesignedCode find_design(const Spec& spec, const FullTarget& target, int n0, bool with_trade_off,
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
  DesignedCode result{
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

}  // namespace bfmax
