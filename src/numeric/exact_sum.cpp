#include "numeric/exact_sum.hpp"

#include <utility>

#include "numeric/log_math.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

constexpr int significant_bits = 24;
constexpr long largest_exponent = 10'000'000;  // bounds the memory that a parsed sum can demand

}  // namespace

ExactSum::ExactSum(mpz_class mantissa, long exponent) : mantissa_(std::move(mantissa)) {
  if (mantissa_ == 0) return;
  const auto zeros = mpz_scan1(mantissa_.get_mpz_t(), 0);
  mantissa_ >>= zeros;
  exponent_ = exponent + static_cast<long>(zeros);
}

ExactSum ExactSum::from_log2(double exponent) {
  const double scale = std::floor(exponent) - (significant_bits - 1);
  return {mpz_class(std::ceil(std::exp2(exponent - scale))), static_cast<long>(scale)};
}

std::optional<ExactSum> ExactSum::parse(std::string_view text) {
  const std::size_t mark = text.find_first_not_of("0123456789abcdef");
  if (mark == 0 || mark == std::string_view::npos || text[mark] != 'p') return std::nullopt;
  const auto exponent = parse_exact<long>(text.substr(mark + 1));
  if (!exponent || *exponent < -largest_exponent || *exponent > largest_exponent) {
    return std::nullopt;
  }
  return ExactSum(mpz_class(std::string(text.substr(0, mark)), 16), *exponent);
}

std::string ExactSum::to_string() const {
  return mantissa_.get_str(16) + "p" + std::to_string(exponent_);
}

ExactSum& ExactSum::operator+=(const ExactSum& other) {
  const long low = std::min(exponent_, other.exponent_);
  *this = {(mantissa_ << (exponent_ - low)) + (other.mantissa_ << (other.exponent_ - low)), low};
  return *this;
}

ExactSum ExactSum::squared() const {
  return {mantissa_ * mantissa_, 2 * exponent_};
}

double ExactSum::log2() const {
  if (mantissa_ == 0) return -infinity;
  long scale = 0;
  const double fraction = mpz_get_d_2exp(&scale, mantissa_.get_mpz_t());
  return std::log2(fraction) + static_cast<double>(scale + exponent_);
}

}  // namespace bfmax
