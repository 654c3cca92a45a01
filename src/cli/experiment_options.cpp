#include "cli/experiment_options.hpp"

#include "cli/shared_options.hpp"
#include "decoder/decoders.hpp"
#include "input/numbers.hpp"
#include "method/methods.hpp"
#include "support/limits.hpp"

namespace bfmax::cli {
namespace {

void read_iterations(const Arguments& arguments, SimulationOptions& options) {
  const std::string text =
      replace_all(lower_case(arguments.text("iterations").value_or("")), " ", "");
  if (!text.starts_with('t')) {
    options.iterations = arguments.integer("iterations", 1, limits::iterations);
    return;
  }
  options.spare_iterations =
      text == "t"
          ? 0
          : parse_exact<int>(std::string_view(text).substr(std::min<std::size_t>(2, text.size())));
  if (!options.spare_iterations || (text != "t" && text[1] != '+'))
    bad_input("--iterations = {} is not allowed: allowed are a whole number, t and t+K",
              quote(text));
}

std::vector<double> read_coefficients(const Arguments& arguments) {
  std::vector<double> values;
  if (const auto list = arguments.text("coefficients")) {
    for (const std::string_view part : split(*list, ','))
      values.push_back(parse_real("--coefficients", part));
  }
  return values;
}

}  // namespace

std::vector<Option> experiment_options() {
  return {
      {"decoder", join(decoder_names(), "|"), "The decoder to measure (default bfmax)"},
      {"iterations", "I", "Iteration limit; for bfmax also t+K (default: the decoder's own)"},
      {"thresholds", "B1,B2", "For bf; the last one repeats (default: the model's best)"},
      {"coefficients", "LIST",
       "Of the rule for the thresholds, such as C0,C1 for bgf (default: published, or else "
       "derived)"},
      choice_option<Ties>(
          "ties", "Which of the bits with the largest counter bfmax flips (default random)"),
      {"lookup", "", "After each iteration, finish if the syndrome is that of a near-codeword"},
      {"keys", "CLASS", "uniform (default), type1:F, type2:M, type3:M or gathering:M,EPS"},
      {"key-filter", "T", "Reject keys in which a distance or a shift occurs T times"},
      {"errors", "CLASS", "uniform (default), near-codeword:U, two-near-codewords:U or codeword:U"},
      {"method", join(method_names(), "|"),
       "Count failures (default), or reach rarer ones: rare for bfmax with t iterations, split for "
       "any decoder"},
      {"trials", "N", "Stop after N trials"},
      {"failures", "F", "Stop at the F-th failure"},
      seed_option(),
      journal_option()};
}

Option curve_option() {
  return {"out", "DIR",
          "For split: write the DFR at each weight as curve.csv and curve.svg, and all rungs as "
          "ladders.csv"};
}

SimulationOptions read_experiment_options(const Arguments& arguments) {
  SimulationOptions options{
      .thresholds = arguments.list("thresholds", 1, limits::r),
      .limits = {arguments.count("trials", 1, limits::trials),
                 arguments.count("failures", 1, limits::trials), arguments.real("seconds")},
      .coefficients = read_coefficients(arguments),
      .ties = arguments.choice("ties", Ties::random),
      .lookup = arguments.has("lookup"),
      .key_filter = arguments.integer("key-filter", 2, limits::v + 1)};
  read_iterations(arguments, options);
  if (const auto name = arguments.text("decoder")) choose_decoder("--decoder", *name, options);
  if (const auto name = arguments.text("method")) options.method = parse_method("--method", *name);
  if (const auto text = arguments.text("keys")) options.keys = parse_key_class("--keys", *text);
  if (const auto text = arguments.text("errors"))
    options.errors = parse_error_class("--errors", *text);
  options.seed = read_seed(arguments).value_or(options.seed);
  options.limits = resolve_limits(options);
  return options;
}

Model read_model(const Arguments& arguments, const std::string& name, Model otherwise) {
  return arguments.has(name) ? parse_model("--" + name, arguments.options.at(name)) : otherwise;
}

}  // namespace bfmax::cli
