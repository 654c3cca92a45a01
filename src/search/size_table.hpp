// The admissible block sizes of a search, with what security demands of t and v at each.
#pragma once

#include <map>
#include <mutex>
#include <vector>

#include "search/search.hpp"

namespace bfmax {

/// No weight under a floor is secure. The floors come from single attacks and may be too low.
struct BlockSize {
  int r = 0;
  int t_floor = 0;  // an allowed value; 0 if none can be secure
  int v_floor = 0;
};

class SizeTable {
 public:
  explicit SizeTable(const SearchProblem& problem);

  /// Lists the sizes up to r, or to the end of the range. No other call may run at the same time.
  void extend(double r);
  [[nodiscard]] bool is_complete() const { return listed_to_ >= largest_r_; }
  [[nodiscard]] int listed_to() const { return listed_to_; }

  [[nodiscard]] const std::vector<BlockSize>& sizes() const { return sizes_; }
  [[nodiscard]] const std::vector<int>& allowed_v() const { return allowed_v_; }
  [[nodiscard]] const std::vector<int>& allowed_t() const { return allowed_t_; }

  /// The least allowed t that is secure, by the full test.
  std::optional<int> least_t(const BlockSize& size);
  [[nodiscard]] bool key_resists(int r, int v) const;

 private:
  struct Floor {
    Secret secret;
    int weight = 1;
    Refuter refutes;
  };

  void follow(Floor& floor, int r, bool renew) const;

  const SearchProblem* problem_;
  std::vector<int> allowed_v_;
  std::vector<int> allowed_t_;
  int largest_r_;
  int listed_to_;
  int next_renewal_ = 0;
  Floor message_{Secret::message};
  Floor key_{Secret::key};
  std::vector<BlockSize> sizes_;
  std::mutex mutex_;
  std::map<int, std::optional<int>> least_t_;  // by r
};

}  // namespace bfmax
