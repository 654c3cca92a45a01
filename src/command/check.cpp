#include "code/parameters.hpp"
#include "command/experiment_options.hpp"
#include "command/session.hpp"
#include "command/shared_options.hpp"
#include "design/measurer.hpp"
#include "model/models.hpp"
#include "report/answers.hpp"
#include "report/phrases.hpp"
#include "report/reports.hpp"
#include "report/rows.hpp"
#include "run/setup.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace bfmax::commands {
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
  return resolve(target, rule, access, read_log2_ciphertexts(arguments).value_or(0));
}

// A flag replaces the row's setting of the same name.
SimulationOptions read_setup(const Arguments& arguments, const PointRow& row) {
  Arguments merged = arguments;
  for (const auto& [name, value] : row.decoder) {
    const bool is_replaced = (name == "groups" && arguments.has("passes")) ||
                             (name == "passes" && arguments.has("groups"));
    if (!is_replaced) merged.options.try_emplace(name, value);
  }
  return read_decoder_options(merged);
}

AuditRequest read_set(const Arguments& arguments, const PointRow& row, Effort effort,
                      Session& session) {
  const FullTarget target = read_target(arguments, row, session);
  const auto read = [&] {
    AuditRequest set{row.code, target, read_setup(arguments, row)};
    validate(set, effort);
    return set;
  };
  return row.line == 0 ? read() : at_place(fmt::format("the set on line {}", row.line), read);
}

Effort read_effort(const Arguments& arguments) {
  arguments.require_for("measure", {"effort"});
  return arguments.has("measure") ? arguments.choice("effort", Effort::standard) : Effort::none;
}

void explain(std::span<const Audit> audits, Session& session) {
  for (const Audit& set : audits) {
    if (set.measured) session.explain(*set.measured);
  }
  session.note(audit_scope);
  for (const Audit& set : audits) {
    if (set.trusts_a_far_off_model()) session.warn(row_of(set.model.value()).warning);
    if (!set.security.resists() && set.target.bounds.rule_of_thumb_bits)
      session.note(
          "BIKE's own levels 1 and 3 miss its rule of thumb, taken exactly, by under a bit");
    if (set.security.filter) session.note(filter_text(*set.security.filter));
    if (set.screen && !fits_memory(set.code))
      session.warn(describe(set.code) + " is too large to be screened for a floor");
  }
}

Exit run_check(const Arguments& arguments, Session& session) {
  const AuditOptions options{read_effort(arguments), read_seed(arguments).value_or(1)};
  std::vector<AuditRequest> sets;
  read_decoder_options(arguments);  // so that a mistake in a flag is not blamed on a row
  const Columns columns =
      arguments.has("decoder") || arguments.plugin ? Columns::and_target : Columns::and_decoder;
  for (const PointRow& row : read_points(arguments, columns, session))
    sets.push_back(read_set(arguments, row, options.effort, session));
  const auto folder = prepare_output(arguments);
  if (const auto path = arguments.text("journal")) session.open_journal(*path);

  auto keep_the_counts = session.defer_interrupts();
  const std::vector<Audit> audits = audit(sets, options, session.workplace());
  keep_the_counts.reset();
  session.print({audit_table(audits), answers(audits)});
  explain(audits, session);
  session.offer_report(
      folder, [&] { return audit_report(audits, reproducing_command("check", arguments)); });
  return std::ranges::all_of(audits, &Audit::passes) ? Exit::done : Exit::answer_is_no;
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "Audit parameter sets; exit 1 if one fails or is unconfirmed",
      .options = point_options() +
                 std::vector<Option>{
                     {"lambda", "L", "Security level (default: the column lambda of --points)"}} +
                 target_options() + decoder_options() +
                 std::vector<Option>{
                     {"out", "DIR", "Write a report there"},
                     {"measure", "",
                      "Measure every set, however long that takes (default: those that hold on "
                      "paper, if it takes under a minute)"},
                     choice_option<Effort>("effort", "Size of that measurement (default standard)"),
                     seed_option(),
                     journal_option()},
      .example = "bfmax check --r 46027 --v 79 --t 127 --lambda 128",
      .run = run_check,
      .simulates = [](const Arguments& arguments) { return arguments.has("measure"); }};
}

}  // namespace bfmax::commands
