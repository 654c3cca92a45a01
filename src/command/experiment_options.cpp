#include "command/experiment_options.hpp"

#include "command/shared_options.hpp"
#include "decoder/decoders.hpp"
#include "input/numbers.hpp"
#include "run/methods.hpp"
#include "run/setup.hpp"
#include "support/limits.hpp"

namespace bfmax::commands {
namespace {

std::vector<double> read_coefficients(const Arguments& arguments) {
  std::vector<double> values;
  if (const auto list = arguments.text("coefficients")) {
    for (const std::string_view part : split(*list, ','))
      values.push_back(parse_real("--coefficients", part));
  }
  return values;
}

}  // namespace

Option iterations_option() {
  return {"iterations", "I", "Iteration limit; for bfmax also t+K (default: the decoder's own)"};
}

Option groups_option() {
  return {"groups", "G1,G2", "For bfmax in passes: how many bits each flips; they add up to t"};
}

Option passes_option() {
  return {"passes", "P",
          "For bfmax in this many passes, spare ones included; it chooses the groups"};
}

Option closing_option() {
  return {"closing", "",
          "For bfmax in passes with t+2k iterations: one closing pass makes all 2k spare flips"};
}

void read_passes(const Arguments& arguments, SimulationOptions& options) {
  arguments.exclude("groups", {"passes"});
  options.groups = arguments.list("groups", 1, limits::t);
  options.passes = arguments.integer("passes", 1, limits::iterations);
  options.closing = arguments.has("closing");
}

Option ties_option() {
  return choice_option<Ties>(
      "ties", "Which of the bits with the largest counter bfmax flips (default random)");
}

Option key_filter_option() {
  return {"key-filter", "T", "Reject keys in which a distance or a shift occurs T times"};
}

Option cycle_filter_option() {
  return {"cycle-filter", "C", "Reject keys with more than C four-cycles for each shift"};
}

std::vector<Option> settings_options() {
  return {
      {"decoder", join(decoder_names(), "|"),
       "The decoder (default bfmax), or the path of a plug-in, with a slash"},
      {"decoder-options", "TEXT", "For a plug-in: is given to its bfmax_open"},
      iterations_option(),
      groups_option(),
      passes_option(),
      closing_option(),
      {"thresholds", "B1,B2", "For bf; the last one repeats (default: the model's best)"},
      {"coefficients", "LIST",
       "Of the rule for the thresholds, such as C0,C1 for bgf (default: published, or else "
       "derived)"},
      ties_option(),
      {"lookup", "", "After each iteration, finish if the syndrome is that of a near-codeword"}};
}

std::vector<Option> decoder_options() {
  return settings_options() + std::vector{key_filter_option(), cycle_filter_option()};
}

std::vector<Option> experiment_options() {
  return decoder_options() +
         std::vector<Option>{
             {"keys", "CLASS", "uniform (default), type1:F, type2:M, type3:M or gathering:M,EPS"},
             {"errors", "CLASS",
              "uniform (default), near-codeword:U, two-near-codewords:U, codeword:U or "
              "half-codeword:U"},
             {"method", join(all_names<Method>(), "|"),
              "Count failures (default), or reach rarer ones: rare for bfmax with t iterations, "
              "anneal for bfmax with more or in passes, split for any decoder, ensemble for a "
              "bound on bfmax with a closing pass"},
             {"trials", "N", "Stop after N trials"},
             {"failures", "F", "Stop at the F-th failure"},
             seed_option(),
             journal_option()};
}

Option report_option() {
  return {"out", "DIR",
          "Write a report there: of the iterations for plain, of each failure class for split, "
          "anneal and ensemble"};
}

std::optional<IterationLimit> read_iterations(const Arguments& arguments) {
  if (!arguments.has("iterations")) return std::nullopt;
  return parse_iterations("--iterations", arguments.options.at("iterations"));
}

KeyFilter read_filter(const Arguments& arguments) {
  return {arguments.integer("key-filter", 2, limits::v + 1),
          arguments.integer("cycle-filter", 0, limits::cycles)};
}

SimulationOptions read_decoder_options(const Arguments& arguments) {
  const IterationLimit iterations = read_iterations(arguments).value_or(IterationLimit());
  SimulationOptions options{.iterations = iterations.count,
                            .thresholds = arguments.list("thresholds", 1, limits::r)};
  options.spare_iterations = iterations.spare;
  options.coefficients = read_coefficients(arguments);
  options.lookup = arguments.has("lookup");
  read_passes(arguments, options);
  options.ties = arguments.choice("ties", ties_of(options));
  require_ties_fit(options.ties, options.closing);
  set_filter(options, read_filter(arguments));
  options.plugin = arguments.plugin;
  if (options.plugin) {
    options.decoder = Decoder::plugin;
  } else if (const auto name = arguments.text("decoder")) {
    choose_decoder("--decoder", *name, options);
  }
  return options;
}

SimulationOptions read_experiment_options(const Arguments& arguments) {
  SimulationOptions options = read_decoder_options(arguments);
  options.limits = {arguments.count("trials", 1, limits::trials),
                    arguments.count("failures", 1, limits::trials), arguments.real("seconds")};
  if (const auto name = arguments.text("method"))
    options.method = parse_name<Method>("--method", *name);
  if (const auto text = arguments.text("keys")) options.keys = parse_key_class("--keys", *text);
  if (const auto text = arguments.text("errors"))
    options.errors = parse_error_class("--errors", *text);
  options.seed = read_seed(arguments).value_or(options.seed);
  options.limits = resolve_limits(options);
  return options;
}

}  // namespace bfmax::commands
