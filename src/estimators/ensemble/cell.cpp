// A cell is a stratum with u errors and j wrong flips in one word, and perhaps the closing pass's
// right bit. Any two bits of a near-codeword share one check. In a codeword, each error in one
// half shares one with each suspect in the other. The two edges of such a pair move as one. The
// cell's namings are multiplied by the density at u, and its suspects are named among the word's
// other bits. Its errors get the tie-breaks of the last block and its suspects those of the first,
// which favours a failure.
//
// A cell is left to the unplanted ones if such words are commoner than 2^-6, or if so few bits
// share all those checks more often by chance. From the u on where the density is under 1/32 of
// the DFR, the density is the bound.
#include "estimators/ensemble/cell.hpp"

#include "classes/levels.hpp"
#include "numeric/log_math.hpp"
#include "support/text.hpp"

namespace bfmax::ensemble {
namespace {

double log2_falling(int from, int factors) {
  return log2_binomial(from, factors) + log2_factorial(factors);
}

int other_bits(const Cell& cell, const CodeParameters& code) {
  return code.v - (cell.word == Way::near_codewords ? cell.errors : 0);
}

// That so many bits lie in one near-codeword, against that each two of them share a check in the
// ensemble.
bool is_mostly_chance(int bits, const CodeParameters& code) {
  if (bits <= 2 || bits > code.v) return bits <= 2;
  return std::log2(code.n()) + log2_falling(code.v, bits) - log2_falling(code.n(), bits) <
         bits * (log2_falling(code.v, bits - 1) - (bits - 1) / 2.0 * std::log2(code.r));
}

}  // namespace

std::string describe(const Cell& cell) {
  if (cell.word == Way::ordinary) return describe(cell.stratum);
  return fmt::format("{}, with {} and {}{} in a {}", describe(cell.stratum),
                     counted(cell.errors, "error"), counted(cell.wrong_flips, "wrong flip"),
                     cell.holds_the_right_bit ? " and the right bit" : "",
                     cell.word == Way::near_codewords ? "near-codeword" : "codeword's halves");
}

int room_for_wrong_flips(const Cell& cell, const CodeParameters& code,
                         const annealing::Namings& namings) {
  return std::min(namings.wrong_flips(cell.stratum),
                  other_bits(cell, code) - (cell.holds_the_right_bit ? 1 : 0));
}

bool exists(const Cell& cell, const CodeParameters& code, const annealing::Namings& namings) {
  const annealing::Stratum all_groups{0, static_cast<int>(namings.sizes().size()) - 2};
  if (cell.stratum != all_groups && std::ranges::count(namings.strata(), cell.stratum) == 0)
    return false;
  if (cell.word != Way::near_codewords && cell.word != Way::half_codewords)
    return cell == Cell{.stratum = cell.stratum};
  return cell.errors <= std::min(code.t, code.v) &&
         cell.wrong_flips <= room_for_wrong_flips(cell, code, namings) &&
         (!cell.holds_the_right_bit || (cell.stratum.is_closing() && cell.stratum.repeats == 0));
}

ErrorClass errors_of(Way word, int overlap) {
  return {word == Way::near_codewords ? ErrorClass::Kind::near_codeword
                                      : ErrorClass::Kind::half_codeword,
          overlap};
}

double log2_words(const Cell& cell, const CodeParameters& code, const annealing::Namings& namings) {
  if (cell.word == Way::ordinary) return 0;
  return log2_density(errors_of(cell.word, cell.errors), code) +
         log2_binomial(namings.wrong_flips(cell.stratum), cell.wrong_flips) +
         log2_falling(other_bits(cell, code), cell.suspects()) -
         log2_falling(code.n() - code.t, cell.suspects());
}

bool is_ordinary(Cell cell, const CodeParameters& code, const annealing::Namings& namings) {
  if (cell.word == Way::half_codewords && (cell.errors == 0 || cell.suspects() == 0)) return true;
  if (is_mostly_chance(cell.errors + cell.suspects(), code)) return true;
  cell.errors = std::max(cell.errors, (code.t * code.v + code.n() - 1) / code.n());
  return log2_words(cell, code, namings) >= classes::log2_commonest_level;
}

}  // namespace bfmax::ensemble
