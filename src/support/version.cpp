#include "bfmax/common.hpp"

namespace bfmax {

std::string_view version() noexcept {
  return BFMAX_VERSION;
}

}  // namespace bfmax
