// The failures of BF-Max with a closing pass, parted by their stratum and by the word that they lie
// near.
//
// The regular ensemble has no near-codewords, so they are planted. Any two bits of one share a
// check. In a codeword of weight 2v, each bit of one half shares a check with each bit of the
// other.
#pragma once

#include "estimators/annealing/strata.hpp"

namespace bfmax::ensemble {

struct Cell {
  Way word = Way::ordinary;  // or near_codewords, or half_codewords
  annealing::Stratum stratum;
  bool holds_the_right_bit = false;  // the one that is flipped in the closing pass
  int errors = 0;                    // u, in the word
  int wrong_flips = 0;  // j, of the groups; in the word, or in the codeword's other half

  [[nodiscard]] int suspects() const { return wrong_flips + (holds_the_right_bit ? 1 : 0); }
  friend auto operator<=>(const Cell&, const Cell&) = default;
};

/// "pass 4", or "pass 4, with 20 errors and 9 wrong flips in a near-codeword".
std::string describe(const Cell& cell);

/// The most wrong flips that fit in the word, beside its errors; under 0 if the right bit does not.
int room_for_wrong_flips(const Cell& cell, const CodeParameters& code,
                         const annealing::Namings& namings);

bool exists(const Cell& cell, const CodeParameters& code, const annealing::Namings& namings);

/// Of a planted word.
ErrorClass errors_of(Way word, int overlap);

/// The expected number of words that hold so many errors and suspects, if those are uniform bits.
double log2_words(const Cell& cell, const CodeParameters& code, const annealing::Namings& namings);

/// Whether it is left to the unplanted cells: such words are common, or so small that their bits
/// share those checks more often by chance, which the ensemble has too. Then so is one with fewer
/// bits.
bool is_ordinary(Cell cell, const CodeParameters& code, const annealing::Namings& namings);

}  // namespace bfmax::ensemble
