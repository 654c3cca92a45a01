#include "numeric/statistics.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>

namespace bfmax {

ProbabilityRange clopper_pearson(std::uint64_t failures, std::uint64_t trials, double tail) {
  const auto hits = static_cast<double>(failures);
  const auto misses = static_cast<double>(trials - failures);
  ProbabilityRange range;
  if (failures > 0) range.low = boost::math::ibeta_inv(hits, misses + 1, tail);
  if (failures < trials) range.high = boost::math::ibetac_inv(hits + 1, misses, tail);
  return range;
}

double student_quantile(double degrees_of_freedom) {
  return quantile(boost::math::students_t(degrees_of_freedom), 1 - usual_tail);
}

}  // namespace bfmax
