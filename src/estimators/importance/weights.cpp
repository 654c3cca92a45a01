#include "estimators/importance/weights.hpp"

#include "code/parameters.hpp"
#include "support/fields.hpp"

namespace bfmax {
namespace {

ExactSum read_sum(Fields& fields) {
  const std::string_view field = fields.text();
  auto value = ExactSum::parse(field);
  if (!value) bad_input("weight = {} is not a binary fraction", quote(field));
  return std::move(*value);
}

}  // namespace

Weights::Weights(const Experiment& experiment) : code_(experiment.code) {
  validate(code_);
}

ExactSum Weights::total() const {
  ExactSum sum;
  for (const ExactSum& replicate : replicates_) sum += replicate;
  return sum;
}

void Weights::add(const TrialSample& sample) {
  if (sample.planted_overlap > 0) ++planted_[sample.planted_overlap].trials;
  if (!sample.failed) return;
  const ExactSum weight = ExactSum::from_log2(sample.log2_weight);
  replicates_.at(sample.trial % replicate_count) += weight;
  squares_ += weight.squared();
  log2_largest_ = std::max(log2_largest_, weight.log2());
  if (sample.near_codeword) near_codewords_ += weight;
  if (sample.planted_overlap > 0) ++planted_[sample.planted_overlap].failures;
}

void Weights::add(const Record& record) {
  Fields fields(record.state, ' ');
  ExactSum added;
  for (ExactSum& replicate : replicates_) {
    const ExactSum sum = read_sum(fields);
    replicate += sum;
    added += sum;
  }
  const ExactSum squares = read_sum(fields);
  squares_ += squares;
  near_codewords_ += read_sum(fields);
  log2_largest_ = std::max(log2_largest_, fields.number("largest weight", -infinity, 1e6));
  const bool any = record.failures > 0;
  if (any != (added != ExactSum()) || any != (squares != ExactSum()))
    bad_input("the weights do not fit the failures");
  while (!fields.done()) {
    Fields entry(fields.text(), ':');
    PlantedCount& planted = planted_[entry.number("overlap", 1, std::min(code_.v, code_.t))];
    const auto trials = entry.number<std::uint64_t>("planted trials", 1, record.trials);
    planted.trials += trials;
    planted.failures += entry.number<std::uint64_t>("planted failures", 0, trials);
  }
}

std::string Weights::state() const {
  std::vector<std::string> parts;
  for (const ExactSum& sum : replicates_) parts.push_back(sum.to_string());
  parts.push_back(squares_.to_string());
  parts.push_back(near_codewords_.to_string());
  parts.push_back(fmt::format("{}", log2_largest_));
  for (const auto& [overlap, planted] : planted_)
    parts.push_back(fmt::format("{}:{}:{}", overlap, planted.trials, planted.failures));
  return join(parts, " ");
}

}  // namespace bfmax
