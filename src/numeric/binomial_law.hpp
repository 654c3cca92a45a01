// The binomial distribution in logarithms, with both tails accurate however small they are.
#pragma once

#include <vector>

namespace bfmax {

class BinomialLaw {
 public:
  BinomialLaw(int trials, double p, double one_minus_p);

  /// Changes p and keeps the tables that depend on the number of trials alone.
  void set_probability(double p, double one_minus_p);

  [[nodiscard]] double log2_exactly(int x) const;
  [[nodiscard]] double log2_at_most(int x) const;
  [[nodiscard]] double log2_at_least(int x) const;

 private:
  int trials_;
  int mode_ = 0;
  double log2_p_ = 0;
  double log2_q_ = 0;
  std::vector<double> log2_choose_;
  std::vector<double> choose_ratio_;  // C(trials, x + 1) / C(trials, x)
  // The tail that runs from x away from the mode, divided by its first term: it cannot overflow.
  std::vector<double> scaled_tail_;
};

}  // namespace bfmax
