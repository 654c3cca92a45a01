// The one place where text becomes JSON.
#pragma once

#include <nlohmann/json.hpp>
#include <string_view>

namespace bfmax {

using Json = nlohmann::ordered_json;

/// Whether the text starts as an object with a name does, or an array of such objects.
bool starts_like_json(std::string_view text);

/// Throws bad input on bad syntax, on deep nesting, and on a name that an object has twice.
Json parse_json(std::string_view text);

/// A string without its quotes, a number as it is written, and nothing for null.
std::string text_of(const Json& value);

}  // namespace bfmax
