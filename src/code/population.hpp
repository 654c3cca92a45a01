// The keys and errors that an experiment draws from.
#pragma once

#include <optional>

#include "code/classes.hpp"
#include "code/key_filter.hpp"
#include "code/sampling.hpp"

namespace bfmax {

struct Population {
  KeyClass keys;
  KeyFilter filter;
  ErrorClass errors;

  [[nodiscard]] bool has_class() const { return keys != KeyClass() || errors != ErrorClass(); }
  friend bool operator==(const Population&, const Population&) = default;
};

/// Position i of a weak block's pattern is (start + i * step) mod r. For type III, the blocks share
/// their positions when `start` is added to those of `other_block`.
struct KeyWitness {
  int block = 0;
  int other_block = 0;
  int step = 1;
  int start = 0;

  [[nodiscard]] int position(int index, int r) const {
    return static_cast<int>((start + static_cast<long>(index) * step) % r);
  }
};

/// The word is a shift of a support in `block`, and for two blocks another in `other_block`.
struct ErrorWitness {
  int block = 0;
  int shift = 0;
  int other_block = 0;
  int other_shift = 0;
};

/// The bits of the word that a witness names, in the order of the key's supports.
void word_of(const Key& key, ErrorClass::Kind kind, const ErrorWitness& witness,
             std::vector<int>& bits);

/// Draws without allocating. The uniform classes draw exactly as Sampler does.
class PopulationSampler {
 public:
  /// `length` is that of the code, which need not be quasi-cyclic if its errors are uniform.
  PopulationSampler(const CodeParameters& code, int length);

  /// For type I and gathering, the weak block lists the planted positions first.
  KeyWitness draw_key(RandomStream& random, const KeyClass& keys, Key& key);

  /// Redraws until a key passes. Throws if none does in a very long time.
  KeyWitness draw_key(RandomStream& random, const Population& population, Key& key);

  ErrorWitness draw_error(RandomStream& random, const ErrorClass& errors, const Key& key,
                          std::span<int> error);

  bool passes(const Key& key, const KeyFilter& filter) {
    return multiplicities_.passes(key, filter);
  }

 private:
  void draw_pattern(RandomStream& random, const KeyClass& keys, std::span<int> pattern);
  void draw_runs(RandomStream& random, int pairs, std::span<int> pattern);

  CodeParameters code_;
  int length_;
  Sampler sampler_;
  MultiplicityCounter multiplicities_;
  std::vector<int> scratch_;
};

struct FilterSurvey {
  int passed = 0;
  int drawn = 0;

  [[nodiscard]] double passing_share() const { return static_cast<double>(passed) / drawn; }
};

/// How many of a class's keys pass a filter, in a fixed number of seeded draws.
FilterSurvey survey_filter(const CodeParameters& code, const KeyClass& keys,
                           const KeyFilter& filter, int most_keys = 20'000);

inline double passing_share(const CodeParameters& code, const KeyClass& keys,
                            const KeyFilter& filter) {
  return survey_filter(code, keys, filter).passing_share();
}

}  // namespace bfmax
