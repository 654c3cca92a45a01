#include "estimators/ensemble/filters.hpp"

#include "numeric/log_math.hpp"

namespace bfmax::ensemble {
namespace {

struct Reach {
  double log2_rarest_repeats;
  double deviations;  // of the four-cycles, over their mean
};
constexpr Reach loosest_reach{-12, 5};
constexpr Reach usual_reach{-6, 3};
constexpr int keys_for_the_cycles = 400;

// Of the keys in which a distance or a shift occurs exactly this often.
double log2_repeating(const CodeParameters& code, int multiplicity) {
  return log2_add(log2_density(KeyClass{KeyClass::Kind::type2, multiplicity}, code),
                  log2_density(KeyClass{KeyClass::Kind::type3, multiplicity}, code));
}

KeyFilter filter_at(const CodeParameters& code, Reach reach) {
  int multiplicity = code.v + 1;
  while (multiplicity > 2 && log2_repeating(code, multiplicity - 1) < reach.log2_rarest_repeats)
    --multiplicity;

  PopulationSampler sampler(code, code.n());
  MultiplicityCounter counter(code.r);
  RandomStream random(0, {code.n0, code.r, code.v}, StreamUse::filter_survey, 1);
  Key key(code);
  double mean = 0;
  double squares = 0;
  for (int i = 0; i < keys_for_the_cycles; ++i) {
    sampler.draw_key(random, KeyClass(), key);
    const auto cycles = static_cast<double>(counter.cycles(key));
    mean += cycles / keys_for_the_cycles;
    squares += cycles * cycles / keys_for_the_cycles;
  }
  return {
      multiplicity,
      static_cast<int>(mean + reach.deviations * std::sqrt(std::max(0.0, squares - mean * mean)))};
}

}  // namespace

KeyFilter loosest_filter(const CodeParameters& code) {
  return filter_at(code, loosest_reach);
}

KeyFilter usual_filter(const CodeParameters& code) {
  return filter_at(code, usual_reach);
}

double log2_not_covered(const CodeParameters& code, const Population& population) {
  const auto [multiplicity, cycles] = population.filter;
  if (!multiplicity || !cycles) return 0;
  const KeyFilter loosest = loosest_filter(code);
  if (cycles > loosest.cycles) return 0;
  if (multiplicity <= loosest.multiplicity) return -infinity;
  if (population.keys != KeyClass()) return 0;
  double log2_sum = -infinity;
  for (int count = loosest.multiplicity.value(); count < std::min(*multiplicity, code.v + 1);
       ++count)
    log2_sum = log2_add(log2_sum, log2_repeating(code, count));
  return std::min(0.0, log2_sum - std::log2(passing_share(code, {}, population.filter)));
}

}  // namespace bfmax::ensemble
