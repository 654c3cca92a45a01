// The table of methods.
#pragma once

#include "method/method.hpp"

namespace bfmax {

const MethodRow& row_of(Method method);
std::vector<std::string> method_names();
Method parse_method(std::string_view field, std::string_view name);

}  // namespace bfmax
