#include "command/experiment_options.hpp"
#include "command/session.hpp"
#include "command/shared_options.hpp"
#include "decoder/decoders.hpp"
#include "numeric/primes.hpp"
#include "report/rows.hpp"
#include "support/limits.hpp"
#include "support/parallel.hpp"

namespace bfmax::commands {
namespace {

using OptionsAt = std::function<DfrOptions(const CodeParameters&)>;

// The points with r or t solved for. The flag for it is left out; a table's column is replaced.
std::vector<CodeParameters> solved_codes(Arguments arguments, const OptionsAt& options_at,
                                         Session& session) {
  const bool for_r = find_name("--solve", arguments.options.at("solve"), {"r", "t"}) == 0;
  const std::string unknown = for_r ? "r" : "t";
  if (arguments.has(unknown)) bad_input("--solve {0} finds {0}: leave --{0} out", unknown);
  if (!arguments.has("log2-dfr"))
    bad_input("--log2-dfr is missing: --solve needs a target, such as -128");
  if (!for_r && options_at({.t = 1}).spare_iterations != options_at({.t = 0}).spare_iterations)
    bad_input("--solve t needs --iterations as t+K");

  if (!arguments.has("points")) arguments.options[unknown] = std::to_string(for_r ? limits::r : 1);
  const double log2_dfr = arguments.real("log2-dfr").value();
  return parallel_map(
      session.monitor(), "solving", read_codes(arguments, session), [&](CodeParameters code) {
        const auto found = (for_r ? least_r : largest_t)(code, log2_dfr, options_at(code));
        if (!found) {
          throw Error(
              Error::Kind::no_solution,
              fmt::format("no {} meets 2^{} with n0 = {}, v = {} and {} = {}", unknown, log2_dfr,
                          code.n0, code.v, for_r ? "t" : "r", for_r ? code.t : code.r));
        }
        (for_r ? code.r : code.t) = *found;
        return code;
      });
}

Exit run_dfr(const Arguments& arguments, Session& session) {
  arguments.exclude("model", {"decoder"});
  arguments.require_for("solve", {"log2-dfr"});
  const std::string flag = arguments.has("model") ? "model" : "decoder";
  const IterationLimit iterations = read_iterations(arguments).value_or(IterationLimit());
  const Model model = parse_model("--" + flag, arguments.text(flag).value_or(name_of(Model::bfmax)),
                                  iterations.count);
  SimulationOptions setup = options_for(model);
  if (iterations.count) setup.iterations = iterations.count;
  setup.spare_iterations = iterations.spare;
  setup.thresholds = arguments.list("thresholds", 1, limits::v);
  read_passes(arguments, setup);
  const int digits = arguments.integer("digits", 1, limits::digits).value_or(DfrOptions().digits);
  const auto options_at = [&](const CodeParameters& code) {
    DfrOptions options = model_options(model, setup, code.t);
    options.digits = digits;
    return options;
  };
  const std::vector<CodeParameters> codes = arguments.has("solve")
                                                ? solved_codes(arguments, options_at, session)
                                                : read_codes(arguments, session);
  for (const CodeParameters& code : codes) validate(code, options_at(code));

  const std::vector<ModelledDfr> results = parallel_map(
      session.monitor(), "evaluating", codes,
      [&](const CodeParameters& code) { return modelled_dfr(code, options_at(code)); });
  Table table;
  for (std::size_t i = 0; i < codes.size(); ++i)
    table.add(dfr_row(codes[i], options_at(codes[i]), results[i]));
  session.print({table});
  for (const CodeParameters& code : codes) {
    if (arguments.has("solve") && !arguments.has("r") && !is_admissible(code.r))
      session.note(
          fmt::format("r = {} is not admissible; the next prime for which 2 is primitive is {}",
                      code.r, admissible_from(code.r)));
  }
  return Exit::done;
}

}  // namespace

Command dfr_command() {
  return {
      .name = "dfr",
      .summary = "Evaluate a model of the decoding failure rate (DFR)",
      .options =
          point_options() +
          std::vector<Option>{
              choice_option<Model>("model",
                                   "BF-Max (default), or one or two iterations of bit flipping"),
              choice_option<Model>("decoder", "The same as --model"),
              iterations_option(),
              groups_option(),
              passes_option(),
              closing_option(),
              {"solve", "r|t", "Find the least r or the largest t that meets --log2-dfr"},
              {"log2-dfr", "X", "log2 of the DFR to solve for"},
              {"digits", "D",
               "Significant digits of the DFR (default 17; bf1 and bf2 give at most 12)"},
              {"thresholds", "B1,B2", "For bf1 and bf2: these thresholds, in place of the best"}},
      .example = "bfmax dfr --r 44909 --v 79 --t 127",
      .run = run_dfr};
}

}  // namespace bfmax::commands
