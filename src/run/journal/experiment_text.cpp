#include "run/journal/experiment_text.hpp"

#include "decoder/decoders.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// Two fields hold words. A comma within one is written as a slash.
std::vector<std::string> population_words(const Population& population) {
  std::vector<std::string> words;
  if (population.keys != KeyClass())
    words.push_back("keys=" + replace_all(describe(population.keys), ",", "/"));
  const auto& [multiplicity, cycles] = population.filter;
  if (multiplicity) words.push_back(fmt::format("filter={}", *multiplicity));
  if (cycles) words.push_back(fmt::format("cycles={}", *cycles));
  if (population.errors != ErrorClass()) words.push_back("errors=" + describe(population.errors));
  return words;
}

std::vector<std::string> decoder_words(const DecoderSettings& decoder) {
  std::vector<std::string> words;
  for (const double coefficient : decoder.coefficients)
    words.push_back(fmt::format("coefficient={}", coefficient));
  if (decoder.ties != Ties::random) words.push_back("ties=" + name_of(decoder.ties));
  if (decoder.lookup) words.emplace_back("lookup=yes");
  if (!decoder.groups.empty()) words.push_back("groups=" + join(decoder.groups, "/"));
  if (decoder.closing) words.emplace_back("closing=yes");
  if (!decoder.plugin.digest.empty()) words.push_back("digest=" + decoder.plugin.digest);
  return words;
}

// Returns the word in front of the named ones, which may be empty.
std::string read_words(std::string_view text, SimulationOptions& options, KnownPlugin& plugin) {
  std::string first;
  for (Fields words(text, ' '); !words.done();) {
    const std::string_view word = words.text();
    Fields parts(word, '=');
    const std::string_view name = parts.text();
    if (parts.done() && first.empty()) {
      first = name;
    } else if (name == "keys") {
      options.keys = parse_key_class(name, replace_all(parts.text(), "/", ","));
    } else if (name == "filter") {
      options.key_filter = parts.number(name, 2, limits::v + 1);
    } else if (name == "cycles") {
      options.cycle_filter = parts.number(name, 0, limits::cycles);
    } else if (name == "errors") {
      options.errors = parse_error_class(name, parts.text());
    } else if (name == "coefficient") {
      options.coefficients.push_back(parts.number(name, -1e9, 1e9));
    } else if (name == "ties") {
      options.ties = parse_name<Ties>(name, parts.text());
    } else if (name == "groups") {
      for (Fields list(parts.text(), '/'); !list.done();)
        options.groups.push_back(list.number("a group", 1, limits::t));
    } else if (name == "digest") {
      plugin.digest = parts.text();
    } else if (word == "lookup=yes") {
      options.lookup = true;
    } else if (word == "closing=yes") {
      options.closing = true;
    } else {
      bad_input("the setting {} needs a later bfmax", quote(word));
    }
  }
  return first;
}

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
  const DecoderRow& decoder_row = row_of(decoder.decoder);
  const std::string drawn = join(population_words(experiment.population), " ");
  const std::string settings = join(decoder_words(decoder), " ");
  return fmt::format("{},{},{},{},{},{},{},{},{},{},{}", code.n0, code.r, code.v, code.t,
                     experiment.length, experiment.row_weight,
                     trim(experiment.fingerprint + " " + drawn),
                     trim(decoder_row.name + " " + settings), name_of(experiment.method),
                     decoder.iterations, join(decoder.thresholds, " "));
}

Experiment read_experiment(Fields& fields) {
  Experiment experiment{read_shape(fields)};
  SimulationOptions options;
  KnownPlugin plugin;
  experiment.fingerprint = read_words(fields.text(), options, plugin);
  const std::string name = read_words(fields.text(), options, plugin);
  const bool is_a_plugin = name == row_of(Decoder::plugin).name;
  if (is_a_plugin == plugin.digest.empty())
    bad_input("a plug-in has a digest, and no other decoder");
  if (is_a_plugin) options.decoder = Decoder::plugin;
  if (!is_a_plugin) choose_decoder("decoder", name, options);
  experiment.method = parse_name<Method>("method", fields.text());
  if (const int iterations = fields.number("iterations", is_a_plugin ? 0 : 1, limits::iterations))
    options.iterations = iterations;
  for (Fields list(fields.text(), ' '); !list.done();)
    options.thresholds.push_back(list.number("threshold", 1, limits::r));
  const DecoderRow& row = row_of(options.decoder);
  if ((options.thresholds.empty() && row.takes_thresholds) ||
      options.coefficients.size() != row.coefficients.size())
    bad_input("the thresholds or the coefficients do not fit the decoder");
  experiment.population = {options.keys, filter_of(options), options.errors};
  if ((experiment.fingerprint.empty() || experiment.population != Population()) &&
      shape_of(experiment.code) != experiment)
    bad_input("the length and the row weight do not fit the code");
  validate(options.keys, experiment.code);
  validate(options.errors, experiment.code);
  experiment.decoder = settings_for(options, experiment);
  experiment.decoder.plugin = std::move(plugin);
  return experiment;
}

}  // namespace bfmax
