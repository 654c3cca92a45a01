#include "search/explain.hpp"

#include "numeric/primes.hpp"
#include "numeric/rounding.hpp"
#include "search/crossing.hpp"
#include "search/domain.hpp"
#include "support/parallel.hpp"

namespace bfmax {

Obstacle find_obstacle(const SearchProblem& problem, SizeTable& table, const BlockSize& size,
                       std::span<const int> weights) {
  const std::optional<int> t = table.least_t(size);
  if (!t) return {size.r, Obstacle::Kind::message_attack};
  struct Steered {
    int v;
    double log2_dfr;
  };
  std::vector<Steered> options;
  for (const int v : weights) {
    if (v >= size.v_floor && 2 * v <= size.r) options.push_back({v, 0});
  }
  // A near cutoff is much quicker, and enough for a size that only just fails.
  for (const double cutoff : {0.98 * problem.log2_target, steering_cutoff(problem.log2_target)}) {
    parallel_for(options.size(), [&](std::size_t i) {
      options[i].log2_dfr = problem.model->steer({problem.n0, size.r, options[i].v, *t}, cutoff);
    });
    if (std::ranges::any_of(options,
                            [&](const Steered& option) { return option.log2_dfr < cutoff - 1e-6; }))
      break;
  }
  std::ranges::sort(options, {},
                    [](const Steered& option) { return std::pair(option.log2_dfr, option.v); });
  for (const Steered& option : options) {
    if (!table.key_resists(size.r, option.v)) continue;
    const CodeParameters code{problem.n0, size.r, option.v, *t};
    return {size.r, Obstacle::Kind::dfr,
            RatedCode{code, problem.model->decide(code, problem.log2_target)}};
  }
  return {size.r, Obstacle::Kind::key_attack};
}

std::vector<BindingLimit> binding_limits(const SearchProblem& problem, const SizeTable& table,
                                         const CodeParameters& best) {
  std::vector<BindingLimit> limits;
  const auto note = [&](Parameter parameter, const Range& range, bool is_first, bool is_last) {
    if (const auto low = lower_end(range); low && is_first)
      limits.push_back({parameter, false, *low});
    if (const auto high = upper_end(range); high && is_last)
      limits.push_back({parameter, true, *high});
  };
  note(Parameter::r, problem.r, best.r == table.sizes().front().r,
       admissible_from(best.r + 1) > upper_end(problem.r));
  note(Parameter::v, problem.v, best.v == table.allowed_v().front(),
       best.v == table.allowed_v().back());
  note(Parameter::t, problem.t, best.t == table.allowed_t().front(),
       best.t == table.allowed_t().back());
  return limits;
}

std::string advice(const SearchProblem& problem, SizeTable& table, std::span<const int> weights) {
  if (table.allowed_v().empty())
    return "the range of v holds no odd value that the model takes: widen the range of v";
  if (table.sizes().empty()) {
    return fmt::format(
        "the range of r holds no prime with 2 primitive (the next is {}): widen the range of r",
        admissible_from(table.listed_to() + 1));
  }
  const BlockSize& largest = table.sizes().back();
  const Obstacle obstacle = find_obstacle(problem, table, largest, weights);
  const std::string at = fmt::format("at r = {}, the largest in range,", largest.r);
  if (!obstacle.best) {
    const bool message = obstacle.kind == Obstacle::Kind::message_attack;
    const std::string_view weight = message ? "t" : "v";
    const auto high = upper_end(message ? problem.t : problem.v);
    const bool weight_binds = high && *high < largest.r / 2;
    return fmt::format("{} no allowed {} resists {} recovery: widen the range of {} upwards", at,
                       weight, message ? "message" : "key", weight_binds ? weight : "r");
  }
  const CodeParameters& code = obstacle.best->code;
  std::string text = fmt::format(
      "{} the lowest modelled DFR of a secure code is 2^{} (v = {}, t = {}): widen the range of r "
      "upwards",
      at, fixed_decimal(obstacle.best->dfr.log2_high, 2, Rounding::up), code.v, code.t);
  for (const BindingLimit& limit : binding_limits(problem, table, code)) {
    if (limit.parameter == Parameter::r || (limit.parameter == Parameter::t && limit.is_upper))
      continue;
    text += fmt::format(", or that of {} {}", name_of(limit.parameter),
                        limit.is_upper ? "upwards" : "downwards");
  }
  return text;
}

}  // namespace bfmax
