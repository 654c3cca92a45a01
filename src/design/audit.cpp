#include "design/audit.hpp"

#include "design/measurer.hpp"
#include "numeric/primes.hpp"
#include "numeric/rounding.hpp"

namespace bfmax {
namespace {

std::string security_shortfall(std::string_view secret, const SecretSummary& summary,
                               const SecurityBounds& bounds) {
  const auto attack = credited_bits(summary.cheapest);
  if (bounds.attack_bits && !attack) {
    return fmt::format("the cost of {} recovery could not be estimated", secret);
  }
  if (attack < bounds.attack_bits) {
    return fmt::format("{} recovery costs 2^{}, under 2^{}", secret,
                       fixed_decimal(attack.value(), 2, Rounding::down),
                       bounds.attack_bits.value());
  }
  return fmt::format("the rule of thumb gives the {} {} bits, under {}", secret,
                     fixed_decimal(summary.rule_of_thumb, 2, Rounding::down), summary.bound);
}

}  // namespace

std::vector<std::string> Audit::shortfalls() const {
  std::vector<std::string> found;
  if (!two_is_primitive)
    found.emplace_back(r_is_prime ? "2 is not primitive modulo r" : "r is not prime");
  if (!v_is_odd) found.emplace_back(code.v % 2 == 0 ? "v is even" : "v is not under r");
  if (!security.message.resists)
    found.push_back(security_shortfall("message", security.message, target.bounds));
  if (!security.key.resists)
    found.push_back(security_shortfall("key", security.key, target.bounds));
  const double modelled = log2_modelled();
  if (modelled > target.log2_dfr && !(measured && meets(*measured, target.log2_dfr))) {
    found.push_back(fmt::format("the modelled {} DFR is 2^{}, above 2^{}", name_of(decoder),
                                fixed_decimal(modelled, 2, Rounding::up), target.log2_dfr));
  }
  if (measured && !meets(*measured, target.log2_dfr)) {
    found.push_back(measured->converged
                        ? fmt::format("the measured DFR may be as high as 2^{}, above 2^{}",
                                      fixed_decimal(measured->log2_high, 2, Rounding::up),
                                      target.log2_dfr)
                        : "the measurement has not converged");
  }
  if (floor && floor->refutes(target.log2_dfr)) {
    found.push_back(fmt::format("near-codewords give a measured floor of at least 2^{}, above 2^{}",
                                fixed_decimal(floor->log2_low.value(), 2, Rounding::down),
                                target.log2_dfr));
  }
  return found;
}

Audit screened(Audit audit, std::uint64_t seed) {
  if (audit.shortfalls().empty())
    audit.floor = screen_floor(audit.code, audit.decoder, audit.target.log2_dfr, seed);
  return audit;
}

Audit audit(const CodeParameters& code, const FullTarget& target, Model decoder) {
  validate(code, {.model = decoder});
  Audit result{.target = target,
               .code = code,
               .decoder = decoder,
               .r_is_prime = is_prime(code.r),
               .two_is_primitive = is_admissible(code.r),
               .v_is_odd = code.v % 2 == 1 && code.v < code.r,
               .security = summarise_security(code, target.bounds)};
  for (const Model model : all_models) {
    if (code.v > dfr_model(model).largest_v()) continue;
    result.dfr.at(static_cast<std::size_t>(model)) = modelled_dfr(code, {.model = model});
  }
  return result;
}

}  // namespace bfmax
