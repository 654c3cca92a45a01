#include "model/models.hpp"

#include <algorithm>
#include <cmath>

#include "code/parameters.hpp"
#include "model/bf1.hpp"
#include "model/bf2.hpp"
#include "model/bfmax_certified.hpp"
#include "model/bfmax_fast.hpp"
#include "numeric/interval.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr int estimate_digits = 12;  // bf1 and bf2 are computed in floating point

int iterations_of(Model model) {
  return model == Model::bf1 ? 1 : 2;
}

ModelledDfr estimated(double log2_low, double log2_high, std::vector<int> thresholds, int digits) {
  const Interval dfr = Interval::power_of_two(log2_high, 128);
  return {.log2_dfr = log2_high,
          .log2_low = log2_low,
          .log2_high = log2_high,
          .decimal = dfr.scientific(std::min(digits, estimate_digits), Rounding::up),
          .thresholds = std::move(thresholds)};
}

class BfMaxModel final : public DfrModel {
 public:
  [[nodiscard]] double steer(const CodeParameters& code, double log2_cutoff) const override {
    return bfmax_log2_dfr(code, log2_cutoff);
  }
  [[nodiscard]] ModelledDfr decide(const CodeParameters& code, double log2_target) const override {
    return certify_bfmax_against(code, log2_target);
  }
  // Proposition III.1 of Baldelli et al., with t iterations.
  [[nodiscard]] double operations(const CodeParameters& code) const override {
    const double v = code.v;
    const double scan = code.n() * std::log2(v);
    return v * scan + code.t * (scan + 1 + v + v * code.w());
  }
  [[nodiscard]] int largest_v() const override { return limits::v; }
};

class BitFlippingModel final : public DfrModel {
 public:
  explicit BitFlippingModel(Model model) : model_(model) {}

  [[nodiscard]] double steer(const CodeParameters& code, double log2_cutoff) const override {
    return model_ == Model::bf1 ? estimate_bf1(code).log2_dfr : steer_bf2(code, log2_cutoff);
  }
  [[nodiscard]] ModelledDfr decide(const CodeParameters& code, double /*target*/) const override {
    return modelled_dfr(code, {.model = model_});
  }
  // Section II-B of Baldelli et al.
  [[nodiscard]] double operations(const CodeParameters& code) const override {
    const double v = code.v;
    return (v + 1) * (iterations_of(model_) * (code.n() * std::log2(v)) + code.t);
  }
  [[nodiscard]] int largest_v() const override {
    return model_ == Model::bf1 ? limits::v : limits::v_for_bf2;
  }

 private:
  Model model_;
};

}  // namespace

const DfrModel& dfr_model(Model model) {
  static const BfMaxModel bfmax;
  static const BitFlippingModel bf1(Model::bf1);
  static const BitFlippingModel bf2(Model::bf2);
  if (model == Model::bfmax) return bfmax;
  return model == Model::bf1 ? bf1 : bf2;
}

void validate_thresholds(std::span<const int> thresholds, int v) {
  for (const int threshold : thresholds) {
    if (threshold < 1 || threshold > v) {
      bad_input("thresholds holds {}: allowed are 1 to v = {}", threshold, v);
    }
  }
}

void validate(const CodeParameters& code, const DfrOptions& options) {
  validate(code);
  require_range("digits", options.digits, 1, limits::digits);
  const std::string name = name_of(options.model);
  require_range("v (for the " + name + " model)", code.v, 1, dfr_model(options.model).largest_v());
  if (options.thresholds.empty()) return;
  const int wanted = options.model == Model::bfmax ? 0 : iterations_of(options.model);
  if (std::ssize(options.thresholds) != wanted) {
    bad_input("thresholds = {} does not fit the {} model, which takes {}",
              join(options.thresholds, ","), name, wanted);
  }
  validate_thresholds(options.thresholds, code.v);
}

ModelledDfr modelled_dfr(const CodeParameters& code, const DfrOptions& options) {
  validate(code, options);
  return evaluate_model(code, options);
}

ModelledDfr evaluate_model(const RegularCode& code, const DfrOptions& options) {
  if (options.model == Model::bfmax) return certify_bfmax_digits(code, options.digits);
  const std::vector<int>& given = options.thresholds;
  if (options.model == Model::bf1) {
    const Bf1Estimate one = given.empty() ? estimate_bf1(code) : estimate_bf1(code, given[0]);
    return estimated(one.log2_dfr, one.log2_dfr, {one.threshold}, options.digits);
  }
  const Bf2Estimate two =
      given.empty() ? estimate_bf2(code) : estimate_bf2(code, ThresholdPair{given[0], given[1]});
  return estimated(two.log2_low, two.log2_high, {two.thresholds.first, two.thresholds.second},
                   options.digits);
}

}  // namespace bfmax
