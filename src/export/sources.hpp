// The files of c/, which the build puts into the library as they are.
#pragma once

#include <string_view>

namespace bfmax {

/// `name` is that of a file there, plugin.h or LICENSE.
std::string_view exported_source(std::string_view name);

}  // namespace bfmax
