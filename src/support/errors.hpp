// Shorthand for throwing the library's one exception type.
#pragma once

#include <fmt/core.h>

#include <string_view>
#include <utility>

#include "bfmax/common.hpp"

namespace bfmax {

template <typename... Args>
[[noreturn]] void bad_input(fmt::format_string<Args...> format, Args&&... args) {
  throw Error(Error::Kind::bad_input, fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
  throw Error(Error::Kind::failure, fmt::format(format, std::forward<Args>(args)...));
}

/// Refuses a value outside [low, high], and NaN.
template <typename T>
void require_range(std::string_view field, T value, std::type_identity_t<T> low,
                   std::type_identity_t<T> high) {
  const bool inside = value >= low && value <= high;
  if (!inside) bad_input("{} = {} is out of range: allowed are {} to {}", field, value, low, high);
}

/// Runs `action`, and puts `place` in front of the message of any bad input that it finds.
template <typename Action>
auto at_place(std::string_view place, const Action& action) {
  try {
    return action();
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::bad_input) throw;
    bad_input("{}: {}", place, error.what());
  }
}

}  // namespace bfmax
