#include "run/experiment_text.hpp"

#include "decoder/decoders.hpp"
#include "method/methods.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr std::string_view format_version = "1";

CodeShape read_shape(Fields& fields) {
  constexpr int longest = limits::n0 * limits::r;
  CodeShape shape;
  shape.code.n0 = fields.number("n0", 0, longest);
  shape.code.r = fields.number("r", 1, limits::r);
  shape.code.v = fields.number("v", 0, shape.code.r);
  shape.code.t = fields.number("t", 1, limits::t);
  shape.length = fields.number("length", shape.code.t, longest);
  shape.row_weight = fields.number("row_weight", 0, shape.length);
  return shape;
}

}  // namespace

std::string experiment_text(const Experiment& experiment) {
  const CodeParameters& code = experiment.code;
  const DecoderSettings& decoder = experiment.decoder;
  return fmt::format("{},{},{},{},{},{},{},{},{},{},{},{}", format_version, code.n0, code.r, code.v,
                     code.t, experiment.length, experiment.row_weight, experiment.fingerprint,
                     row_of(decoder.decoder).name, row_of(experiment.method).name,
                     decoder.iterations, join(decoder.thresholds, " "));
}

Experiment read_experiment(Fields& fields) {
  const std::string_view version = fields.text();
  if (version != format_version) {
    bad_input("format version {} needs a later bfmax: this one reads version {}", quote(version),
              format_version);
  }
  Experiment experiment{read_shape(fields)};
  experiment.fingerprint = fields.text();
  if (experiment.fingerprint.empty() && shape_of(experiment.code) != experiment)
    bad_input("the length and the row weight do not fit the code");
  SimulationOptions options;
  choose_decoder("decoder", fields.text(), options);
  experiment.method = parse_method("method", fields.text());
  options.iterations = fields.number("iterations", 1, limits::iterations);
  for (Fields list(fields.text(), ' '); !list.done();)
    options.thresholds.push_back(list.number("threshold", 1, limits::r));
  if (options.thresholds.empty() && row_of(options.decoder).takes_thresholds)
    bad_input("the thresholds are missing");
  experiment.decoder = settings_for(options, experiment);
  return experiment;
}

}  // namespace bfmax
