#include "decoder/bfmax/success_proof.hpp"

#include <cmath>

#include "numeric/binomial_law.hpp"
#include "support/monitor.hpp"

namespace bfmax {
namespace {

constexpr double share_worth_no_scan =
    0.5;  // of the errors, which an earlier bound must let through

// A first round that removes even a small share of the errors makes the next one much easier.
int find_reach(const CodeParameters& code, const std::vector<int>& most_touched,
               SuccessProof::Flips flips) {
  constexpr double fair_share = 0.01;
  constexpr double errors_left_by_one_round = 0.2;
  BinomialLaw own_checks(code.v, 1, 0);
  int errors = code.t;
  for (; errors > 1; errors -= 1 + errors / 256) {
    const double untouched = std::exp(-static_cast<double>(errors) * code.v / code.r);
    own_checks.set_probability(untouched, 1 - untouched);
    const int threshold = rare_threshold(most_touched, (1 - untouched) * code.r);
    const double share =
        flips == SuccessProof::Flips::single ? fair_share : 1 - errors_left_by_one_round / errors;
    if (own_checks.log2_at_least(threshold) >= std::log2(share)) break;
  }
  return errors;
}

}  // namespace

SuccessProof::SuccessProof(const CodeParameters& code, int most_errors, Flips flips)
    : v_(code.v),
      flips_(flips),
      most_touched_(affordable_weights(code, 2)),
      reach_(find_reach(code, most_touched_, flips)),
      hidden_(code),
      touched_(code.r),
      shared_(code.r) {
  errors_.reserve(most_errors);
  removed_.reserve(most_errors);
  offsets_.reserve(most_errors);
  shared_checks_.reserve(most_errors);
}

// Fills `touched_` and `shared_checks_`, and returns the number of checks touched.
int SuccessProof::count_shared_checks(const Key& key, const KeyColumns& columns) {
  shared_checks_.assign(errors_.size(), 0);
  // A column is r / 512 vectors or v single bits, and a bit costs about four vectors.
  if (key.r < 4 * 512 * key.v) {
    const Columns selected = columns.select(offsets_);
    const int touched = cover(selected, touched_.words().data(), shared_.words().data());
    count_overlaps(selected, shared_.words().data(), shared_checks_.data());
    return touched;
  }
  touched_.clear();
  shared_.clear();
  int touched = key.v * static_cast<int>(errors_.size());
  for (const int bit : errors_) {
    for_each_check(key, bit, [&](int check) {
      if (touched_.test(check)) {
        shared_.set(check);
        --touched;
      }
      touched_.set(check);
    });
  }
  for (std::size_t i = 0; i < errors_.size(); ++i) {
    for_each_check(key, errors_[i], [&](int check) {
      if (shared_.test(check)) ++shared_checks_[i];
    });
  }
  return touched;
}

// One round. Returns whether it removed an error.
bool SuccessProof::peel(const Key& key, const KeyColumns& columns, CounterScan& scan) {
  const int touched = count_shared_checks(key, columns);

  // A bound from an earlier round still holds, and serves if it lets most errors through.
  const auto passing =
      std::ranges::count_if(shared_checks_, [&](int shared) { return v_ - shared > bound_; });
  if (static_cast<double>(passing) < share_worth_no_scan * static_cast<double>(errors_.size())) {
    // A bound that still lets every error through is as good as the true one, and quicker to check.
    const int most_shared = std::ranges::max(shared_checks_);
    int bound =
        std::max({most_shared, v_ - most_shared - 1, rare_threshold(most_touched_, touched) - 1});
    if (bound >= v_) return false;
    for (const int bit : scan.find(touched_, bound + 1, hidden_))
      bound = std::max(bound, columns.overlap(bit, touched_));
    bound_ = std::min(bound_, bound);
  }

  const std::size_t before = errors_.size();
  const int most_shared_to_pass = v_ - bound_ - 1;
  std::size_t kept = 0;
  removed_.resize(before);
  for (std::size_t i = 0; i < before; ++i) {
    const int bit = errors_[i];
    removed_[i - kept] = bit;
    errors_[kept] = bit;
    offsets_[kept] = offsets_[i];
    kept += shared_checks_[i] > most_shared_to_pass ? 1 : 0;
  }
  for (std::size_t i = 0; i < before - kept; ++i) hidden_.toggle(removed_[i]);
  errors_.resize(kept);
  offsets_.resize(kept);
  return kept < before;
}

bool SuccessProof::holds(std::span<const int> errors, const Key& key, const KeyColumns& columns,
                         CounterScan& scan) {
  errors_.assign(errors.begin(), errors.end());
  columns.find_offsets(errors, offsets_);
  bound_ = v_;
  for (const int bit : errors) hidden_.toggle(bit);
  while (!errors_.empty() && peel(key, columns, scan) && flips_ == Flips::single) {
  }
  for (const int bit : errors_) hidden_.toggle(bit);
  return errors_.empty();
}

}  // namespace bfmax
