#include "report/answers.hpp"

#include "code/parameters.hpp"
#include "report/findings.hpp"
#include "report/phrases.hpp"
#include "report/reports.hpp"
#include "report/terminal.hpp"

namespace bfmax {
namespace {

std::string rate_text(const FullMeasurement& seen) {
  if (!seen.converged) {
    return seen.log2_at_least ? "not converged: the measured DFR is at least " +
                                    power_text(*seen.log2_at_least, true)
                              : "not converged: rely on no figure";
  }
  if (!seen.log2_dfr || !seen.log2_low)
    return "no failure: measured DFR under " + power_text(seen.log2_high);
  if (!seen.is_of_real_keys())
    return fmt::format("DFR on the regular ensemble {}, and at most {} with all allowances",
                       power_text(*seen.log2_dfr), power_text(seen.log2_high));
  return fmt::format("measured DFR {} (95%: {} to {})", power_text(*seen.log2_dfr),
                     power_text(*seen.log2_low, true), power_text(seen.log2_high));
}

std::string design_answer(const DesignResult& design) {
  if (const Recommendation* chosen = design.recommended()) {
    const std::vector<int>& groups = chosen->confirmation.experiment.decoder.groups;
    return fmt::format("use {}{}: key of {} bytes, {}", code_text(chosen->code()),
                       groups.empty() ? "" : ", groups " + join(groups, ","),
                       public_key_bytes(chosen->code()), rate_text(chosen->confirmation));
  }
  const CodeParameters& code = design.best.code;
  if (design.has_no_answer())
    return fmt::format("no code is confirmed; do not use {}{}",
                       design.spec.compact ? "" : "the model's optimum, ", code_text(code));
  return fmt::format("by the model alone, {}: key of {} bytes, {} {}", code_text(code),
                     public_key_bytes(code),
                     design.spec.compact ? "forecast upper limit" : "modelled DFR",
                     power_text(design.best.dfr.log2_high));
}

}  // namespace

std::vector<std::string> answers(std::span<const DesignResult> designs) {
  std::vector<std::string> texts;
  for (const DesignResult& design : designs)
    texts.push_back((designs.size() > 1 ? design.label() + ": " : "") + design_answer(design));
  return texts;
}

std::vector<std::string> answers(std::span<const Audit> audits) {
  if (audits.size() != 1)
    return {fmt::format("{} of {} sets pass {}", std::ranges::count_if(audits, &Audit::passes),
                        audits.size(), scope_text(audits))};
  const Audit& audit = audits[0];
  if (audit.passes())
    return {fmt::format("{} passes: {}", code_text(audit.code), rate_text(audit.measured.value()))};
  return {fmt::format("{} {} {}: {}", code_text(audit.code),
                      audit.outcome() == Audit::Outcome::fail ? "fails" : "is unconfirmed",
                      scope_text(audit.setup), join(audit.shortfalls(), "; "))};
}

std::vector<std::string> answers(std::span<const FullMeasurement> measurements) {
  if (measurements.size() != 1) return {};
  const bool is_class = measurements[0].experiment.population.has_class();
  return {(is_class ? "within the class, " : "") + rate_text(measurements[0])};
}

}  // namespace bfmax
