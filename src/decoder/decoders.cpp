#include "decoder/decoders.hpp"

#include "decoder/backflip.hpp"
#include "decoder/bfmax/bfmax.hpp"
#include "decoder/bgf.hpp"
#include "decoder/bike_flip.hpp"
#include "decoder/bit_flipping.hpp"
#include "decoder/plugin/plugin.hpp"
#include "decoder/reference.hpp"
#include "model/groups.hpp"
#include "model/models.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

const std::vector<DecoderRow>& all_decoders() {
  static const std::vector<DecoderRow> rows = {bfmax_row(),     bit_flipping_row(), bgf_row(),
                                               bike_flip_row(), backflip_row(),     plugin_row()};
  return rows;
}

class ReferenceEngine final : public TrialDecoder {
 public:
  ReferenceEngine(DecoderSettings settings, const CodeShape& shape, const SparseMatrix* matrix)
      : settings_(std::move(settings)),
        shape_(shape),
        key_(matrix == nullptr ? Key(shape.code) : Key()),
        state_(matrix == nullptr ? ReferenceState(key_) : ReferenceState(*matrix)) {}

  TrialOutcome decode(const Key& key, std::span<const int> error, std::uint64_t tie_seed) override {
    key_ = key;
    state_.start_from_error(error);
    const DecoderRow& row = row_of(settings_.decoder);
    const int iterations = row.reference(state_, settings_, shape_, tie_seed);
    const bool recovered = state_.recovered(error);
    if (recovered || !row.failure_counts_as_the_limit) return {recovered, iterations};
    return {false, count_passes(settings_.groups, settings_.spare(shape_.code.t))
                       .value_or(settings_.iterations)};
  }

 private:
  DecoderSettings settings_;
  CodeShape shape_;
  Key key_;
  ReferenceState state_;
};

int iterations_for(const DecoderRow& row, const SimulationOptions& options, int t) {
  if (options.spare_iterations) {
    if (!row.iterations_follow_t)
      bad_input("iterations = t+{} has no meaning for decoder = {}: give a number",
                *options.spare_iterations, row.name);
    if (options.iterations) bad_input("iterations and spare_iterations cannot both be given");
    require_range("K in iterations = t+K", *options.spare_iterations, 0, limits::iterations - t);
    return t + *options.spare_iterations;
  }
  if (options.iterations) require_range("iterations", *options.iterations, 1, limits::iterations);
  return options.iterations.value_or(row.iterations_follow_t ? t : row.iterations);
}

std::vector<double> coefficients_for(const DecoderRow& row, const std::vector<double>& given,
                                     const CodeShape& shape) {
  if (row.coefficients.empty()) {
    if (!given.empty()) bad_input("coefficients have no meaning for decoder = {}", row.name);
    return {};
  }
  if (!shape.is_regular())
    bad_input(
        "decoder = {} needs a regular code, whose columns have one weight and whose rows have one",
        row.name);
  if (given.empty()) return row.default_coefficients(shape).values;
  std::vector<std::string> names;
  for (const DecoderRow::Coefficient& coefficient : row.coefficients)
    names.push_back(coefficient.name);
  if (given.size() != names.size())
    bad_input("coefficients has {} values: decoder = {} takes {}", given.size(), row.name,
              join(names, ","));
  for (std::size_t i = 0; i < given.size(); ++i)
    require_range("the coefficient " + names[i], given[i], row.coefficients[i].least,
                  row.coefficients[i].most);
  return given;
}

void require_passes_fit(const DecoderRow& row, const SimulationOptions& options) {
  if (!row.takes_groups && (options.passes || !options.groups.empty()))
    bad_input("groups and passes have no meaning for decoder = {}", row.name);
  if (!row.takes_groups && options.closing)
    bad_input("closing has no meaning for decoder = {}", row.name);
}

void require_model(std::string_view field, std::string_view name) {
  if (is_a_path(name)) return;  // choose_decoder says why not
  const std::string wanted = replace_all(lower_case(trim(name)), "_", "-");
  const auto row = std::ranges::find(all_decoders(), wanted, &DecoderRow::name);
  if (row == all_decoders().end()) {
    parse_name<Model>(field, name);
    return;
  }
  if (row->model == nullptr) {
    bad_input(
        "{} = {} has no model of its failure rate: allowed are {}; bfmax simulate and bfmax check "
        "--measure measure it",
        field, row->name, in_words(all_names<Model>()));
  }
}

}  // namespace

const DecoderRow& row_of(Decoder decoder) {
  const auto row = std::ranges::find(all_decoders(), decoder, &DecoderRow::decoder);
  if (row == all_decoders().end())
    bad_input("decoder = {} is not known", static_cast<int>(decoder));
  return *row;
}

std::vector<std::string> decoder_names() {
  std::vector<std::string> names;
  for (const DecoderRow& row : all_decoders()) {
    if (row.is_a_plugin) continue;
    names.push_back(row.name);
    for (const DecoderRow::Alias& alias : row.aliases) names.push_back(alias.name);
  }
  return names;
}

void choose_decoder(std::string_view field, std::string_view name, SimulationOptions& options) {
  if (is_a_path(name))
    bad_input("{} = {} is a plug-in, which only the flag --decoder loads, and only to measure it",
              field, quote(name));
  if (name.ends_with(".so"))
    bad_input("{} = {} is no decoder's name: a plug-in's path needs a slash, as in ./{}", field,
              quote(name), one_line(name));
  const std::vector<std::string> names = decoder_names();
  const std::string& chosen = names[find_name(field, name, names)];
  for (const DecoderRow& row : all_decoders()) {
    const auto alias = std::ranges::find(row.aliases, chosen, &DecoderRow::Alias::name);
    if (row.name == chosen || alias != row.aliases.end()) options.decoder = row.decoder;
    if (alias == row.aliases.end()) continue;
    if (options.iterations.value_or(alias->iterations) != alias->iterations) {
      bad_input("iterations = {} does not fit {} = {}, which has {}: use {}", *options.iterations,
                field, chosen, alias->iterations, row.name);
    }
    options.iterations = alias->iterations;
  }
}

