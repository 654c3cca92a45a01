#include "compare/axis.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "support/text.hpp"

namespace bfmax {

PartedFields part_fields(const std::vector<CodeParameters>& codes) {
  PartedFields fields;
  for (const CodeField& field : all_code_fields) {
    const bool varies =
        std::ranges::adjacent_find(codes, std::not_equal_to(), field.member) != codes.end();
    (varies ? fields.varying : fields.fixed).push_back(field);
  }
  return fields;
}

std::string equations(const CodeParameters& code, std::span<const CodeField> fields,
                      std::optional<Parameter> axis) {
  std::vector<std::string> parts;
  for (const auto& [name, member] : fields) {
    if (!axis || member != member_of(*axis))
      parts.push_back(fmt::format("{} = {}", name, code.*member));
  }
  return join(parts, ", ");
}

Parameter busiest_parameter(const std::vector<CodeParameters>& codes) {
  return std::ranges::max({Parameter::r, Parameter::t, Parameter::v}, {}, [&](Parameter parameter) {
    std::set<int> values;
    for (const CodeParameters& code : codes) values.insert(code.*member_of(parameter));
    return values.size();
  });
}

std::vector<std::vector<std::size_t>> split_into_series(const std::vector<CodeParameters>& codes,
                                                        Parameter axis) {
  std::map<std::array<int, 4>, std::map<int, std::size_t>> groups;
  for (std::size_t i = 0; i < codes.size(); ++i) {
    CodeParameters rest = codes[i];
    const int place = std::exchange(rest.*member_of(axis), 0);
    groups[{rest.n0, rest.t, rest.r, rest.v}].emplace(place, i);
  }
  std::vector<std::vector<std::size_t>> series;
  for (const auto& group : groups) {
    series.emplace_back();
    for (const auto& entry : group.second) series.back().push_back(entry.second);
  }
  return series;
}

}  // namespace bfmax
