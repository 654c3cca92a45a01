#include "design/audit.hpp"

#include "decoder/decoders.hpp"
#include "numeric/primes.hpp"
#include "numeric/rounding.hpp"
#include "run/setup.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

std::string security_shortfall(std::string_view secret, const SecretSummary& summary,
                               const SecurityBounds& bounds, double charge) {
  auto attack = credited_bits(summary.cheapest);
  if (attack) *attack -= charge;
  if (bounds.attack_bits && !attack) {
    return fmt::format("the cost of {} recovery could not be estimated", secret);
  }
  if (attack < bounds.attack_bits) {
    return fmt::format("{} recovery costs 2^{}, under 2^{}", secret,
                       fixed_decimal(attack.value(), 2, Rounding::down),
                       bounds.attack_bits.value());
  }
  return fmt::format("the rule of thumb gives the {} {} bits, under {}", secret,
                     fixed_decimal(summary.rule_of_thumb - charge, 2, Rounding::down),
                     summary.bound);
}

// Empty unless the measurement speaks against the set.
std::string measured_objection(const FullMeasurement& measured, double log2_target) {
  if (misses(measured, log2_target)) {
    return fmt::format("the measured DFR is at least 2^{}, above 2^{}",
                       fixed_decimal(measured.log2_at_least.value(), 2, Rounding::down),
                       log2_target);
  }
  if (!measured.converged || !measured.is_of_real_keys() || measured.log2_dfr <= log2_target)
    return {};
  return fmt::format("the measured DFR is about 2^{}, above 2^{}",
                     fixed_decimal(measured.log2_dfr.value(), 2, Rounding::up), log2_target);
}

std::string why_unconfirmed(const Audit& set) {
  std::string cause = "the DFR is not measured, since that would take over a minute";
  if (const auto& measured = set.measured) {
    if (measured->planned && measured->planned->is_final) return measured->doubt;
    const std::string limit = fixed_decimal(measured->log2_high, 2, Rounding::up);
    if (meets(*measured, set.target.log2_dfr))
      return fmt::format("the screen finds a DFR of at least 2^{}, above the upper limit of 2^{}",
                         fixed_decimal(set.screen.value().log2_low().value(), 2, Rounding::down),
                         limit);
    if (measured->converged && measured->log2_low > set.target.log2_dfr)
      return fmt::format(
          "the ensemble's bound is about 2^{}, above 2^{}: more effort cannot confirm the target, "
          "and a bound cannot refute it",
          fixed_decimal(measured->log2_dfr.value(), 2, Rounding::up), set.target.log2_dfr);
    cause = measured->converged
                ? fmt::format(
                      "{} may be as high as 2^{}, above 2^{}",
                      measured->is_of_real_keys() ? "the measured DFR" : "by the ensemble the DFR",
                      limit, set.target.log2_dfr)
                : "the measurement has not converged";
  }
  if (set.effort == Effort::none) return cause + ": --measure would decide";
  return set.effort == Effort::thorough ? cause : cause + ": --effort thorough may decide";
}

std::optional<FullMeasurement> measure(Audit& set, const Measurer& measurer) {
  const double log2_target = set.target.log2_dfr;
  const bool is_refuted =
      set.screen.emplace(measurer.screen(set.code, log2_target)).refutes(log2_target);
  if (set.effort == Effort::none)
    return is_refuted ? std::nullopt : measurer.decide_quickly(set.code, log2_target);
  if (is_refuted && measurer.method_for(set.code, log2_target).has_a_pilot) return std::nullopt;
  return measurer.decide(set.code, log2_target);
}

