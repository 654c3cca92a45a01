#include "command/experiment_options.hpp"
#include "command/session.hpp"
#include "command/shared_options.hpp"
#include "input/numbers.hpp"
#include "report/rows.hpp"
#include "run/setup.hpp"
#include "support/limits.hpp"

namespace bfmax::commands {
namespace {

Exit run_decode(const Arguments& arguments, Session& session) {
  for (const char* name : {"code", "error"}) {
    if (!arguments.has(name)) bad_input("--{} is missing: give --code and --error", name);
  }
  const std::string text = arguments.text("error").value();
  std::vector<int> error;
  const std::string spaced = replace_all(text, ",", " ");
  for (const std::string_view word : split(spaced, ' ')) {
    if (!word.empty())
      error.push_back(parse_int("--error", word, 0, std::numeric_limits<int>::max(), Origin::flag));
  }
  const SimulationOptions options = read_decoder_options(arguments);
  const Activity activity(session.monitor(), "decoding");
  const Experiment experiment =
      make_experiment(read_fixed_code(arguments, session), static_cast<int>(error.size()), options,
                      Engine::reference);
  const Decoding decoding = decode_error(
      experiment, error, arguments.count("tie-seed", 0, ~std::uint64_t{0}).value_or(0));
  std::ranges::sort(error);
  const bool recovered = decoding.error == error;
  Table table;
  table.add(decoding_row(experiment, decoding, recovered));
  session.print({table, {recovered ? "the error is recovered" : "the error is not recovered"}});
  return recovered ? Exit::done : Exit::answer_is_no;
}

}  // namespace

Command decode_command() {
  return {.name = "decode",
          .summary = "Run a decoder on one error; exit 1 if it is not recovered",
          .options =
              std::vector<Option>{
                  code_option(),
                  {"error", "LIST", "The positions of the error, from 0"},
                  {"r", "N", "The block size, if the file lacks it"},
                  {"tie-seed", "X", "Seed of the random ties, as in --save-failures (default 0)"}} +
              settings_options(),
          .example = "bfmax decode --code key.txt --error 3,58,140",
          .run = run_decode};
}

}  // namespace bfmax::commands
