// An error meets n·C(v, u)·C(n − v, t − u)/C(n, t) near-codewords in exactly u places, on average.
// Call that E(u).
//
// Failures are split by u, the largest overlap with the v near-codewords through j, so none counts
// twice.
//
// - small, which tilting often produces. Proposal: that of tilted_strata.cpp, whose symbols these
//   are. Weight: W.
// - middle. Proposal: u errors of S are planted on one near-codeword through j, and the rest is
//   tilted. Weight: W, with (v − u)·E(u) at the weight t − d in place of n − t + d.
// - large, from just under the least that the pilot sees fail. Proposal: u errors are planted, and
//   the rest is uniform. Weight: E(u), if the first wrong flip lies on that near-codeword.
//
// A planted sample is divided by the number of near-codewords through j that share the largest
// overlap. near_codeword_share is the part of the middle and large overlaps.
#include "estimators/importance/strata.hpp"

#include <algorithm>

#include "estimators/importance/forecast.hpp"
#include "numeric/log_math.hpp"

namespace bfmax {

double log2_planted_pairs(const CodeParameters& code, int overlap) {
  return log2_near_codewords_met(code, overlap) + std::log2(code.v - overlap);
}

StratumSampler::StratumSampler(const RareSetting& setting)
    : setting_(setting),
      code_(setting.code),
      key_(setting.fixed_key.value_or(Key(code_))),
      sampler_(code_.n()),
      tilted_key_(code_),
      tilted_(code_),
      early_(code_),
      ties_(code_),
      decoder_({.iterations = code_.t}, code_),
      marked_checks_(code_.r) {}

bool StratumSampler::in_error(int bit) const {
  return std::ranges::find(error_, bit) != error_.end();
}

// The i-th near-codeword through a bit holds those bits of its block whose i-th check it shares.
Overlap StratumSampler::overlap_through(int bit, std::span<const int> errors) {
  const auto toggle_checks = [&] {
    for_each_check(key_, bit, [&](int check) { marked_checks_.flip(check); });
  };
  toggle_checks();
  std::vector<int> sizes(code_.v);
  for (const int error : errors) {
    if (error / code_.r != bit / code_.r) continue;
    auto size = sizes.begin();
    for_each_check(key_, error, [&](int check) { *size++ += marked_checks_.test(check) ? 1 : 0; });
  }
  toggle_checks();
  const int largest = std::ranges::max(sizes);
  return {largest, static_cast<int>(std::ranges::count(sizes, largest))};
}

std::optional<double> StratumSampler::sample_stray(RandomStream& random) {
  sampler_.draw_subset(random, code_.n(), error_);
  const BfMaxOutcome outcome = decoder_.decode(key_, error_, tie_seed_.emplace(random.next_64()));
  if (outcome.recovered) return std::nullopt;
  if (outcome.first_wrong_flip && !in_error(*outcome.first_wrong_flip)) return std::nullopt;
  return 0;
}

std::optional<double> StratumSampler::sample_planted(RandomStream& random, int overlap) {
  const int block = random.below(code_.n0);
  std::vector<int>& members = bits_;
  members.clear();
  for (const int h : key_.block(block)) members.push_back(block * code_.r + h);
  std::ranges::sort(members);

  sampler_.draw_overlapping(random, code_.n(), members, overlap, error_);

  const std::optional<int> wrong =
      decoder_.decode(key_, error_, tie_seed_.emplace(random.next_64())).first_wrong_flip;
  if (!wrong || in_error(*wrong) || !std::ranges::binary_search(members, *wrong))
    return std::nullopt;
  const Overlap found = overlap_through(*wrong, error_);
  if (found.size != overlap) return std::nullopt;
  return log2_near_codewords_met(code_, overlap) - std::log2(found.words);
}

std::optional<double> StratumSampler::sample(RandomStream& random, const Stratum& stratum) {
  tie_seed_.reset();
  near_codeword_ = stratum.overlap > 0;
  const bool counted = stratum.kind == Stratum::Kind::counted;
  const auto log2_value = counted ? sample_counted(random) : sample_stratum(random, stratum);
  if (!log2_value) return std::nullopt;
  return *log2_value + std::log2(counted ? setting_.counted_part : 1 - setting_.counted_part);
}

std::optional<double> StratumSampler::sample_stratum(RandomStream& random, const Stratum& stratum) {
  if (stratum.kind == Stratum::Kind::late) return sample_late(random, *stratum.range);
  if (stratum.range != nullptr) return sample_tilted(random, stratum);
  error_.resize(code_.t);
  if (!setting_.fixed_key) sampler_.draw_key(random, key_);
  if (stratum.kind == Stratum::Kind::stray) return sample_stray(random);
  return sample_planted(random, stratum.overlap);
}

}  // namespace bfmax
