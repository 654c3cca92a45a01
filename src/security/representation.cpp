#include "security/representation.hpp"

namespace bfmax {
namespace {

double representations(int half, const IsdParameters& tuning) {
  const int p = tuning.p;
  return 2 * (log2_binomial(p, p / 2) + log2_binomial(half - p, tuning.q - p / 2));
}

// The most favourable values when each half of the information set has `least` to `most` columns.
struct Tree {
  double good;
  double list;
  double representations;
};

std::optional<Tree> tree(const Instance& in, const IsdParameters& tuning, Windows windows,
                         int least, int most) {
  const int rest = in.weight - 2 * tuning.p - tuning.z;
  const double good = log2_binomial(in.redundancy() - windows.low, rest) +
                      2 * log2_binomial(most, tuning.p) + log2_binomial(windows.high, tuning.z);
  const double ways = representations(most, tuning);
  if (good + ways == -infinity || tuning.q > most) return std::nullopt;
  return Tree{good, std::max(0.0, log2_binomial(least, tuning.q)), ways};
}

std::optional<Tree> widened_tree(const Instance& in, const IsdParameters& tuning, Windows windows) {
  return tree(in, tuning, windows, (in.dimension + windows.low) / 2,
              (in.dimension + windows.high) / 2);
}

double at_least_one(double size) {
  return std::max(0.0, log2_floor(size));
}

// The last level of May-Ozerov and Both-May.
double final_search(const Instance& in, const IsdParameters& tuning, Windows windows, double list) {
  if (!windows.is_single()) return reading_cost(list);
  return neighbour_cost(list, in.redundancy() - windows.low, in.weight - 2 * tuning.p - tuning.z);
}

}  // namespace

std::optional<Iteration> bjmm(const Instance& in, const IsdParameters& tuning, Windows windows) {
  const auto base = widened_tree(in, tuning, windows);
  if (!base) return std::nullopt;
  const int most_bits = whole_bits(base->representations);
  const int least_bits = whole_bits(representations((in.dimension + windows.low) / 2, tuning));
  if (least_bits > windows.high) return std::nullopt;
  const double middle = at_least_one(2 * base->list - most_bits);
  const double repeats = log2_ceil(least_bits - base->representations);
  const double work =
      log2_add(1 + join_cost(base->list, most_bits), join_cost(middle, windows.high - least_bits));
  return Iteration{base->good, repeats + work, log2_add(base->list + 1, middle)};
}

std::optional<Iteration> may_ozerov(const Instance& in, const IsdParameters& tuning,
                                    Windows windows) {
  const auto base = widened_tree(in, tuning, windows);
  if (!base) return std::nullopt;
  const double fewest = representations((in.dimension + windows.low) / 2, tuning);
  if (fewest > windows.high + 1 + rounding_guard) return std::nullopt;
  const double middle = at_least_one(2 * base->list - windows.high);
  const double repeats = log2_ceil(windows.low - base->representations);
  const double work =
      log2_add(1 + join_cost(base->list, windows.high), final_search(in, tuning, windows, middle));
  return Iteration{base->good, repeats + work, log2_add(base->list + 1, middle)};
}

std::optional<Iteration> both_may(const Instance& in, const IsdParameters& tuning,
                                  Windows windows) {
  const auto base = tree(in, tuning, windows, in.dimension / 2, in.dimension / 2);
  const int x = tuning.x;
  const int z = tuning.z;
  const double in_window = log2_binomial(z, z / 2) + log2_binomial(windows.high - z, x - z / 2);
  if (!base || x > windows.high || in_window == -infinity) return std::nullopt;
  const double patterns = std::max(0.0, log2_binomial(windows.low, x));
  const double middle = at_least_one(2 * base->list + patterns - windows.high);
  const double repeats = log2_ceil(windows.low - base->representations - in_window);
  const double first = windows.is_single() ? neighbour_cost(base->list, windows.low, x)
                                           : join_cost(base->list, windows.high);
  const double work = log2_add(1 + first, final_search(in, tuning, windows, middle));
  return Iteration{base->good, repeats + work, log2_add(base->list + 1, middle)};
}

}  // namespace bfmax
