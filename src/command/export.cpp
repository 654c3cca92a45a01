#include "export/export.hpp"

#include "command/experiment_options.hpp"
#include "command/session.hpp"
#include "command/shared_options.hpp"
#include "design/compact.hpp"
#include "input/decoding.hpp"
#include "input/json.hpp"
#include "input/report_upgrade.hpp"
#include "report/escape.hpp"
#include "report/rows.hpp"
#include "support/limits.hpp"

namespace bfmax::commands {
namespace {

std::optional<Profile> read_profile(const Arguments& arguments) {
  arguments.require_for("kem", {"profile"});
  if (!arguments.has("kem")) return std::nullopt;
  return arguments.choice("profile", Profile::bfmax);
}

// A KEM for which no decoder is named gets that of a compact design whose level is t.
SimulationOptions read_setup(const Arguments& arguments, int t) {
  SimulationOptions setup = read_decoder_options(arguments);
  if (read_profile(arguments) == Profile::bike && filter_of(setup))
    bad_input("--profile bike cannot have a filter: BIKE takes every key");
  if (arguments.has("kem") && !arguments.has("iterations") && !arguments.has("groups") &&
      !arguments.has("passes") && !setup.closing) {
    setup.spare_iterations = usual_spare_flips(-t, t);
    setup.passes = std::min(usual_passes, t + 1);
    setup.closing = true;
  }
  return setup;
}

ReportedDesign design_of_flags(const Arguments& arguments) {
  for (const char* name : {"lambda", "name"}) {
    if (arguments.has(name)) bad_input("--{} picks a design of a REPORT, and none is given", name);
  }
  const auto needed = [&](const std::string& name, int most) {
    if (!arguments.has(name))
      bad_input("--{} is missing: give --r, --v and --t, or a REPORT", name);
    return arguments.integer(name, 1, most).value();
  };
  if (arguments.choice("ties", Ties::first) != Ties::first)
    bad_input("--ties = random cannot be exported: allowed is first");
  const CodeParameters code{arguments.integer("n0", 2, limits::n0).value_or(2),
                            needed("r", limits::r), needed("v", limits::v), needed("t", limits::t)};
  return {.code = code, .setup = read_setup(arguments, code.t)};
}

ReportedDesign only_match(std::span<const ReportedDesign> designs, const Arguments& arguments) {
  std::vector<ReportedDesign> matches;
  std::vector<std::string> all;
  for (const ReportedDesign& design : designs) {
    all.push_back(fmt::format("{} (lambda = {}, n0 = {})", quote(design.name), design.lambda,
                              design.code.n0));
    if (arguments.integer("lambda", 1, limits::lambda).value_or(design.lambda) == design.lambda &&
        arguments.integer("n0", 2, limits::n0).value_or(design.code.n0) == design.code.n0 &&
        arguments.text("name").value_or(design.name) == design.name)
      matches.push_back(design);
  }
  if (matches.size() != 1)
    bad_input("{} designs fit: choose one of {} with --lambda, --n0 or --name", matches.size(),
              in_words(all));
  if (matches[0].decoder != "bfmax")
    bad_input("the design is for decoder = {}: allowed is bfmax", quote(matches[0].decoder));
  return matches[0];
}

// Why the report did not measure the decoder that would be exported; empty if it did.
std::string why_unmeasured(const ReportedDesign& design) {
  if (design.is_altered)
    return "its figures are not those of a run of this code and decoder, so it has been altered";
  if (!design.is_validated) return "it has no validation";
  if (!design.measured) return "it confirms no code for this design";
  return design.setup.ties == Ties::first
             ? ""
             : "it measured random ties, and the export's go to the first bit";
}

ReportedDesign design_of_report(const Arguments& arguments, Session& session) {
  if (arguments.operands.size() > 1)
    bad_input("{} is a second report: allowed is one", quote(arguments.operands[1]));
  for (const char* name : {"r", "v", "t", "iterations", "groups", "passes", "closing", "ties",
                           "key-filter", "cycle-filter"}) {
    if (arguments.has(name)) bad_input("--{} cannot be given with a REPORT, which sets it", name);
  }
  std::error_code absent;
  std::filesystem::path folder = arguments.operands[0];
  if (is_regular_file(folder, absent)) folder = folder.parent_path();
  const auto read = [&](const std::string& name) {
    return session.read(folder / name, limits::table_bytes);
  };
  const auto read_designs = [&] {
    return read_design_file(parse_json(decode_text(read("design.json"))));
  };
  ReportedDesign design = only_match(exists(folder / "design.json", absent)
                                         ? at_place((folder / "design.json").string(), read_designs)
                                         : upgraded_report(read),
                                     arguments);
  if (equivalent(folder / ".", arguments.options.at("out"), absent))
    bad_input("--out is the report's own folder: give the decoder one of its own");

  const std::string cause = why_unmeasured(design);
  if (read_profile(arguments) == Profile::bike && filter_of(design.setup)) {
    if (!arguments.has("unmeasured"))
      throw Error(Error::Kind::no_solution,
                  "the report measured filtered keys, and --profile bike takes every key; "
                  "--unmeasured exports it with no DFR");
    set_filter(design.setup, {});
  } else if (cause.empty()) {
    return design;
  } else if (!arguments.has("unmeasured")) {
    throw Error(
        Error::Kind::no_solution,
        fmt::format("the report did not measure this decoder: {}. `bfmax design {} --lambda {} "
                    "--ties first --effort {} --out measured` "
                    "would; --unmeasured exports it with no DFR",
                    cause, shell_word((folder / "spec.toml").string()), design.lambda,
                    design.is_validated && !design.measured && !design.is_altered ? "thorough"
                                                                                  : "standard"));
  }
  design.measured.reset();
  if (is_confirmed(design.standing)) design.standing = Standing::modelled;
  return design;
}

Exit run_export(const Arguments& arguments, Session& session) {
  if (!arguments.has("out")) bad_input("--out is missing: name the folder to write");
  const std::optional<Profile> kem = read_profile(arguments);
  const ReportedDesign design = arguments.operands.empty() ? design_of_flags(arguments)
                                                           : design_of_report(arguments, session);
  const Export exported = export_of(design, kem, arguments.text("prefix"));
  const Experiment& experiment = exported.experiment;
  const KeyFilter& filter = exported.filter;
  const std::filesystem::path folder = prepare_output(arguments).value();
  const Activity activity(session.monitor(), "making the test vectors");
  std::vector<OutputFile> files = export_files(exported);
  require_own_folder(folder, files);
  session.offer_report(folder, [&] { return files; });

  const ReportedRate rate = design.measured.value_or(ReportedRate());
  const auto figure = [](const char* column, const std::string& text) {
    return Field{column, {text, TableCell::Kind::number}, Shown::if_filled};
  };
  Table table;
  table.add(code_fields(design.code) + Row{iterations_field(experiment.decoder, Shown::always)} +
            pass_fields(experiment.decoder.groups, experiment.decoder.spare(design.code.t)) +
            Row{figure("measured_log2_dfr", rate.log2_dfr),
                figure("measured_log2_low", rate.log2_low),
                figure("measured_log2_high", rate.log2_high),
                {"key_filter", whole(filter.multiplicity), Shown::if_filled},
                {"standing", text_cell(name_of(design.standing))}} +
            closing_fields(experiment.decoder.closing, filter) +
            Row{{"profile", text_cell(kem ? name_of(*kem) : ""), Shown::if_filled},
                {"prefix", text_cell(exported.prefix), Shown::never}});
  session.print({table});
  if (!design.measured)
    session.warn("this decoder has no measured DFR: README.md says how to measure it");
  if (kem)
    session.note(
        fmt::format("this is research code, with no audit. To build and check it: make -C {} check",
                    shell_word(folder.string())));
  if (filter && !kem)
    session.warn(fmt::format("its DFR holds only if key generation applies {}: README.md says how",
                             describe(filter)));
  if (!rate.caveat.empty()) session.note(rate.caveat);
  return Exit::done;
}

}  // namespace

Command export_command() {
  return {.name = "export",
          .summary = "Write BF-Max or a whole KEM as constant-time C, for a design or for any code",
          .operand = "REPORT",
          .options = {{"out", "DIR", "Write the C there"},
                      {"kem", "", "Write a whole KEM, with NIST's interface"},
                      choice_option<Profile>(
                          "profile", "Of the KEM: bike is BIKE 5.1 byte for byte (default bfmax)"),
                      {"prefix", "NAME",
                       "What its symbols start with (default: a digest of its parameters)"},
                      {"lambda", "L", "The level of the design, if the REPORT has several"},
                      {"name", "NAME", "Its name, likewise"},
                      {"n0", "N", "The number of blocks (default 2, or as in the REPORT)"},
                      {"r", "N", "Without a REPORT: the block size"},
                      {"v", "N", "The column weight"},
                      {"t", "N", "The error weight"},
                      {"iterations", "t+K",
                       "The flips in all (default t; for a KEM, t+2k with a closing pass)"},
                      groups_option(),
                      passes_option(),
                      closing_option(),
                      key_filter_option(),
                      cycle_filter_option(),
                      {"ties", "first", "Always to the lowest index"},
                      {"unmeasured", "",
                       "Export from a REPORT that did not measure this very decoder"}},
          .example = "bfmax export reports/compact --lambda 128 --kem --out kem",
          .run = run_export};
}

}  // namespace bfmax::commands
