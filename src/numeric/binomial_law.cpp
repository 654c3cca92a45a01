#include "numeric/binomial_law.hpp"

#include "numeric/log_math.hpp"

namespace bfmax {

BinomialLaw::BinomialLaw(int trials, double p, double one_minus_p)
    : trials_(trials),
      log2_choose_(trials + 1),
      choose_ratio_(trials + 1),
      scaled_tail_(trials + 1) {
  for (int x = 0; x < trials; ++x) {
    choose_ratio_[x] = static_cast<double>(trials - x) / (x + 1);
    log2_choose_[x + 1] = log2_choose_[x] + std::log2(choose_ratio_[x]);
  }
  log2_choose_[trials] = 0;
  set_probability(p, one_minus_p);
}

void BinomialLaw::set_probability(double p, double one_minus_p) {
  log2_p_ = std::log2(p);
  log2_q_ = std::log2(one_minus_p);
  mode_ = std::min(trials_, static_cast<int>((trials_ + 1) * p));
  double tail = 0;
  const double odds_against = mode_ > 0 ? one_minus_p / p : 0;
  for (int x = 0; x < mode_; ++x) {
    tail = 1 + tail * (choose_ratio_[trials_ - x] * odds_against);
    scaled_tail_[x] = tail;
  }
  tail = 0;
  const double odds = mode_ < trials_ ? p / one_minus_p : 0;
  for (int x = trials_; x > mode_; --x) {
    tail = 1 + tail * (choose_ratio_[x] * odds);
    scaled_tail_[x] = tail;
  }
}

double BinomialLaw::log2_exactly(int x) const {
  if (x < 0 || x > trials_) return -infinity;
  return log2_choose_[x] + (x > 0 ? x * log2_p_ : 0) + (x < trials_ ? (trials_ - x) * log2_q_ : 0);
}

double BinomialLaw::log2_at_most(int x) const {
  if (x < 0) return -infinity;
  if (x >= trials_) return 0;
  if (x < mode_) return log2_exactly(x) + std::log2(scaled_tail_[x]);
  return log2_complement(log2_exactly(x + 1) + std::log2(scaled_tail_[x + 1]));
}

double BinomialLaw::log2_at_least(int x) const {
  if (x > trials_) return -infinity;
  if (x > mode_) return log2_exactly(x) + std::log2(scaled_tail_[x]);
  return log2_complement(log2_at_most(x - 1));
}

}  // namespace bfmax
