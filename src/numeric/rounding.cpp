#include "numeric/rounding.hpp"

#include <fmt/core.h>
#include <gmpxx.h>

namespace bfmax {

std::string fixed_decimal(double value, int decimals, Rounding rounding) {
  mpz_class scaled;
  mpz_ui_pow_ui(scaled.get_mpz_t(), 10, decimals);
  const mpq_class exact =
      mpq_class(value) * scaled + mpq_class(rounding == Rounding::nearest ? 0.5 : 0);
  const auto divide = rounding == Rounding::up ? mpz_cdiv_q : mpz_fdiv_q;
  divide(scaled.get_mpz_t(), exact.get_num_mpz_t(), exact.get_den_mpz_t());
  std::string text = fmt::format("{:0>{}}", mpz_class(abs(scaled)).get_str(), decimals + 1);
  if (decimals > 0) text.insert(text.size() - decimals, 1, '.');
  return scaled < 0 ? "-" + text : text;
}

}  // namespace bfmax
