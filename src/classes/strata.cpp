#include "classes/strata.hpp"

#include <boost/integer/mod_inverse.hpp>

#include "code/progressions.hpp"
#include "numeric/log_math.hpp"
#include "support/limits.hpp"

namespace bfmax::classes {

double log2_sum_of(const Parts& parts) {
  double log2_sum = -infinity;
  for (const auto& [stratum, log2_part] : parts) log2_sum = log2_add(log2_sum, log2_part);
  return log2_sum;
}

Stratifier::Stratifier(std::vector<FailureClass> all_classes)
    : all_classes_(std::move(all_classes)) {
  std::erase_if(all_classes_,
                [](const FailureClass& failure_class) { return !has_strata(failure_class.way); });
  if (all_classes_.empty()) return;
  overlaps_.emplace(all_classes_[0].code);
  multiplicities_.emplace(all_classes_[0].code.r);
}

Multiplicity Stratifier::best_in(const FailureClass& failure_class, const Key& key,
                                 std::span<const int> error) {
  switch (failure_class.way) {
    case Way::type1: return longest_progression(key);
    case Way::type2: return multiplicities_.value().largest_within(key);
    case Way::type3: return multiplicities_.value().largest_between(key);
    case Way::gathering: return shortest_window(key, failure_class.label(0));
    default: break;
  }
  OverlapCounter& counter = overlaps_.value();
  const Overlap overlap = failure_class.way == Way::half_codewords
                              ? counter.largest_with_halves(key, error)
                              : counter.largest(key, error);
  return {overlap.size, overlap.words};
}

Stratifier::Finding Stratifier::find(const Key& key, std::span<const int> error) {
  Finding rarest;
  if (key.supports.empty()) return rarest;  // a general matrix
  double log2_least = infinity;
  for (const FailureClass& failure_class : all_classes_) {
    const Multiplicity best = best_in(failure_class, key, error);
    if (best.witnesses == 0) continue;
    const auto is_within = [&](int index) {
      return failure_class.way == Way::gathering ? best.count <= failure_class.label(index)
                                                 : best.count >= failure_class.label(index);
    };
    int index = -1;
    while (index + 1 < std::ssize(failure_class.levels) && is_within(index + 1)) ++index;
    // Some levels of two classes are the same set, and rounding must not choose between them.
    if (index < 0 || failure_class.log2_density(index) > log2_least - 1e-6) continue;
    log2_least = failure_class.log2_density(index);
    rarest = {{failure_class.way, index}, best};
  }
  return rarest;
}

double Stratifier::share_in(Stratum stratum, const Key& key, const KeyWitness& witness,
                            std::span<const int> error) {
  const auto [found, best] = find(key, error);
  if (found != stratum) return 0;
  if (stratum.way == Way::gathering) {
    const long inverse = boost::integer::mod_inverse(witness.step, key.r);
    long window = 0;
    for (const int position : key.block(witness.block))
      window = std::max(window, key.wrap(position + key.r - witness.start) * inverse % key.r + 1);
    if (window != best.count) return 0;
  }
  return 1.0 / best.witnesses;
}

}  // namespace bfmax::classes
