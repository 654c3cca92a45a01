// Classes of keys and of errors: their names, their limits and their densities.
//
// A member has a witness: the block, step and start that make a key weak, or the word that an error
// is close to. A class is drawn as a uniform witness with a uniform member for it. Its density is
// the expected number of witnesses of a uniform key or error. So the density times the failure rate
// in the class bounds its part of the average DFR from above, and equals that part where few
// members have two witnesses.
#pragma once

#include <array>
#include <string>

#include "bfmax/simulation.hpp"
#include "support/names.hpp"

namespace bfmax {

template <>
struct Names<KeyClass::Kind> {
  static constexpr std::array values = {"uniform", "type1", "type2", "type3", "gathering"};
};
template <>
struct Names<ErrorClass::Kind> {
  static constexpr std::array values = {"uniform", "near-codeword", "two-near-codewords",
                                        "codeword", "half-codeword"};
};

/// "type2:18", "gathering:4000,1", "near-codeword:34" or "uniform".
std::string describe(const KeyClass& keys);
std::string describe(const ErrorClass& errors);
KeyClass parse_key_class(std::string_view field, std::string_view text);
ErrorClass parse_error_class(std::string_view field, std::string_view text);

/// Of the words that the errors meet; 0 for the uniform class.
int word_weight(const ErrorClass& errors, const CodeParameters& code);

/// These throw if the class has no member with this code.
void validate(const KeyClass& keys, const CodeParameters& code);
void validate(const ErrorClass& errors, const CodeParameters& code);

/// 0 for the uniform class, and minus infinity for one without a member.
double log2_density(const KeyClass& keys, const CodeParameters& code);
double log2_density(const ErrorClass& errors, const CodeParameters& code);

/// The steps from 1 to r / 2 that are coprime to r. A step and its negative are one witness.
int count_steps(int r);

}  // namespace bfmax
