// The public `least_r` and `largest_t`.
#include <algorithm>
#include <functional>
#include <ranges>

#include "code/parameters.hpp"
#include "model/groups.hpp"
#include "model/models.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// The least value up to `most` that has the property, which all larger ones are taken to have too.
std::optional<int> first_with(int least, int most, const std::function<bool(int)>& has) {
  int high = least;
  for (; !has(high); high = std::min(most, 2 * high)) {
    if (high == most) return std::nullopt;
    least = high + 1;
  }
  const auto rest = std::views::iota(least, high);
  return least +
         static_cast<int>(std::ranges::partition_point(rest, std::not_fn(has)) - rest.begin());
}

}  // namespace

std::optional<int> least_r(CodeParameters code, double log2_dfr, const DfrOptions& options) {
  require_range("log2_dfr", log2_dfr, limits::log2_dfr, -1);
  validate(with_r(code, limits::r), options);
  return first_with(std::max(code.v, (code.t + code.n0 - 1) / code.n0), limits::r, [&](int r) {
    return modelled_dfr(with_r(code, r), options).log2_high <= log2_dfr;
  });
}

std::optional<int> largest_t(CodeParameters code, double log2_dfr, const DfrOptions& options) {
  require_range("log2_dfr", log2_dfr, limits::log2_dfr, -1);
  if (!options.groups.empty()) bad_input("groups fix t: give passes in their place");
  const int least = std::max(1, options.passes.value_or(1) - spare_of(options).passes());
  code.t = least;
  validate(code, options);
  const int most = std::min(code.n(), limits::t);
  const int too_many = first_with(least, most, [&](int t) {
                         code.t = t;
                         return modelled_dfr(code, options).log2_high > log2_dfr;
                       }).value_or(most + 1);
  return too_many > least ? std::optional(too_many - 1) : std::nullopt;
}

}  // namespace bfmax
