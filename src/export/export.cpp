#include "export/export.hpp"

#include <bit>

#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "export/sources.hpp"
#include "export/vectors.hpp"
#include "model/groups.hpp"
#include "report/phrases.hpp"
#include "run/setup.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr int least_counter_bits = 3;  // which its adders write

std::string parameters_text(const Experiment& experiment) {
  const auto [n0, r, v, t] = experiment.code;
  const DecoderSettings& decoder = experiment.decoder;
  const SpareFlips spare = decoder.spare(t);
  const std::vector<std::pair<std::string_view, std::string>> macros = {
      {"N0", fmt::format("{} /* circulant blocks */", n0)},
      {"R", fmt::format("{} /* their size */", r)},
      {"V", fmt::format("{} /* their column weight */", v)},
      {"T", fmt::format("{} /* the error weight */", t)},
      {"COUNTER_BITS",
       std::to_string(std::max(least_counter_bits, static_cast<int>(std::bit_width(0U + v))))},
      {"SINGLE_FLIPS",
       fmt::format("{:d} /* whether every pass flips one bit */", decoder.groups.empty())},
      {"GROUPS", fmt::format("{{{}}} /* the flips of each pass, up to t */",
                             decoder.groups.empty() ? "1" : join(decoder.groups, ", "))},
      {"SPARE_FLIPS",
       fmt::format("{} /* those that follow, in pairs unless flips are single */", spare.count)},
      {"CLOSING", fmt::format("{:d} /* whether one closing pass makes them all */", spare.closing)},
      {"PASSES", std::to_string(count_passes(decoder.groups, spare).value_or(decoder.iterations))}};
  std::string text = fmt::format(
      "/* Written by bfmax {}. A failure rate holds for these very values. */\n"
      "#ifndef BFMAX_PARAMETERS_H\n#define BFMAX_PARAMETERS_H\n\n",
      version());
  for (const auto& [name, value] : macros)
    text += fmt::format("#define BFMAX_{} {}\n", name, value);
  return text + "\n#endif\n";
}

std::string keys_text(const KeyFilter& filter) {
  std::vector<std::string> faults;
  if (filter.multiplicity)
    faults.push_back(
        fmt::format("in which a distance within a block, or a shift between two, occurs {} times",
                    *filter.multiplicity));
  if (filter.cycles)
    faults.push_back(
        fmt::format("that has more than {} four-cycles for each shift", *filter.cycles));
  if (faults.empty()) return "all keys";
  return fmt::format("the keys that pass {}. **Key generation must reject every key {}**",
                     describe(filter), join(faults, ", and every key "));
}

std::string rate_text(const Experiment& experiment, const std::optional<ReportedRate>& measured,
                      const KeyFilter& filter) {
  const DecoderSettings& decoder = experiment.decoder;
  if (!measured)
    return fmt::format(
        "**There is no measured failure rate (DFR) for this decoder.** Measure it before you use "
        "it:\n\n"
        "```sh\nbfmax simulate --n0 {} --r {} --v {} --t {} --iterations {}{} --ties first {}\n```",
        experiment.code.n0, experiment.code.r, experiment.code.v, experiment.code.t,
        decoder.iterations, decoder.groups.empty() ? "" : " --groups " + join(decoder.groups, ","),
        decoder.closing ? "--closing --method ensemble" : "--method anneal");
  if (measured->basis == Standing::ensemble)
    return fmt::format(
        "**Its failure rate (DFR) is at most 2^{}, with the standing *ensemble*.** That is no "
        "measurement of this code: it is a bound on random regular codes, estimated at 2^{}, with "
        "heuristic allowances for real keys. It is meant for uniform errors and {}.",
        measured->log2_high, measured->log2_dfr, keys_text(filter));
  const std::string figure =
      measured->log2_dfr.empty()
          ? fmt::format("under 2^{}", measured->log2_high)
          : fmt::format("2^{}, with the 95% interval from 2^{} to 2^{}", measured->log2_dfr,
                        measured->log2_low, measured->log2_high);
  return fmt::format(
      "**Its measured failure rate (DFR) is {}.** That is the average over uniform errors and {}. "
      "A measurement is evidence and no proof: it can miss a class of failures, and then errs "
      "low.{}",
      figure, keys_text(filter), measured->caveat.empty() ? "" : " " + measured->caveat);
}

std::string page_text(const Experiment& experiment, std::string_view rate) {
  return fmt::format(
      "# BF-Max in constant time\n\nThis is {}, for the quasi-cyclic code with {}. bfmax {} wrote "
      "it, under the MIT licence.\n\n{}\n\n{}",
      decoder_name(experiment), describe(experiment.code), version(), rate,
      exported_source("interface.md"));
}

}  // namespace

Experiment exported_experiment(const CodeParameters& code, SimulationOptions setup) {
  validate(code);
  require_range("n0 (for an export)", code.n0, 2, limits::n0_for_export);
  setup.ties = Ties::first;
  setup.key_filter.reset();
  setup.cycle_filter.reset();
  Experiment experiment = make_experiment(code, setup, Engine::reference);
  require_range("iterations (for an export)", experiment.decoder.iterations, code.t,
                limits::iterations);
  return experiment;
}

std::vector<OutputFile> export_files(const Experiment& experiment,
                                     const std::optional<ReportedRate>& measured,
                                     const KeyFilter& filter) {
  std::vector<OutputFile> files = {{"parameters.h", parameters_text(experiment)},
                                   {"vectors.h", test_vectors(experiment)}};
  for (const char* name :
       {"decoder.c", "decoder.h", "lanes.h", "check.c", "plugin.c", "plugin.h", "LICENSE"})
    files.push_back({name, std::string(exported_source(name))});
  files.push_back({"README.md", page_text(experiment, rate_text(experiment, measured, filter))});
  return files;
}

bool is_an_export(const std::filesystem::path& folder) {
  std::error_code absent;
  return is_regular_file(folder / "parameters.h", absent) &&
         read_file(folder / "parameters.h", limits::table_bytes)
                 .find("#define BFMAX_PARAMETERS_H") != std::string::npos;
}

}  // namespace bfmax