Model parse_model(std::string_view field, std::string_view name, std::optional<int> iterations) {
  require_model(field, name);
  SimulationOptions options{.iterations = iterations};
  choose_decoder(field, name, options);
  const std::optional<Model> model = model_of(options);
  if (!model)
    bad_input("{} = {} has no model for {} iterations", field, name, iterations.value_or(0));
  return *model;
}

std::optional<Model> model_of(const SimulationOptions& options) {
  std::optional<int> iterations = options.iterations;
  if (!iterations && !options.thresholds.empty()) iterations = std::ssize(options.thresholds);
  std::optional<Model> found;  // of a decoder's models, the last is its default
  for (const Model model : all_models) {
    const SimulationOptions own = options_for(model);
    if (own.decoder == options.decoder &&
        (!own.iterations || !iterations || own.iterations == iterations))
      found = model;
  }
  return found;
}

DfrOptions model_options(Model model, const SimulationOptions& setup, int t) {
  DfrOptions options{.model = model};
  if (model_of(setup) != model) return options;
  const DecoderRow& row = row_of(setup.decoder);
  const int iterations = iterations_for(row, setup, t);
  options.thresholds = setup.thresholds;
  require_passes_fit(row, setup);
  options.groups = setup.groups;
  options.passes = setup.passes;
  options.closing = setup.closing;
  if (!row.iterations_follow_t) return options;
  if (iterations < t)
    bad_input("iterations = {} cannot correct t = {} errors: allowed are t and more", iterations,
              t);
  options.spare_iterations = iterations - t;
  return options;
}

SimulationOptions options_for(Model model) {
  SimulationOptions options;
  choose_decoder("model", name_of(model), options);
  return options;
}

void require_ties_fit(Ties asked, bool closing) {
  if (closing && asked != Ties::first)
    bad_input("ties = {} does not fit a closing pass: allowed is first", name_of(asked));
}

DecoderSettings settings_for(const SimulationOptions& options, const CodeShape& shape) {
  const DecoderRow& row = row_of(options.decoder);
  require_passes_fit(row, options);
  if (!options.thresholds.empty() && !row.takes_thresholds)
    bad_input("thresholds = {} has no meaning for decoder = {}", join(options.thresholds, ","),
              row.name);
  if (options.ties != Ties::random && !row.has_ties)
    bad_input("ties = {} has no meaning for decoder = {}", name_of(options.ties), row.name);
  if (options.lookup && shape.code.r % 2 == 0)
    bad_input("lookup does not work with r = {}: allowed are odd r", shape.code.r);
  DecoderSettings settings{options.decoder,    iterations_for(row, options, shape.code.t),
                           options.thresholds, coefficients_for(row, options.coefficients, shape),
                           ties_of(options),   options.lookup};
  settings.closing = options.closing;
  settings.groups =
      resolve_groups(options.groups, options.passes, shape.code.t, settings.spare(shape.code.t));
  if (row.is_a_plugin && (options.iterations || options.lookup))
    bad_input("{} has no meaning for a plug-in, whose settings are its --decoder-options",
              options.lookup ? "lookup" : "iterations");
  if (!row.is_a_plugin && options.plugin)
    bad_input("a plug-in is given, but decoder = {}", row.name);
  if (row.complete != nullptr) row.complete(settings, shape);
  return settings;
}

int passes_of(const SimulationOptions& options, int t) {
  const DecoderRow& row = row_of(options.decoder);
  const int iterations = iterations_for(row, options, t);
  const SpareFlips spare{iterations - t, options.closing};
  return count_passes(resolve_groups(options.groups, options.passes, t, spare), spare)
      .value_or(row.extra_passes +
                (iterations > 0 ? iterations : static_cast<int>(options.thresholds.size())));
}

std::optional<Source> source_of(const DecoderSettings& settings, const CodeShape& shape) {
  if (settings.coefficients.empty()) return std::nullopt;
  const Coefficients usual = row_of(settings.decoder).default_coefficients(shape);
  return usual.values == settings.coefficients ? usual.source : Source::given;
}

ModelChoice model_for(const DecoderSettings& settings, const CodeShape& shape) {
  const DecoderRow& row = row_of(settings.decoder);
  if (row.model == nullptr) return {.absence = row.title + " has no model"};
  if (!shape.is_regular())
    return {.absence = "the models are for regular codes, and this one is not"};
  ModelChoice choice = row.model(settings, shape);
  const int largest_v = choice.options ? row_of(choice.options->model).largest_v : shape.code.v;
  if (shape.code.v <= largest_v) return choice;
  return {.absence = fmt::format("the model is limited to v <= {}", largest_v)};
}

std::unique_ptr<TrialDecoder> make_decoder(const DecoderSettings& settings, const CodeShape& shape,
                                           Engine engine, const FixedCode* fixed_code) {
  const auto* matrix = std::get_if<SparseMatrix>(fixed_code);
  if (matrix == nullptr && engine == Engine::tuned)
    return row_of(settings.decoder).tuned(settings, shape.code);
  return std::make_unique<ReferenceEngine>(settings, shape, matrix);
}

}  // namespace bfmax
