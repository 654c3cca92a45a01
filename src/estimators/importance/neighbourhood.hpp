// The free positions, sorted by what an error there would do to one bit's counter.
#pragma once

#include <cstdint>
#include <vector>

#include "code/bit_vector.hpp"
#include "code/key.hpp"
#include "code/random.hpp"

namespace bfmax {

/// Positions that share several checks with the bit, and all others.
enum class Pool : std::uint8_t { multiple, simple };

/// The bit in question is the suspect: bit 0 of a block. The counts are exact.
class Neighbourhood {
 public:
  explicit Neighbourhood(const CodeParameters& code);

  /// Starts with no errors, and every position free but the suspect. The key must stay alive.
  void start(const Key& key, int block);

  /// Takes a free position away.
  void remove(int bit);

  /// Accounts for an error at a position that has been removed.
  void add_error(int bit);

  [[nodiscard]] int counter() const { return counter_; }
  [[nodiscard]] int free_positions(Pool pool) const {
    return pool == Pool::multiple ? free_multiples_
                                  : free_strangers_ + rising_singles_ + falling_singles_;
  }

  /// No position changes the counter by more than this.
  [[nodiscard]] int reach(Pool pool) const { return pool == Pool::multiple ? reach_ : 1; }
  [[nodiscard]] int count(Pool pool, int change) const;

  /// Uniform among the free positions with this change. There must be one.
  int draw(RandomStream& random, Pool pool, int change) const;

 private:
  // Positions that share several checks with the suspect are few, and are listed one by one.
  // Those that share one check or none are only counted, and drawn by rejection.
  struct Multiple {
    int bit;
    int change;
    int place;  // in its bucket; -1 once removed
  };
  struct Check {
    bool unsatisfied = false;
    int free_singles = 0;
    std::vector<int> multiples;
  };

  void clear();
  void enter_bucket(int id);
  void leave_bucket(int id);
  void toggle(Check& check);

  const Key* key_ = nullptr;
  int counter_ = 0;
  int reach_ = 1;
  int free_multiples_ = 0;
  int free_strangers_ = 0;  // share no check
  int rising_singles_ = 0;
  int falling_singles_ = 0;
  std::vector<Check> checks_;
  std::vector<int> neighbours_;               // the w bits of each check in turn
  std::vector<int> check_at_;                 // the suspect's checks, kept to clear the next array
  std::vector<std::int16_t> index_of_check_;  // -1 for the others
  std::vector<std::uint16_t> shared_;         // by bit
  std::vector<int> multiple_of_bit_;
  std::vector<Multiple> multiples_;
  std::vector<std::vector<int>> buckets_;  // by change + v
  BitVector removed_;
};

}  // namespace bfmax
