// The spelling of enumerations in flags, files and reports.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace bfmax {

/// Specialise with `static constexpr std::array values`: the names in the enumerators' order.
template <typename Enum>
struct Names;

template <typename Enum>
std::string name_of(Enum value) {
  return Names<Enum>::values.at(static_cast<std::size_t>(value));
}

template <typename Enum>
std::vector<std::string> all_names() {
  return {Names<Enum>::values.begin(), Names<Enum>::values.end()};
}

/// The index of a name. Ignores letter case, and takes '_' for '-'.
std::size_t find_name(std::string_view field, std::string_view text,
                      const std::vector<std::string>& names);

template <typename Enum>
Enum parse_name(std::string_view field, std::string_view text) {
  return static_cast<Enum>(find_name(field, text, all_names<Enum>()));
}

}  // namespace bfmax
