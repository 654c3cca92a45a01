// The public design.hpp, check.hpp and compare.hpp.
#include "api/call.hpp"
#include "bfmax/check.hpp"
#include "compare/context.hpp"
#include "input/spec_file.hpp"
#include "report/reports.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

std::optional<Measurement> public_part(const std::optional<FullMeasurement>& measured) {
  return measured ? std::optional<Measurement>(*measured) : std::nullopt;
}

}  // namespace

Spec read_spec(const std::filesystem::path& path) {
  const std::string bytes = read_file(path, limits::spec_bytes);
  return at_place(path.string(), [&] { return parse_spec(bytes); });
}

std::vector<Design> design(const Spec& spec, const Execution& execution) {
  const Spec resolved = resolve(spec);

  std::vector<DesignResult> results;
  const auto work = [&](const Workplace& workplace) {
    results = run_designs(resolved, {.with_context = !execution.report.empty()}, workplace);
  };
  execute(execution, work,
          [&] { return design_report(resolved, results, execution.report, execution.journal); });
  std::vector<Design> designs;
  for (const DesignResult& result : results) {
    Design& entry = designs.emplace_back(Design{
        result.target.name, result.target.lambda, result.best.code, result.best.dfr.log2_high,
        result.security.message.bits.value(), result.security.key.bits.value()});
    entry.standing = result.standing();
    entry.decoder = result.setup_to_use();
    entry.refuted = result.is_refuted();
    if (result.measured() != nullptr) entry.measured = *result.measured();
    if (const Recommendation* chosen = result.recommended()) {
      entry.recommended_r = chosen->code().r;
      entry.recommended = chosen->code();
      entry.confirmation = chosen->confirmation;
      entry.recommended_groups = chosen->confirmation.experiment.decoder.groups;
    }
  }
  return designs;
}

std::vector<Verdict> check(const std::vector<ParameterSet>& sets, const CheckOptions& options,
                           const Execution& execution) {
  require_range("the number of sets", sets.size(), 1, limits::points);
  std::vector<AuditRequest> requests;
  for (const auto& [code, target, decoder] : sets) {
    SimulationOptions setup = decoder.value_or(options.decoder);
    setup.method = Method::plain;
    setup.keys = {};
    setup.errors = {};
    requests.push_back(
        {code, resolve(target, options.rule, options.memory_access, options.log2_ciphertexts),
         setup});
  }
  const AuditOptions how{options.effort, options.decoder.seed};
  std::vector<Audit> audits;
  execute(
      execution, [&](const Workplace& workplace) { audits = audit(requests, how, workplace); },
      [&] { return audit_report(audits, ""); });
  std::vector<Verdict> verdicts;
  for (const Audit& set : audits) {
    verdicts.push_back({set.shortfalls(), set.security.message.bits, set.security.key.bits,
                        set.log2_modelled(), set.screen.value_or(Screen()).log2_low(),
                        public_part(set.measured), set.standing(),
                        set.outcome() == Audit::Outcome::unconfirmed});
  }
  return verdicts;
}

Comparison compare(const std::vector<CodeParameters>& codes, const CompareOptions& options,
                   const Execution& execution) {
  const SweepRequest request{codes,
                             options.models,
                             {.spare_iterations = options.spare_iterations,
                              .groups = options.groups,
                              .passes = options.passes,
                              .closing = options.closing},
                             options.simulation};
  Sweep sweep;
  const auto work = [&](const Workplace& workplace) {
    sweep = run_sweep(plan_sweep(request), workplace);
  };
  execute(execution, work, [&] { return sweep_report(sweep, ""); });
  Comparison comparison{.crossings = sweep.crossings};
  for (const SweepPoint& point : sweep.points)
    comparison.points.push_back({point.code, point.dfr, point.lowest, public_part(point.measured)});
  return comparison;
}

}  // namespace bfmax
