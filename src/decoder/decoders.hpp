// The table of decoders, and all that is done with any row of it.
#pragma once

#include "decoder/decoder.hpp"

namespace bfmax {

const DecoderRow& row_of(Decoder decoder);

/// Those of the rows and of their aliases.
std::vector<std::string> decoder_names();

/// Sets the decoder, and the iterations if the name stands for a number of them.
void choose_decoder(std::string_view field, std::string_view name, SimulationOptions& options);

/// The model that a decoder's name stands for, with these iterations if they are given. Throws if
/// it has none.
Model parse_model(std::string_view field, std::string_view name,
                  std::optional<int> iterations = {});

/// The options that run the decoder which a model describes, and back.
SimulationOptions options_for(Model model);
std::optional<Model> model_of(const SimulationOptions& options);

/// A model at an error weight. If it describes the decoder of `setup`, it takes its iterations and
/// thresholds from there.
DfrOptions model_options(Model model, const SimulationOptions& setup, int t);

/// Those of a closing pass go to the lowest index.
inline Ties ties_of(const SimulationOptions& options) {
  return options.closing ? Ties::first : options.ties;
}

/// Throws if the user has asked for others.
void require_ties_fit(Ties asked, bool closing);

/// Checks the decoder's options and fills in their defaults.
DecoderSettings settings_for(const SimulationOptions& options, const CodeShape& shape);

/// How often a decoding that runs to its limit takes all counters.
int passes_of(const SimulationOptions& options, int t);

/// Nothing for a decoder without coefficients.
std::optional<Source> source_of(const DecoderSettings& settings, const CodeShape& shape);

ModelChoice model_for(const DecoderSettings& settings, const CodeShape& shape);

/// A general matrix always gets the reference engine. `fixed_code` may be null, and must stay
/// alive.
std::unique_ptr<TrialDecoder> make_decoder(const DecoderSettings& settings, const CodeShape& shape,
                                           Engine engine, const FixedCode* fixed_code);

}  // namespace bfmax
