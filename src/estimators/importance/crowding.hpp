// Scores a position by how much an error there would help to keep all error counters low.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "code/bit_vector.hpp"
#include "code/key.hpp"

namespace bfmax {

class Crowding {
 public:
  explicit Crowding(const CodeParameters& code);

  /// Starts with no errors. The key must stay alive.
  void start(const Key& key);
  void add_error(int bit);

  /// In the order in which the errors were added.
  [[nodiscard]] std::span<const int> counters() const { return counters_; }

  /// How much an error at `bit` would add to the sum of `worth` over the errors' counters.
  float gain(int bit, std::span<const float> worth);

 private:
  // One check of one error. Entry 0 stands for none.
  struct Entry {
    std::uint16_t error = 0;
    std::int16_t change = 1;  // of the counters in the check, should one more error join it
    int older = 0;            // the previous entry of that check
  };

  const Key* key_ = nullptr;
  std::vector<int> counters_;
  std::vector<Entry> entries_;
  BitVector occupied_;       // by check; small enough to stay in the cache
  std::vector<int> newest_;  // by occupied check
  std::vector<int> met_;     // entries
  std::vector<int> moved_;   // errors, from 1, with the sign of the change
};

}  // namespace bfmax
