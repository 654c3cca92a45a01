// How often distances repeat in a key, and the filters on that.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "code/key.hpp"

namespace bfmax {

struct KeyFilter {
  std::optional<int> multiplicity;  // a key fails if a distance or a shift occurs this often
  std::optional<int> cycles;        // or if it has more four-cycles than this for each shift

  explicit operator bool() const { return multiplicity || cycles; }
  friend bool operator==(const KeyFilter&, const KeyFilter&) = default;
};

/// Of SimulationOptions or a Spec.
KeyFilter filter_of(const auto& options) {
  return {options.key_filter, options.cycle_filter};
}

void set_filter(auto& options, const KeyFilter& filter) {
  options.key_filter = filter.multiplicity;
  options.cycle_filter = filter.cycles;
}

/// "key_filter = 7 with cycle_filter = 1900".
std::string describe(const KeyFilter& filter);

/// Throws on a value that is not allowed.
void validate(const KeyFilter& filter);

struct Multiplicity {
  int count = 0;
  int witnesses = 0;  // the distances or shifts that occur this often
};

struct Multiplicities {
  Multiplicity within;   // mu: pairs of one block at one cyclic distance
  Multiplicity between;  // nu: positions that two blocks share at one shift
};

/// Counts without allocating.
class MultiplicityCounter {
 public:
  explicit MultiplicityCounter(int r) : counts_(r) {}

  Multiplicities largest(const Key& key) {
    return {largest(key, Pairs::within), largest_between(key)};
  }

  /// Only distances that are coprime to r count.
  Multiplicity largest_within(const Key& key) { return largest(key, Pairs::within_coprime); }
  Multiplicity largest_between(const Key& key) { return largest(key, Pairs::between); }

  /// The four-cycles of the key's graph, for each shift. They are the sum over the distances d of
  /// C(mu_0(d) + mu_1(d) + ..., 2).
  long cycles(const Key& key);

  bool passes(const Key& key, const KeyFilter& filter) {
    return (!filter.cycles || cycles(key) <= *filter.cycles) &&
           (!filter.multiplicity || stays_under(key, *filter.multiplicity));
  }

 private:
  enum class Pairs { within, within_coprime, between };

  Multiplicity largest(const Key& key, Pairs pairs);
  bool stays_under(const Key& key, int multiplicity);
  void clear(const Key& key, int first, int second);

  std::vector<std::uint16_t> counts_;  // zero between calls
};

}  // namespace bfmax
