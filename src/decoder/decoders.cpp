#include "decoder/decoders.hpp"

#include "decoder/bfmax/bfmax.hpp"
#include "decoder/bit_flipping.hpp"
#include "decoder/reference.hpp"
#include "model/models.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

const std::vector<DecoderRow>& all_decoders() {
  static const std::vector<DecoderRow> rows = {bfmax_row(), bit_flipping_row()};
  return rows;
}

class ReferenceEngine final : public TrialDecoder {
 public:
  ReferenceEngine(DecoderSettings settings, const CodeShape& shape, const SparseMatrix* matrix)
      : settings_(std::move(settings)),
        key_(matrix == nullptr ? Key(shape.code) : Key()),
        state_(matrix == nullptr ? ReferenceState(key_) : ReferenceState(*matrix)) {}

  bool recovers(const Key& key, std::span<const int> error, std::uint64_t tie_seed) override {
    key_ = key;
    state_.start_from_error(error);
    row_of(settings_.decoder).reference(state_, settings_, tie_seed);
    return state_.recovered(error);
  }

 private:
  DecoderSettings settings_;
  Key key_;
  ReferenceState state_;
};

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
    names.push_back(row.name);
    for (const DecoderRow::Alias& alias : row.aliases) names.push_back(alias.name);
  }
  return names;
}

void choose_decoder(std::string_view field, std::string_view name, SimulationOptions& options) {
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

SimulationOptions options_for(Model model) {
  SimulationOptions options;
  choose_decoder("model", name_of(model), options);
  return options;
}

DecoderSettings settings_for(const SimulationOptions& options, const CodeShape& shape) {
  const DecoderRow& row = row_of(options.decoder);
  if (options.iterations) require_range("iterations", *options.iterations, 1, limits::iterations);
  if (!options.thresholds.empty() && !row.takes_thresholds)
    bad_input("thresholds = {} has no meaning for decoder = {}", join(options.thresholds, ","),
              row.name);
  DecoderSettings settings{options.decoder, options.iterations.value_or(0), options.thresholds};
  row.complete(settings, shape);
  return settings;
}

ModelChoice model_for(const DecoderSettings& settings, const CodeShape& shape) {
  const DecoderRow& row = row_of(settings.decoder);
  if (row.model == nullptr) return {.absence = row.name + " has no model"};
  if (!shape.is_regular())
    return {.absence = "the models are for regular codes, and this one is not"};
  ModelChoice choice = row.model(settings, shape);
  const int largest_v =
      choice.options ? dfr_model(choice.options->model).largest_v() : shape.code.v;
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
