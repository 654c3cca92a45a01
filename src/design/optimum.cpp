#include "design/optimum.hpp"

#include "design/security_summary.hpp"

namespace bfmax {

// A filter's cost depends on the code, so the search repeats until it has charged enough.
Optimum find_optimum(const Spec& spec, const FullTarget& target, int n0, bool with_trade_off,
                     Monitor& monitor) {
  for (SecurityBounds bounds = target.bounds;;) {
    const Requirement security(bounds);
    Optimum optimum = search({n0, target.log2_dfr, spec.r, spec.v, spec.t, spec.minimize,
                              &dfr_model(spec.decoder, spec.spare_iterations, spec.passes),
                              &security, row_of(spec.decoder).largest_v},
                             with_trade_off, monitor);
    const double charge =
        spec.key_filter ? filter_cost(optimum.best.code, *spec.key_filter).bits : 0;
    if (charge <= bounds.charge) return optimum;
    bounds.charge = charge;
  }
}

std::optional<RatedCode> find_best_code(const Spec& spec, const FullTarget& target, int n0,
                                        Monitor& monitor) {
  try {
    return find_optimum(spec, target, n0, false, monitor).best;
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::no_solution) throw;
    return std::nullopt;
  }
}

}  // namespace bfmax
