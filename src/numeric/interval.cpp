#include "numeric/interval.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstdlib>
#include <vector>

namespace bfmax {
namespace {

mpfr_rnd_t mpfr_mode(Rounding rounding) {
  if (rounding == Rounding::nearest) return MPFR_RNDN;
  return rounding == Rounding::up ? MPFR_RNDU : MPFR_RNDD;
}

// MPFR keeps constants and a pool for each thread, which only that thread can free.
void free_caches_at_thread_exit() {
  struct Cleaner {
    ~Cleaner() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
  };
  thread_local const Cleaner cleaner;
}

}  // namespace

Interval::Interval(long value, int precision) {
  free_caches_at_thread_exit();
  mpfi_init2(value_, precision);
  mpfi_set_si(value_, value);
}

Interval::Interval(const mpz_class& value, int precision) : Interval(0, precision) {
  mpfi_set_z(value_, value.get_mpz_t());
}

Interval::Interval(const Interval& other) {
  mpfi_init2(value_, other.precision());
  mpfi_set(value_, other.value_);
}

Interval::Interval(Interval&& other) noexcept {
  mpfi_init2(value_, MPFR_PREC_MIN);
  mpfi_swap(value_, other.value_);
}

Interval& Interval::operator=(const Interval& other) {
  if (this == &other) return *this;
  if (precision() != other.precision()) mpfi_set_prec(value_, other.precision());
  mpfi_set(value_, other.value_);
  return *this;
}

Interval& Interval::operator=(Interval&& other) noexcept {
  mpfi_swap(value_, other.value_);
  return *this;
}

Interval::~Interval() {
  mpfi_clear(value_);
}

Interval Interval::power_of_two(double exponent, int precision) {
  Interval result(0, precision);
  mpfi_set_d(result.value_, exponent);
  mpfi_exp2(result.value_, result.value_);
  return result;
}

Interval& Interval::operator+=(const Interval& other) {
  mpfi_add(value_, value_, other.value_);
  return *this;
}

Interval& Interval::operator-=(const Interval& other) {
  mpfi_sub(value_, value_, other.value_);
  return *this;
}

Interval& Interval::operator*=(const Interval& other) {
  // The common case needs neither the temporary nor the case analysis of mpfi_mul.
  if (mpfr_sgn(&value_->left) > 0 && mpfr_sgn(&other.value_->left) > 0) {
    mpfr_mul(&value_->left, &value_->left, &other.value_->left, MPFR_RNDD);
    mpfr_mul(&value_->right, &value_->right, &other.value_->right, MPFR_RNDU);
  } else {
    mpfi_mul(value_, value_, other.value_);
  }
  return *this;
}

Interval& Interval::operator/=(const Interval& other) {
  mpfi_div(value_, value_, other.value_);
  return *this;
}

Interval& Interval::operator*=(long factor) {
  mpfi_mul_si(value_, value_, factor);
  return *this;
}

int Interval::precision() const {
  return static_cast<int>(mpfi_get_prec(value_));
}

Interval Interval::lower() const {
  Interval point(0, precision());
  mpfi_set_fr(point.value_, &value_->left);
  return point;
}

Interval Interval::upper() const {
  Interval point(0, precision());
  mpfi_set_fr(point.value_, &value_->right);
  return point;
}

Interval Interval::hull(const Interval& other) const {
  Interval result(*this);
  mpfi_put(result.value_, other.value_);
  return result;
}

bool Interval::is_negligible(const Interval& other, int bits) const {
  if (mpfr_sgn(&value_->right) <= 0) return true;
  if (mpfr_sgn(&other.value_->left) <= 0) return false;
  return mpfr_get_exp(&value_->right) + bits < mpfr_get_exp(&other.value_->left);
}

void Interval::clamp_to_probability() {
  if (mpfr_sgn(&value_->left) < 0) mpfr_set_zero(&value_->left, 1);
  if (mpfr_cmp_ui(&value_->right, 1) > 0) mpfr_set_ui(&value_->right, 1, MPFR_RNDU);
}

Interval Interval::complement() const {
  Interval result = Interval(1, precision()) - *this;
  result.clamp_to_probability();
  return result;
}

Interval Interval::power(int exponent) const {
  Interval result(*this);
  result.clamp_to_probability();
  mpfr_pow_ui(&result.value_->left, &result.value_->left, exponent, MPFR_RNDD);
  mpfr_pow_ui(&result.value_->right, &result.value_->right, exponent, MPFR_RNDU);
  return result;
}

Interval Interval::any_of(int count) const {
  Interval result(*this);
  result *= count;
  // Bonferroni: m(1 - m) <= 1 - (1 - p)^count <= m, for m = count * p.
  if (result.is_negligible(Interval(1, precision()), precision())) {
    return result.hull(result * result.complement());
  }
  result = *this;
  result.clamp_to_probability();
  mpfi_neg(result.value_, result.value_);
  // mpfi_log1p and mpfi_mul_si do not take the infinity that p = 1 gives; MPFR does.
  for (const bool low : {true, false}) {
    mpfr_ptr end = low ? &result.value_->left : &result.value_->right;
    const mpfr_rnd_t mode = low ? MPFR_RNDD : MPFR_RNDU;
    mpfr_log1p(end, end, mode);
    mpfr_mul_si(end, end, count, mode);
    mpfr_expm1(end, end, mode);
  }
  mpfi_neg(result.value_, result.value_);
  return result;
}

Interval Interval::either(const Interval& other) const {
  // Rising in both arguments. Taking the ends apart keeps the width from growing in long chains.
  const auto at = [](const Interval& a, const Interval& b) { return a + b * a.complement(); };
  Interval result = at(lower(), other.lower()).hull(at(upper(), other.upper()));
  result.clamp_to_probability();
  return result;
}

double Interval::log2_low() const {
  Interval scratch(0, 64);
  mpfr_log2(&scratch.value_->left, &value_->left, MPFR_RNDD);
  return mpfr_get_d(&scratch.value_->left, MPFR_RNDD) + 0.0;
}

double Interval::log2_high() const {
  Interval scratch(0, 64);
  mpfr_log2(&scratch.value_->right, &value_->right, MPFR_RNDU);
  return mpfr_get_d(&scratch.value_->right, MPFR_RNDU) + 0.0;
}

std::string Interval::scientific(int digits, Rounding rounding) const {
  std::vector<char> buffer(digits + 8);
  mpfr_exp_t exponent = 0;
  mpfr_get_str(buffer.data(), &exponent, 10, digits, &value_->right, mpfr_mode(rounding));
  std::string text = buffer.data();
  if (digits > 1) text.insert(1, 1, '.');
  return fmt::format("{}e{:+03}", text, exponent - 1);
}

}  // namespace bfmax