Audit audit_by_models(const AuditRequest& set) {
  const SimulationOptions& setup = set.setup;
  const CodeParameters& code = set.code;
  Audit result{.target = set.target,
               .code = code,
               .setup = setup,
               .model = model_of(setup),
               .r_is_prime = is_prime(code.r),
               .two_is_primitive = is_admissible(code.r),
               .v_is_odd = code.v % 2 == 1 && code.v < code.r,
               .security = summarise_security(code, set.target.bounds, filter_of(setup))};
  result.setup.ties = ties_of(setup);
  for (const Model model : all_models) {
    if (code.v > row_of(model).largest_v) continue;
    result.dfr.at(static_cast<std::size_t>(model)) =
        modelled_dfr(code, model_options(model, setup, code.t));
  }
  return result;
}

}  // namespace

std::vector<std::string> Audit::paper_shortfalls() const {
  std::vector<std::string> found;
  const double charge = security.filter.value_or(FilterCost()).bits;
  if (!two_is_primitive)
    found.emplace_back(r_is_prime ? "2 is not primitive modulo r" : "r is not prime");
  if (!v_is_odd) found.emplace_back(code.v % 2 == 0 ? "v is even" : "v is not under r");
  if (!security.message.resists)
    found.push_back(security_shortfall("message", security.message, target.bounds, charge));
  if (!security.key.resists)
    found.push_back(security_shortfall("key", security.key, target.bounds, charge));
  const std::optional<double> modelled = log2_modelled();
  if (modelled > target.log2_dfr && !(measured && meets(*measured, target.log2_dfr))) {
    found.push_back(fmt::format("the modelled {} DFR is 2^{}, above 2^{}", name_of(model.value()),
                                fixed_decimal(modelled.value(), 2, Rounding::up), target.log2_dfr));
  }
  return found;
}

std::vector<std::string> Audit::objections() const {
  std::vector<std::string> found = paper_shortfalls();
  if (std::string text = measured ? measured_objection(*measured, target.log2_dfr) : "";
      !text.empty())
    found.push_back(std::move(text));
  if (screen && screen->refutes(target.log2_dfr)) {
    found.push_back(fmt::format(
        "{} of at least 2^{}, above 2^{}",
        screen->blames_keys() ? fmt::format("weak keys such as {} give a measured DFR",
                                            describe(screen->weak_keys.largest.keys))
                              : name_of(screen->way_of_floor()) + " give a measured floor",
        fixed_decimal(screen->log2_low().value(), 2, Rounding::down), target.log2_dfr));
  }
  return found;
}

std::vector<std::string> Audit::shortfalls() const {
  return outcome() == Outcome::unconfirmed ? std::vector{why_unconfirmed(*this)} : objections();
}

void validate(const AuditRequest& set, Effort effort) {
  SimulationOptions setup = set.setup;
  const CodeParameters& code = set.code;
  const std::optional<Model> model = model_of(setup);
  validate(filter_of(setup));
  if (model) validate(code, model_options(*model, setup, code.t));
  if (effort != Effort::none) {
    setup.method = method_at_depth(code, setup, set.target.log2_dfr).method;
    make_experiment(code, setup);
  } else if (!model || setup.ties != Ties::random || setup.lookup || !setup.coefficients.empty()) {
    settings_for(setup, shape_of(code));
  }
}

std::vector<Audit> audit(std::span<const AuditRequest> sets, const AuditOptions& options,
                         const Workplace& workplace) {
  for (const AuditRequest& set : sets) validate(set, options.effort);
  Monitor& monitor = *workplace.monitor;
  std::vector<Audit> audits =
      parallel_map(monitor, "checking", std::vector(sets.begin(), sets.end()), audit_by_models);
  const bool is_asked = options.effort != Effort::none;
  for (std::size_t i = 0; i < audits.size(); ++i) {
    Audit& set = audits[i];
    set.effort = options.effort;
    if (!is_asked && !set.paper_shortfalls().empty()) continue;
    set.measured =
        measure(set, {set.setup, is_asked ? options.effort : Effort::standard, options.seed,
                      workplace, fmt::format("set {} of {}", i + 1, audits.size())});
  }
  return audits;
}

}  // namespace bfmax
