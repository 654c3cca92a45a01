#include "command/experiment_options.hpp"
#include "command/session.hpp"
#include "command/shared_options.hpp"
#include "compare/context.hpp"
#include "design/compact.hpp"
#include "input/numbers.hpp"
#include "input/spec_file.hpp"
#include "report/answers.hpp"
#include "report/escape.hpp"
#include "report/findings.hpp"
#include "report/reports.hpp"
#include "report/rows.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace bfmax::commands {
namespace {

namespace fs = std::filesystem;

constexpr double log2_worth_a_compact_design = -40;

// A level that the spec has picks those targets, with their names and bounds. Any other level
// starts from the defaults, since bounds that were meant for another level could be too weak.
std::vector<Target> choose_targets(const std::vector<Target>& targets,
                                   const std::vector<int>& levels) {
  std::vector<Target> chosen;
  for (const int lambda : levels) {
    const std::size_t before = chosen.size();
    for (Target target : targets) {
      if (target.lambda != lambda && target.lambda != 0) continue;
      target.lambda = lambda;
      chosen.push_back(target);
    }
    if (chosen.size() == before) chosen.push_back({.lambda = lambda});
  }
  return chosen;
}

void apply_flags(const Arguments& arguments, Spec& spec) {
  if (arguments.has("lambda"))
    spec.targets = choose_targets(spec.targets, arguments.list("lambda", 1, limits::lambda));
  for (Target& target : spec.targets) {
    if (arguments.has("log2-dfr")) target.log2_dfr = arguments.real("log2-dfr");
    if (arguments.has("attack-bits")) target.attack_bits = arguments.real("attack-bits");
    if (arguments.has("iterations")) target.spare_iterations.reset();
    if (arguments.has("passes")) target.passes.reset();
  }
  if (arguments.has("n0")) spec.n0 = arguments.list("n0", 2, limits::n0);
  if (const auto text = arguments.text("r")) spec.r = parse_range("--r", *text, limits::r);
  if (const auto text = arguments.text("v")) spec.v = parse_range("--v", *text, limits::v);
  if (const auto text = arguments.text("t")) spec.t = parse_range("--t", *text, limits::t);
  choose_decoder("--decoder", arguments.text("decoder"), read_iterations(arguments), spec);
  if (arguments.has("passes")) set_passes(spec, arguments.list("passes", 1, limits::iterations));
  spec.closing = spec.closing || arguments.has("closing");
  spec.compact = spec.compact || arguments.has("compact");
  if (arguments.has("ties")) spec.ties = arguments.choice("ties", Ties::first);
  const KeyFilter filter = read_filter(arguments);
  if (filter.multiplicity) spec.key_filter = filter.multiplicity;
  if (filter.cycles) spec.cycle_filter = filter.cycles;
  spec.minimize = arguments.choice("minimize", spec.minimize);
  spec.rule = arguments.choice("rule", spec.rule);
  spec.memory_access = arguments.choice("memory-access", spec.memory_access);
  spec.log2_ciphertexts = read_log2_ciphertexts(arguments).value_or(spec.log2_ciphertexts);
  spec.seed = read_seed(arguments).value_or(spec.seed);
  if (const auto seed = arguments.count("second-seed", 0, ~std::uint64_t{0}))
    spec.second_seed = seed;
  spec.effort =
      arguments.has("no-validate") ? Effort::none : arguments.choice("effort", spec.effort);
}

using FileReader = std::function<std::string(const std::string& path, std::size_t most_bytes)>;

Spec spec_of(const Arguments& arguments, const FileReader& read) {
  arguments.exclude("no-validate", {"effort"});
  if (arguments.operands.size() > 1)
    bad_input("{} is a second spec file: allowed is one", quote(arguments.operands[1]));
  Spec spec;
  for (const std::string& path : arguments.operands) {
    const std::string bytes = read(path, limits::spec_bytes);
    spec = at_place(input_name(path), [&] { return parse_spec(bytes); });
  }
  apply_flags(arguments, spec);
  spec.compare = spec.compare && !arguments.has("no-compare");
  return resolve(spec);
}

// Only rank 0 need be able to read the spec, and a pipe can be read only once.
bool simulates(const Arguments& arguments) {
  if (arguments.has("no-validate")) return false;
  if (arguments.has("effort")) return arguments.choice("effort", Effort::none) != Effort::none;
  std::error_code absent;
  if (arguments.operands.empty() || arguments.operands[0] == "-" ||
      !fs::is_regular_file(arguments.operands[0], absent))
    return true;
  return spec_of(arguments, read_input).effort != Effort::none;
}

std::optional<fs::path> prepare_folder(const Arguments& arguments) {
  if (arguments.has("out") || arguments.operands.empty()) return prepare_output(arguments);
  const std::string stem = fs::path(arguments.operands[0]).stem();
  fs::path folder =
      fs::path("reports") / (stem.find_first_not_of(".-") == std::string::npos ? "spec" : stem);
  require_writable_folder(folder);
  return folder;
}

// A compact design has one code, which its pilot runs have yet to find.
void announce_validation(std::span<const DesignResult> designs, Session& session) {
  for (const DesignResult& design : designs) {
    if (const std::string text = few_groups_text(design); !text.empty())
      session.warn(design.label() + ": " + text);
  }
  if (designs[0].spec.effort == Effort::none || designs[0].spec.compact) return;
  session.preview({design_table(designs), answers(designs)});
  session.note("these are the model's optima; now checking them against the real decoder");
}

void explain(const DesignResult& design, Session& session) {
  const std::string label = design.label() + ": ";
  for (const std::string& text : limit_texts(design)) session.warn(label + text);
  for (const std::string& text : design.omissions) session.warn(label + text);
  for (const std::string& text : {next_smaller_text(design), ranking_text(design)}) {
    if (!text.empty()) session.note(label + text);
  }
  const bool out_of_range = design.recommended() != nullptr && !design.recommended()->in_range;
  if (design.has_no_answer() || out_of_range || design.trusts_a_far_off_model()) {
    session.warn(label + advice_text(design));
  } else {
    session.note(label + advice_text(design));
  }
}

void suggest_the_next_step(std::span<const DesignResult> designs, const Session::Folder& folder,
                           Session& session) {
  if (!designs[0].spec.compact && designs[0].target.log2_dfr <= log2_worth_a_compact_design)
    session.note(fmt::format("--compact gives the smallest keys, in {} passes", usual_passes));
  for (const DesignResult& design : designs) {
    if (!folder || design.recommended() == nullptr || design.setup().ties != Ties::first ||
        design.best.code.n0 > limits::n0_for_export)
      continue;
    session.note(fmt::format(
        "to write it in C: bfmax export {}{} {}", shell_word(folder->string()),
        designs.size() == 1 ? ""
                            : fmt::format(" --name {} --n0 {}", shell_word(design.target.name),
                                          design.best.code.n0),
        design.best.code.n0 == 2 && design.code_to_use().r <= limits::r_for_a_kem
            ? "--kem --out kem"
            : "--out decoder"));
    return;
  }
}

Exit run_design(const Arguments& arguments, Session& session) {
  warn_of_thousands(arguments, session);
  Spec spec = spec_of(arguments, std::bind_front(&Session::read, &session));
  const bool validates = spec.effort != Effort::none;
  const std::optional<fs::path> folder = prepare_folder(arguments);
  std::optional<fs::path> journal = arguments.text("journal");
  if (validates && !journal && folder && spec.compact) journal = *folder / "runs.journal.gz";
  const bool own_journal = validates && !journal && folder;
  if (own_journal) journal = *folder / "unfinished.journal";
  spec.compare = spec.compare && folder;

  if (validates && journal) session.open_journal(*journal);

  std::shared_ptr<void> keep_the_counts;
  DesignWishes wishes{arguments.has("trade-off"), session.wants_report(folder)};
  wishes.on_found = [&](std::span<const DesignResult> optima) {
    announce_validation(optima, session);
    keep_the_counts = session.defer_interrupts();
  };
  wishes.on_validated = [&](std::span<const DesignResult> found) {
    keep_the_counts.reset();
    session.print(
        {wishes.with_trade_off ? trade_off_table(found) : design_table(found), answers(found)});
    keep_the_counts = session.defer_interrupts();
  };
  std::vector<DesignResult> designs;
  try {
    designs = run_designs(spec, wishes, session.workplace());
  } catch (const Error& error) {
    const bool is_useless = own_journal && error.kind() != Error::Kind::cancelled &&
                            session.workplace().journal->contents().rows.empty();
    if (is_useless) fs::remove(journal.value());
    throw;
  }
  keep_the_counts.reset();
  for (const DesignResult& design : designs) explain(design, session);
  session.offer_report(folder, [&] {
    return design_report(spec, designs, folder.value_or(""), journal.value_or(""));
  });
  if (own_journal) fs::remove(journal.value());
  suggest_the_next_step(designs, folder, session);
  return std::ranges::any_of(designs, &DesignResult::has_no_answer) ? Exit::answer_is_no
                                                                    : Exit::done;
}

}  // namespace

