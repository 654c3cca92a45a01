#include "run/methods.hpp"

#include "estimators/annealing/annealing.hpp"
#include "estimators/importance/importance.hpp"
#include "estimators/plain/plain.hpp"
#include "estimators/splitting/splitting.hpp"

namespace bfmax {
namespace {

const std::vector<MethodRow>& all_methods() {
  static const std::vector<MethodRow> rows = {plain_row(), importance_row(), annealing_row(),
                                              splitting_row()};
  return rows;
}

}  // namespace

const MethodRow& row_of(Method method) {
  const auto row = std::ranges::find(all_methods(), method, &MethodRow::method);
  if (row == all_methods().end()) bad_input("method = {} is not known", static_cast<int>(method));
  return *row;
}

const MethodRow& method_at_depth(const CodeParameters& code, const SimulationOptions& setup,
                                 double log2_dfr) {
  return *std::ranges::find_if(all_methods(), [&](const MethodRow& row) {
    return row.reaches_depth != nullptr && row.reaches_depth(code, setup, log2_dfr);
  });
}

std::vector<std::string> method_names() {
  std::vector<std::string> names;
  for (const MethodRow& row : all_methods()) names.push_back(row.name);
  return names;
}

Method parse_method(std::string_view field, std::string_view name) {
  return all_methods()[find_name(field, name, method_names())].method;
}

}  // namespace bfmax
