#include "code/classes.hpp"

#include "code/near_codewords.hpp"
#include "numeric/log_math.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// Those after the colon, of which there must be `count`.
std::vector<int> class_numbers(std::string_view field, std::string_view text, std::size_t count,
                               std::string_view forms) {
  const std::size_t colon = text.find(':');
  std::vector<int> numbers;
  bool valid = true;
  if (colon != npos) {
    for (const std::string_view part : split(text.substr(colon + 1), ',')) {
      numbers.push_back(parse_exact<int>(trim(part)).value_or(-1));
      valid = valid && numbers.back() >= 0 && numbers.back() <= limits::r;
    }
  }
  if (!valid || numbers.size() != count)
    bad_input("{} = {} is not allowed: allowed are {}, with whole numbers", field, quote(text),
              forms);
  numbers.resize(2);
  return numbers;
}

double log2_pairs_of_blocks(const CodeParameters& code) {
  return log2_binomial(code.n0, 2);
}

}  // namespace

int word_weight(const ErrorClass& errors, const CodeParameters& code) {
  if (errors.kind == ErrorClass::Kind::uniform) return 0;
  const bool is_one_support = errors.kind == ErrorClass::Kind::near_codeword ||
                              errors.kind == ErrorClass::Kind::half_codeword;
  return is_one_support ? code.v : 2 * code.v;
}

std::string describe(const KeyClass& keys) {
  if (keys.kind == KeyClass::Kind::uniform) return name_of(keys.kind);
  const bool gathering = keys.kind == KeyClass::Kind::gathering;
  return fmt::format("{}:{}{}", name_of(keys.kind), keys.size,
                     gathering ? fmt::format(",{}", keys.outside) : "");
}

std::string describe(const ErrorClass& errors) {
  if (errors.kind == ErrorClass::Kind::uniform) return name_of(errors.kind);
  return fmt::format("{}:{}", name_of(errors.kind), errors.overlap);
}

KeyClass parse_key_class(std::string_view field, std::string_view text) {
  using enum KeyClass::Kind;
  const auto kind = parse_name<KeyClass::Kind>(field, text.substr(0, text.find(':')));
  const std::size_t count = kind == gathering ? 2 : 1;
  const auto numbers = class_numbers(field, text, kind == uniform ? 0 : count,
                                     "uniform, type1:F, type2:M, type3:M and gathering:M,EPS");
  return {kind, numbers[0], numbers[1]};
}

ErrorClass parse_error_class(std::string_view field, std::string_view text) {
  const auto kind = parse_name<ErrorClass::Kind>(field, text.substr(0, text.find(':')));
  return {kind,
          class_numbers(
              field, text, kind == ErrorClass::Kind::uniform ? 0 : 1,
              "uniform, near-codeword:U, two-near-codewords:U, codeword:U and half-codeword:U")[0]};
}

void validate(const KeyClass& keys, const CodeParameters& code) {
  using enum KeyClass::Kind;
  const int r = code.r;
  const int v = code.v;
  at_place("keys = " + describe(keys), [&] {
    if (keys.kind != gathering) require_range("the number outside", keys.outside, 0, 0);
    if (keys.kind == uniform) return require_range("the size", keys.size, 0, 0);
    if (v < 2 || r <= v) bad_input("a weak key needs 2 <= v < r");
    if (keys.kind == type1) require_range("F", keys.size, 2, v);
    if (keys.kind == type2) require_range("M", keys.size, std::max(0, 2 * v - r), v - 1);
    if (keys.kind == type3) require_range("M", keys.size, std::max(0, 2 * v - r), v);
    if (keys.kind != gathering) return;
    require_range("EPS", keys.outside, 0, v - 1);
    require_range("M", keys.size, v - keys.outside, r - keys.outside);
  });
}

void validate(const ErrorClass& errors, const CodeParameters& code) {
  at_place("errors = " + describe(errors), [&] {
    if (errors.kind == ErrorClass::Kind::uniform) return require_range("U", errors.overlap, 0, 0);
    const int weight = word_weight(errors, code);
    require_range("U", errors.overlap, std::max(0, code.t + weight - code.n()),
                  std::min(code.t, weight));
  });
}

int count_steps(int r) {
  int units = r;
  for (int prime = 2, rest = r; rest > 1; ++prime) {
    if (prime * prime > rest) prime = rest;
    if (rest % prime == 0) units -= units / prime;
    while (rest % prime == 0) rest /= prime;
  }
  return std::max(1, units / 2);
}

double log2_density(const KeyClass& keys, const CodeParameters& code) {
  const int r = code.r;
  const int v = code.v;
  const int m = keys.size;
  if (keys.kind == KeyClass::Kind::uniform) return 0;
  const double log2_r = std::log2(r);
  const double log2_per_step = std::log2(1.0 * code.n0 * count_steps(r)) - log2_binomial(r, v);
  switch (keys.kind) {
    case KeyClass::Kind::type1: return log2_per_step + log2_r + log2_binomial(r - m, v - m);
    case KeyClass::Kind::type2:
      if (m >= v) return -infinity;
      return log2_per_step + log2_r - std::log2(v - m) + log2_binomial(v - 1, m) +
             log2_binomial(r - v - 1, v - m - 1);
    case KeyClass::Kind::type3:
      return log2_pairs_of_blocks(code) + log2_r + log2_binomial(v, m) +
             log2_binomial(r - v, v - m) - log2_binomial(r, v);
    default:
      return log2_per_step + log2_r + log2_binomial(m - 1, v - 1 - keys.outside) +
             log2_binomial(r - m, keys.outside);
  }
}

double log2_density(const ErrorClass& errors, const CodeParameters& code) {
  using enum ErrorClass::Kind;
  if (errors.kind == uniform) return 0;
  if (errors.kind == near_codeword) return log2_near_codewords_met(code, errors.overlap);
  const int weight = word_weight(errors, code);
  return log2_pairs_of_blocks(code) + (errors.kind == half_codeword ? 1 : 0) +
         (errors.kind == two_near_codewords ? 2 : 1) * std::log2(code.r) +
         log2_binomial(weight, errors.overlap) +
         log2_binomial(code.n() - weight, code.t - errors.overlap) -
         log2_binomial(code.n(), code.t);
}

}  // namespace bfmax