Command design_command() {
  return {
      .name = "design",
      .summary = "Find the smallest secure code, check it by simulation and write a report",
      .operand = "SPEC",
      .options =
          std::vector<Option>{
              {"lambda", "LIST",
               "Security levels; needed without a SPEC file. Flags override the file"}} +
          target_options() +
          std::vector<Option>{
              {"compact", "",
               "The smallest keys: BF-Max with a closing pass and both filters, in 7 passes"},
              choice_option<Model>("decoder", "The decoder to design for (default bfmax)"),
              {"iterations", "t+K",
               "BF-Max with K spare iterations, which allow a smaller code (default t)"},
              {"passes", "LIST",
               "Passes of BF-Max, spare ones included; each number gets a design"},
              closing_option(),
              choice_option<Ties>("ties",
                                  "Which of the bits with the largest counter bfmax flips (default "
                                  "first in passes, else random)"),
              key_filter_option(),
              cycle_filter_option(),
              {"n0", "LIST", "Numbers of blocks, each with a design of its own (default 2)"},
              {"r", "LIST", "Block sizes to search: a number, a list or a range LOW:HIGH[:STEP]"},
              {"v", "LIST", "Column weights to search"},
              {"t", "LIST", "Error weights to search"},
              choice_option<Objective>("minimize",
                                       "The least r (default), or the fewest decoder operations"),
              choice_option<Effort>("effort", "Size of the validation (default standard)"),
              {"no-validate", "", "Run no simulation"},
              seed_option(),
              {"second-seed", "S",
               "Measure the recommended code again with it, and report that run"},
              journal_option(),
              {"out", "DIR", "Write the report there (default reports/NAME for a spec NAME.toml)"},
              {"no-compare", "", "Leave the other decoders out of the report"},
              {"trade-off", "",
               "Print the least r and the decoder's cost for several v, in place of the design"}},
      .example = "bfmax design --lambda 128 --compact --no-validate",
      .run = run_design,
      .simulates = simulates};
}

}  // namespace bfmax::commands
