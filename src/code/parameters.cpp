#include "code/parameters.hpp"

#include "support/errors.hpp"
#include "support/limits.hpp"

namespace bfmax {

void validate(const CodeParameters& code) {
  require_range("n0", code.n0, 2, limits::n0);
  require_range("r", code.r, 1, limits::r);
  require_range("v", code.v, 1, limits::v);
  require_range("t", code.t, 1, limits::t);
  if (code.v > code.r) {
    bad_input("v = {} is more than r = {}: allowed are 1 to {}", code.v, code.r, code.r);
  }
  if (code.t > code.n()) {
    bad_input("t = {} is more than the code length n = n0 * r = {}: allowed are 1 to {}", code.t,
              code.n(), code.n());
  }
}

std::string describe(const CodeParameters& code) {
  return fmt::format("n0 = {}, r = {}, v = {}, t = {}", code.n0, code.r, code.v, code.t);
}

}  // namespace bfmax
