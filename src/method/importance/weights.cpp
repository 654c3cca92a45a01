#include "method/importance/weights.hpp"

namespace bfmax {
namespace {

void add_sample(Weights& weights, const Sample& sample) {
  if (sample.planted_overlap > 0) ++weights.planted[sample.planted_overlap].trials;
  if (!sample.failed) return;
  const ExactSum weight = ExactSum::from_log2(sample.log2_weight);
  weights.replicates.at(sample.trial % Weights::replicate_count) += weight;
  weights.squares += weight.squared();
  weights.log2_largest = std::max(weights.log2_largest, weight.log2());
  if (sample.near_codeword) weights.near_codewords += weight;
  if (sample.planted_overlap > 0) ++weights.planted[sample.planted_overlap].failures;
}

}  // namespace

ExactSum Weights::total() const {
  ExactSum sum;
  for (const ExactSum& replicate : replicates) sum += replicate;
  return sum;
}

void Tally::add(Method method, std::uint64_t more_trials, std::span<const Sample> samples) {
  trials += more_trials;
  for (const Sample& sample : samples) {
    failures += sample.failed ? 1 : 0;
    if (method == Method::rare) add_sample(weights, sample);
  }
}

Tally& Tally::operator+=(const Tally& other) {
  trials += other.trials;
  failures += other.failures;
  for (std::size_t i = 0; i < Weights::replicate_count; ++i) {
    weights.replicates.at(i) += other.weights.replicates.at(i);
  }
  weights.squares += other.weights.squares;
  weights.near_codewords += other.weights.near_codewords;
  weights.log2_largest = std::max(weights.log2_largest, other.weights.log2_largest);
  for (const auto& [overlap, more] : other.weights.planted) {
    PlantedCount& planted = weights.planted[overlap];
    planted.trials += more.trials;
    planted.failures += more.failures;
  }
  return *this;
}

}  // namespace bfmax
