// Namings of m wrong flips, with a repeats and d = m − a suspects, number
//
//   C(m, a) · (n − t)(n − t − 1)···(n − t − d + 1) · (t + d)^a
//     · [x^m] ∏ over the passes ∑_{j ≤ g} x^j / j!
//
// The pass of the last flip and the number of repeats cannot change late in a run, so each pair is
// a stratum with runs of its own. Spare passes count, and over 4 of them are put into bands of 4.
// Over 32 passes are put into 10 bands. With one or two repeats there are always 3 bands, and with
// more, one.
//
// With a closing pass the groups repeat nothing, and each is a stratum. Each W from 1 to k has two
// more, in which W suspects are flipped in the groups. The closing pass's best right bit is then
// one more suspect, or any corrected error.
#include "estimators/annealing/strata.hpp"

#include <algorithm>

#include "model/bfmax_spare.hpp"
#include "model/groups.hpp"
#include "numeric/log_math.hpp"
#include "support/text.hpp"

namespace bfmax::annealing {
namespace {

constexpr int most_single_strata = 32;
constexpr int bands = 10;
constexpr int bands_with_few_repeats = 3;
constexpr int few_repeats = 2;
constexpr int spare_passes_in_a_band = 4;  // if there are more

// An index from 0, in proportion to its weight.
int draw_by_weight(std::span<const double> log2_weights, RandomStream& random) {
  int chosen = 0;
  double log2_sum = -infinity;
  for (int i = 0; i < std::ssize(log2_weights); ++i) {
    log2_sum = log2_add(log2_sum, log2_weights[i]);
    if (log2_weights[i] > -infinity && random.unit() < std::exp2(log2_weights[i] - log2_sum))
      chosen = i;
  }
  return chosen;
}

}  // namespace

std::string describe(Stratum stratum) {
  const auto [first, last, repeats, wrong_flips] = stratum;
  if (stratum.is_closing())
    return fmt::format("the closing pass after {}{}", counted(wrong_flips, "wrong flip"),
                       repeats == 0 ? "" : ", with a corrected error");
  return (first == last ? fmt::format("pass {}", last + 1)
                        : fmt::format("the passes {} to {}", first + 1, last + 1)) +
         (repeats == 0 ? "" : " with " + counted(repeats, "repeat"));
}

Namings::Namings(const Experiment& experiment)
    : t_(experiment.code.t),
      correct_bits_(experiment.length - t_),
      has_closing_pass_(experiment.decoder.closing) {
  const DecoderSettings& decoder = experiment.decoder;
  const int spare = decoder.iterations - experiment.code.t;
  flips_ = wrong_flips_allowed(spare) + 1;
  sizes_ = decoder.groups.empty() ? std::vector(decoder.iterations, 1)
                                  : pass_sizes(decoder.groups, decoder.spare(t_));
  log2_ways_.assign(sizes_.size() + 1, std::vector(flips_ + 1, -infinity));
  log2_ways_[0][0] = 0;
  for (int pass = 0; pass < std::ssize(sizes_); ++pass) {
    for (int count = 0; count <= flips_; ++count) {
      for (int in_it = 0; in_it <= std::min(count, sizes_[pass]); ++in_it)
        log2_ways_[pass + 1][count] =
            log2_add(log2_ways_[pass + 1][count], log2_ending(pass, count, in_it));
    }
  }
  if (has_closing_pass_) {
    list_closing_strata();
  } else {
    list_strata(static_cast<int>(decoder.groups.empty() ? sizes_.size() : decoder.groups.size()));
  }
}

// The ways for `count` flips up to this pass, of which `in_it` are in it.
double Namings::log2_ending(int pass, int count, int in_it) const {
  return in_it > sizes_[pass] ? -infinity : log2_ways_[pass][count - in_it] - log2_factorial(in_it);
}

void Namings::list_strata(int first_spare_pass) {
  const auto passes = static_cast<int>(sizes_.size());
  const int spare_width =
      passes - first_spare_pass > spare_passes_in_a_band ? spare_passes_in_a_band : 1;
  for (int repeats = 0; repeats <= flips_; ++repeats) {
    int count = passes <= most_single_strata ? passes : bands;
    if (repeats > 0) count = repeats <= few_repeats ? bands_with_few_repeats : 1;
    int width = (passes + count - 1) / count;
    for (int first = 0; first < passes; first += width) {
      if (first >= first_spare_pass) width = std::max(width, spare_width);
      const Stratum stratum{first, std::min(passes, first + width) - 1, repeats};
      // Nothing can be repeated in the first pass.
      if (log2_count(stratum) > -infinity && (repeats == 0 || stratum.last_pass > 0))
        strata_.push_back(stratum);
    }
  }
}

void Namings::list_closing_strata() {
  const int closing = static_cast<int>(sizes_.size()) - 1;
  const int width = (closing + most_single_strata - 1) / most_single_strata;
  for (int first = 0; first < closing; first += width)
    strata_.push_back({first, std::min(closing, first + width) - 1});
  for (const int repeats : {0, 1}) {
    for (int wrong_flips = 1; wrong_flips < std::min(flips_, t_ + 1 - repeats); ++wrong_flips)
      strata_.push_back({closing, closing, repeats, wrong_flips});
  }
  std::erase_if(strata_, [&](Stratum stratum) { return log2_count(stratum) == -infinity; });
}

double Namings::log2_count(Stratum stratum) const {
  const int fresh = suspects(stratum);
  if (fresh > correct_bits_) return -infinity;
  double log2_bits = stratum.is_closing()
                         ? 0
                         : log2_binomial(flips_, fresh) + stratum.repeats * std::log2(t_ + fresh);
  for (int i = 0; i < fresh; ++i) log2_bits += std::log2(correct_bits_ - i);
  return log2_bits + log2_passes(stratum);
}

double Namings::log2_passes(Stratum stratum) const {
  if (stratum.is_closing()) return log2_ways_[stratum.last_pass][stratum.wrong_flips];
  double log2_sum = -infinity;
  for (int pass = stratum.first_pass; pass <= stratum.last_pass; ++pass) {
    for (int in_it = 1; in_it <= flips_; ++in_it)
      log2_sum = log2_add(log2_sum, log2_ending(pass, flips_, in_it));
  }
  return log2_sum;
}

std::vector<int> Namings::draw_passes(Stratum stratum, RandomStream& random) const {
  const int count = wrong_flips(stratum);
  std::vector<double> weights;
  for (int pass = stratum.first_pass; pass <= stratum.last_pass; ++pass)
    weights.push_back(log2_passes({pass, pass}));
  std::vector<int> passes;
  for (int pass =
           stratum.first_pass + (stratum.is_closing() ? -1 : draw_by_weight(weights, random));
       std::ssize(passes) < count; --pass) {
    const int left = count - static_cast<int>(passes.size());
    weights.assign(
        1, passes.empty() && !stratum.is_closing() ? -infinity : log2_ending(pass, left, 0));
    for (int in_it = 1; in_it <= left; ++in_it) weights.push_back(log2_ending(pass, left, in_it));
    passes.insert(passes.end(), draw_by_weight(weights, random), pass);
  }
  for (int i = 1; i < count; ++i) std::swap(passes[i], passes[random.below(i + 1)]);
  passes.resize(flips(stratum), stratum.last_pass);
  return passes;
}

}  // namespace bfmax::annealing
