// What a simulation measures, and how.
#pragma once

#include <memory>
#include <string>

#include "code/population.hpp"
#include "decoder/decoder.hpp"
#include "support/names.hpp"

namespace bfmax {

/// Runs of equal experiments can be added up, whatever their seeds.
struct Experiment : CodeShape {
  std::string fingerprint;  // of a fixed code; empty for a fresh key in each trial
  Population population;
  DecoderSettings decoder;
  Method method = Method::plain;

  // These two do not count towards equality, and a journal does not hold them.
  Engine engine = Engine::tuned;
  std::shared_ptr<const FixedCode> fixed_code;

  [[nodiscard]] const Key* fixed_key() const { return std::get_if<Key>(fixed_code.get()); }
  [[nodiscard]] std::unique_ptr<TrialDecoder> make_decoder() const;
};

bool operator==(const Experiment& a, const Experiment& b);

/// By the reference engine, on the experiment's fixed code. Throws unless `error` is a set of bits.
Decoding decode_error(const Experiment& experiment, std::span<const int> error,
                      std::uint64_t tie_seed);

/// About the time of a plain trial on one core. It sizes runs without looking at a clock.
double trial_microseconds(const CodeParameters& code);

/// What is known of an experiment's keys and errors, whatever the decoder does with them.
struct PopulationFacts {
  double log2_density = 0;              // of its classes, among the keys that pass its filter
  std::optional<double> passing_share;  // of the uniform keys, under that filter
  std::optional<Multiplicities> multiplicities;  // of a fixed key
  std::optional<long> cycles;                    // likewise
  std::optional<bool> passes_filter;             // likewise, if there is a filter
};
PopulationFacts population_facts(const Experiment& experiment);

/// The matching model's log2 DFR, or why there is none.
struct ModelValue {
  std::optional<double> log2_dfr;
  std::string absence;
};
ModelValue model_value(const Experiment& experiment);

template <>
struct Names<Method> {
  static constexpr std::array values = {"plain", "rare", "split", "anneal", "ensemble"};
};

}  // namespace bfmax
