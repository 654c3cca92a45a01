#include "export/export.hpp"

#include "command/experiment_options.hpp"
#include "command/session.hpp"
#include "command/shared_options.hpp"
#include "design/spec.hpp"
#include "input/spec_file.hpp"
#include "report/rows.hpp"
#include "support/limits.hpp"

namespace bfmax::commands {
namespace {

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
  return {{arguments.integer("n0", 2, limits::n0).value_or(2), needed("r", limits::r),
           needed("v", limits::v), needed("t", limits::t)},
          read_decoder_options(arguments)};
}

ReportedDesign design_of_report(const Arguments& arguments, Session& session) {
  if (arguments.operands.size() > 1)
    bad_input("{} is a second report: allowed is one", quote(arguments.operands[1]));
  for (const char* name : {"r", "v", "t", "iterations", "groups", "passes", "ties"}) {
    if (arguments.has(name)) bad_input("--{} cannot be given with a REPORT, which sets it", name);
  }
  std::filesystem::path folder = arguments.operands[0];
  if (std::error_code absent; is_regular_file(folder, absent)) folder = folder.parent_path();
  const auto read = [&](const char* name, std::size_t most_bytes, const auto& parse) {
    const std::string bytes = session.read(folder / name, most_bytes);
    return at_place((folder / name).string(), [&] { return parse(bytes); });
  };
  const DesignChoice choice{arguments.integer("lambda", 1, limits::lambda),
                            arguments.integer("n0", 2, limits::n0), arguments.text("name")};
  ReportedDesign design = read("designs.csv", limits::table_bytes, [&](const std::string& bytes) {
    return parse_reported_design(bytes, choice);
  });
  if (!design.measured && read("spec.toml", limits::spec_bytes, parse_spec).effort != Effort::none)
    throw Error(Error::Kind::no_solution,
                "the report confirms no code for this design, so there is none to export");
  if (std::error_code absent; equivalent(folder / ".", arguments.options.at("out"), absent))
    bad_input("--out is the report's own folder: give the decoder one of its own");
  return design;
}

// Its README.md and LICENSE must not replace those of a project.
void refuse_foreign_files(const std::filesystem::path& folder, std::span<const OutputFile> files) {
  std::error_code absent;
  if (exists(folder / "parameters.h", absent) && exists(folder / "lanes.h", absent)) return;
  for (const OutputFile& file : files) {
    if (exists(folder / file.name, absent))
      bad_input(
          "{} is not of an earlier export, and would be replaced: give --out a folder of its own",
          (folder / file.name).string());
  }
}

Exit run_export(const Arguments& arguments, Session& session) {
  if (!arguments.has("out")) bad_input("--out is missing: name the folder to write");
  const ReportedDesign design = arguments.operands.empty() ? design_of_flags(arguments)
                                                           : design_of_report(arguments, session);
  const Experiment experiment = exported_experiment(design.code, design.setup);
  const std::filesystem::path folder = prepare_output(arguments).value();
  const Activity activity(session.monitor(), "making the test vectors");
  std::vector<OutputFile> files = export_files(experiment, design.measured);
  refuse_foreign_files(folder, files);
  session.offer_report(folder, [&] { return files; });

  const bool is_measured = holds_for_the_export(design.measured);
  const ReportedRate rate = is_measured ? design.measured.value() : ReportedRate();
  const auto figure = [](const char* column, const std::string& text) {
    return Field{column, {text, TableCell::Kind::number}, Shown::if_filled};
  };
  Table table;
  table.add(code_fields(design.code) + Row{iterations_field(experiment.decoder, Shown::always)} +
            pass_fields(experiment.decoder.groups, experiment.decoder.iterations - design.code.t) +
            Row{figure("measured_log2_dfr", rate.log2_dfr),
                figure("measured_log2_low", rate.log2_low),
                figure("measured_log2_high", rate.log2_high),
                {"key_filter", whole(rate.key_filter), Shown::if_filled}});
  session.print({table});
  if (!is_measured)
    session.warn(design.measured
                     ? "this decoder has no measured DFR: the design was measured with random ties"
                     : "this decoder has no measured DFR: README.md says how to measure it");
  return Exit::done;
}

}  // namespace

Command export_command() {
  return {.name = "export",
          .summary = "Write BF-Max as constant-time C, for a design's report or for any code",
          .operand = "REPORT",
          .options = {{"out", "DIR", "Write the decoder there"},
                      {"lambda", "L", "The level of the design, if the REPORT has several"},
                      {"name", "NAME", "Its name, likewise"},
                      {"n0", "N", "The number of blocks (default 2, or as in the REPORT)"},
                      {"r", "N", "Without a REPORT: the block size"},
                      {"v", "N", "The column weight"},
                      {"t", "N", "The error weight"},
                      {"iterations", "t+K", "The flips in all (default t)"},
                      groups_option(),
                      passes_option(),
                      {"ties", "first", "Always to the lowest index"}},
          .example = "bfmax export reports/compact --lambda 128 --out decoder",
          .run = run_export};
}

}  // namespace bfmax::commands
