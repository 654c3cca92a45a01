// Which parameter a list of codes runs along.
#pragma once

#include <span>
#include <vector>

#include "search/search.hpp"

namespace bfmax {

constexpr int CodeParameters::* member_of(Parameter parameter) {
  if (parameter == Parameter::r) return &CodeParameters::r;
  return parameter == Parameter::v ? &CodeParameters::v : &CodeParameters::t;
}

inline std::string axis_title(Parameter parameter) {
  return std::array{"block size r", "column weight v", "error weight t"}.at(
      static_cast<std::size_t>(parameter));
}

struct CodeField {
  const char* name;
  int CodeParameters::* member;
};
inline constexpr std::array<CodeField, 4> all_code_fields = {{{"n0", &CodeParameters::n0},
                                                              {"r", &CodeParameters::r},
                                                              {"v", &CodeParameters::v},
                                                              {"t", &CodeParameters::t}}};

struct PartedFields {
  std::vector<CodeField> fixed;
  std::vector<CodeField> varying;
};

/// By whether they differ between the codes.
PartedFields part_fields(const std::vector<CodeParameters>& codes);

/// "n0 = 2, t = 18", without the axis.
std::string equations(const CodeParameters& code, std::span<const CodeField> fields,
                      std::optional<Parameter> axis);

/// The one that takes the most values.
Parameter busiest_parameter(const std::vector<CodeParameters>& codes);

/// The indices of codes that differ on the axis alone, in its order.
std::vector<std::vector<std::size_t>> split_into_series(const std::vector<CodeParameters>& codes,
                                                        Parameter axis);

}  // namespace bfmax
