#include "cli/experiment_options.hpp"
#include "cli/session.hpp"
#include "cli/shared_options.hpp"
#include "cli/signals.hpp"
#include "code/parameters.hpp"
#include "design/measurer.hpp"
#include "report/phrases.hpp"
#include "report/reports.hpp"
#include "report/rows.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace bfmax::cli {
namespace {

// Flags override the file. A row's own bounds belong to its own lambda, and go when that does.
FullTarget read_target(const Arguments& arguments, const PointRow& row, Session& session) {
  Target target = row.target;
  const int lambda = arguments.integer("lambda", 1, limits::lambda).value_or(target.lambda);
  if (lambda == 0)
    bad_input(
        "--lambda is missing: give a security level from 1 to {}, or a column lambda in --points",
        limits::lambda);
  if (target.lambda != 0 && target.lambda != lambda) {
    session.warn("--lambda overrides the lambda and the targets of some rows of the file");
    target = {.name = target.name};
  }
  target.lambda = lambda;
  if (arguments.has("log2-dfr")) target.log2_dfr = arguments.real("log2-dfr");
  if (arguments.has("attack-bits")) target.attack_bits = arguments.real("attack-bits");
  const SecurityRule rule = arguments.choice("rule", SecurityRule::nist);
  const MemoryAccess access = arguments.choice("memory-access", MemoryAccess::constant);
  if (row.line == 0) return resolve(target, rule, access);
  return at_place(fmt::format("the set on line {}", row.line),
                  [&] { return resolve(target, rule, access); });
}

Effort read_effort(const Arguments& arguments, Model decoder) {
  arguments.require_for("measure", {"effort", "journal"});
  if (!arguments.has("measure")) return Effort::none;
  if (decoder != Model::bfmax)
    bad_input("--measure does not work with --decoder {}: allowed is bfmax", name_of(decoder));
  return arguments.choice("effort", Effort::standard);
}

Exit run_check(const Arguments& arguments, Session& session) {
  const Model decoder = read_model(arguments, "decoder", Model::bfmax);
  const Effort effort = read_effort(arguments, decoder);
  const std::uint64_t seed = read_seed(arguments).value_or(1);
  std::vector<Audit> audits;
  for (const PointRow& row : read_points(arguments, Columns::and_target, session)) {
    validate(row.code, {.model = decoder});
    if (effort != Effort::none)
      make_experiment(row.code, {.method = Method::rare});  // refuses what it cannot run
    audits.push_back({.target = read_target(arguments, row, session), .code = row.code});
  }
  const auto folder = prepare_output(arguments);
  if (const auto path = arguments.text("journal")) session.open_journal(*path);

  audits = parallel_map(session.monitor(), "checking", audits,
                        [&](const Audit& set) { return audit(set.code, set.target, decoder); });
  for (std::size_t i = 0; effort != Effort::none && i < audits.size(); ++i) {
    const DeferInterrupts keep_the_counts;
    const Measurer measurer(effort, seed, session.workplace(),
                            fmt::format("set {} of {}", i + 1, audits.size()));
    session.explain(audits[i].measured.emplace(
        measurer.decide_closely(audits[i].code, audits[i].target.log2_dfr)));
  }
  audits = parallel_map(session.monitor(), "planting near-codewords", audits,
                        [&](const Audit& set) { return screened(set, seed); });
  session.print(audit_table(audits));
  session.note(audit_scope);
  const auto passes = [](const Audit& audit) { return audit.shortfalls().empty(); };
  if (decoder == Model::bfmax && effort == Effort::none && std::ranges::any_of(audits, passes)) {
    session.warn(
        "a pass here rests on the BF-Max formula, which is often optimistic by a few bits: "
        "--measure runs the real decoder");
  }
  if (audits[0].target.bounds.rule_of_thumb_bits && !std::ranges::all_of(audits, passes))
    session.note("BIKE's own levels 1 and 3 miss its rule of thumb, taken exactly, by under a bit");
  if (decoder == Model::bf2 && std::ranges::any_of(audits, passes)) session.warn(weak_key_caveat);
  for (const Audit& set : audits) {
    if (set.floor && !fits_memory(set.code))
      session.warn(describe(set.code) + " is too large to be screened for a floor");
  }
  if (folder)
    session.write_report(*folder, audit_report(audits, reproducing_command("check", arguments)));
  return std::ranges::all_of(audits, passes) ? Exit::done : Exit::answer_is_no;
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "Audit parameter sets; exit 1 if one falls short",
      .options = point_options() +
                 std::vector<Option>{
                     {"lambda", "L", "Security level (default: the column lambda of --points)"}} +
                 target_options() +
                 std::vector<Option>{
                     choice_option<Model>("decoder",
                                          "The decoder that the verdict is for (default bfmax)"),
                     {"out", "DIR", "Write a report there"},
                     {"measure", "",
                      "Measure BF-Max; its upper limit then decides, in place of the formula"},
                     choice_option<Effort>("effort", "Size of that measurement (default standard)"),
                     seed_option(),
                     journal_option()},
      .example = "bfmax check --r 44909 --v 79 --t 127 --lambda 128",
      .run = run_check,
      .simulates = [](const Arguments& arguments) { return arguments.has("measure"); }};
}

}  // namespace bfmax::cli
