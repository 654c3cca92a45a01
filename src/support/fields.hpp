// Reads back a line of fields that this program wrote, and trusts none of them.
#pragma once

#include <string_view>
#include <vector>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace bfmax {

class Fields {
 public:
  /// The text must stay alive.
  Fields(std::string_view text, char separator) {
    if (!text.empty()) parts_ = split(text, separator);
  }

  [[nodiscard]] bool done() const { return next_ == parts_.size(); }

  std::string_view text() {
    if (done()) bad_input("a field is missing");
    return parts_[next_++];
  }

  template <typename T>
  T number(std::string_view name, T low, T high) {
    const std::string_view field = text();
    const auto value = parse_exact<T>(field);
    if (!value) bad_input("{} = {} is not a number", name, quote(field));
    require_range(name, *value, low, high);
    return *value;
  }

 private:
  std::vector<std::string_view> parts_;
  std::size_t next_ = 0;
};

}  // namespace bfmax
