#include "model/models.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "code/parameters.hpp"
#include "model/bf1.hpp"
#include "model/bf2.hpp"
#include "model/bfmax_certified.hpp"
#include "model/bfmax_fast.hpp"
#include "model/bfmax_passes.hpp"
#include "model/bfmax_spare.hpp"
#include "model/forecast.hpp"
#include "model/groups.hpp"
#include "numeric/interval.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr int estimate_digits = 12;  // bf1 and bf2 are computed in floating point
constexpr double deepest_steering = -16000;

ModelledDfr estimated(double log2_low, double log2_high, std::vector<int> thresholds, int digits) {
  const Interval dfr = Interval::power_of_two(log2_high, 128);
  return {.log2_dfr = log2_high,
          .log2_low = log2_low,
          .log2_high = log2_high,
          .decimal = dfr.scientific(std::min(digits, estimate_digits), Rounding::up),
          .thresholds = std::move(thresholds)};
}

void require_spare_model(const RegularCode& code, int spare_iterations) {
  if (const auto obstacle = spare_model_obstacle(code, wrong_flips_allowed(spare_iterations)))
    bad_input("iterations = t+{} is too many: {}", spare_iterations, *obstacle);
}

class BfMaxModel final : public DfrModel {
 public:
  explicit BfMaxModel(int spare_iterations)
      : spare_(spare_iterations), wrong_flips_(wrong_flips_allowed(spare_iterations)) {}

  [[nodiscard]] double steer(const CodeParameters& code, double log2_cutoff) const override {
    if (wrong_flips_ == 0) return bfmax_log2_dfr(code, log2_cutoff);
    return std::max(deepest_steering, spare_log2_dfr(code, wrong_flips_));
  }
  [[nodiscard]] ModelledDfr decide(const CodeParameters& code, double log2_target) const override {
    require_spare_model(code, spare_);
    return certify_bfmax_against(code, log2_target, wrong_flips_);
  }
  // Proposition III.1 of Baldelli et al., with all its iterations.
  [[nodiscard]] double operations(const CodeParameters& code) const override {
    const double v = code.v;
    const double scan = code.n() * std::log2(v);
    return v * scan + (code.t + spare_) * (scan + 1 + v + v * code.w());
  }

 private:
  int spare_;
  int wrong_flips_;
};

// Section II-B of Baldelli et al.
double parallel_operations(const CodeParameters& code, int passes) {
  const double v = code.v;
  return (v + 1) * (passes * (code.n() * std::log2(v)) + code.t);
}

class PassesModel : public DfrModel {
 public:
  PassesModel(SpareFlips spare, int passes) : spare_(spare), passes_(passes) {}

  [[nodiscard]] double steer(const CodeParameters& code, double /*log2_cutoff*/) const override {
    return passes_log2_dfr(code, groups_for(code), spare_);
  }

  [[nodiscard]] ModelledDfr decide(const CodeParameters& code, double /*target*/) const override {
    return modelled_dfr(
        code,
        {.spare_iterations = spare_.count, .groups = groups_for(code), .closing = spare_.closing});
  }

  [[nodiscard]] double operations(const CodeParameters& code) const override {
    return parallel_operations(code, passes_);
  }

  [[nodiscard]] int last_v_to_try(int best) const override { return best + 6; }

 protected:
  [[nodiscard]] std::vector<int> groups_for(const CodeParameters& code) const {
    return usual_groups(code.t, passes_ - spare_.passes(), spare_);
  }
  [[nodiscard]] SpareFlips spare() const { return spare_; }

 private:
  SpareFlips spare_;
  int passes_;
};

class ForecastModel final : public PassesModel {
 public:
  using PassesModel::PassesModel;

  [[nodiscard]] double steer(const CodeParameters& code, double log2_cutoff) const override {
    return std::min(0.0, forecast_of(code, groups_for(code), spare(), log2_cutoff).log2_limit());
  }

  [[nodiscard]] ModelledDfr decide(const CodeParameters& code, double /*target*/) const override {
    const double log2_limit = steer(code, 0);
    ModelledDfr dfr = estimated(log2_limit, log2_limit, {}, estimate_digits);
    dfr.groups = groups_for(code);
    return dfr;
  }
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
  [[nodiscard]] double operations(const CodeParameters& code) const override {
    return parallel_operations(code, row_of(model_).thresholds);
  }

 private:
  Model model_;
};

template <typename Kind, typename... Settings>
const DfrModel& lasting(Settings... settings) {
  static std::mutex mutex;
  static std::map<std::tuple<Settings...>, Kind> models;
  const std::scoped_lock lock(mutex);
  return models.try_emplace({settings...}, settings...).first->second;
}

}  // namespace

const DfrModel& dfr_model(Model model, SpareFlips spare, std::optional<int> passes) {
  if (model != Model::bfmax) return lasting<BitFlippingModel>(model);
  return passes ? lasting<PassesModel>(spare, *passes) : lasting<BfMaxModel>(spare.count);
}

const DfrModel& forecast_model(SpareFlips spare, int passes) {
  return lasting<ForecastModel>(spare, passes);
}

std::vector<int> groups_of(const DfrOptions& options, int t) {
  return resolve_groups(options.groups, options.passes, t, spare_of(options));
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
  require_range("v (for the " + name + " model)", code.v, 1, row_of(options.model).largest_v);
  require_range("K in iterations = t+K", options.spare_iterations, 0, limits::iterations - code.t);
  if (options.spare_iterations > 0 && options.model != Model::bfmax)
    bad_input("iterations = t+{} has no meaning for the {} model", options.spare_iterations, name);
  const std::vector<int> groups = groups_of(options, code.t);
  if (!groups.empty() && options.model != Model::bfmax)
    bad_input("groups and passes have no meaning for the {} model", name);
  if (groups.empty()) require_spare_model(code, options.spare_iterations);
  const auto obstacle = passes_model_obstacle(code, static_cast<int>(groups.size()),
                                              wrong_flips_allowed(options.spare_iterations));
  if (obstacle) bad_input("{}", *obstacle);
  if (options.thresholds.empty()) return;
  const int wanted = row_of(options.model).thresholds;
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

double model_log2_dfr(const RegularCode& code, DfrOptions options) {
  constexpr double rounding_errors = 1e-7;  // far more than those of the fast form
  const int wrong_flips = wrong_flips_allowed(options.spare_iterations);
  const double fast = wrong_flips > 0 && groups_of(options, code.t).empty()
                          ? spare_log2_dfr(code, wrong_flips)
                          : deepest_steering;
  if (fast > limits::log2_dfr) return std::min(0.0, fast + rounding_errors);
  options.digits = 6;
  return evaluate_model(code, options).log2_high;
}

ModelledDfr evaluate_model(const RegularCode& code, const DfrOptions& options) {
  if (const std::vector<int> groups = groups_of(options, code.t); !groups.empty()) {
    const double log2_dfr = passes_log2_dfr(code, groups, spare_of(options));
    ModelledDfr dfr = estimated(log2_dfr, log2_dfr, {}, options.digits);
    dfr.groups = groups;
    return dfr;
  }
  if (options.model == Model::bfmax)
    return certify_bfmax_digits(code, options.digits,
                                wrong_flips_allowed(options.spare_iterations));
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
