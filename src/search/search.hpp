// The best code in given ranges, for any DFR model and any security test.
//
// It assumes that the DFR falls with r and rises with t, and that security rises with v and t. It
// assumes nothing of the DFR in v, nor of security in r.
#pragma once

#include <optional>
#include <vector>

#include "bfmax/design.hpp"
#include "model/models.hpp"
#include "security/requirement.hpp"
#include "support/monitor.hpp"

namespace bfmax {

/// Where a search for r ends if the user sets no end.
inline constexpr int default_largest_r = 1 << 24;

struct SearchProblem {
  int n0 = 2;
  double log2_target = 0;
  Range r, v, t;  // lists of values are sorted
  Objective objective = Objective::size;
  const DfrModel* model = nullptr;
  const SecurityTest* security = nullptr;
  int largest_v = limits::v;
};

/// A code with the model's deciding value.
struct RatedCode {
  CodeParameters code;
  ModelledDfr dfr;
};

/// Why no code of one block size will do.
struct Obstacle {
  enum class Kind { message_attack, key_attack, dfr };

  int r = 0;
  Kind kind = Kind::dfr;
  std::optional<RatedCode> best;  // for `dfr`: the secure code that comes closest
};

enum class Parameter { r, v, t };

template <>
struct Names<Parameter> {
  static constexpr std::array values = {"r", "v", "t"};
};

/// An end of a user's range on which the optimum lies.
struct BindingLimit {
  Parameter parameter = Parameter::r;
  bool is_upper = false;
  int value = 0;
};

struct Optimum {
  RatedCode best;
  std::optional<Obstacle> next_smaller;  // none if the range holds no smaller admissible r
  std::vector<BindingLimit> binding_limits;
  std::vector<RatedCode> trade_off;  // the least r for each of some v, if asked for
};

/// Throws `no_solution`, with the range to widen.
Optimum search(const SearchProblem& problem, bool with_trade_off, Monitor& monitor);

}  // namespace bfmax
