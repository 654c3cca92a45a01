// Decimal output with a chosen direction of rounding.
#pragma once

#include <string>

namespace bfmax {

enum class Rounding { down, nearest, up };

/// A finite number with this many decimals, rounded exactly in the given direction. Never "-0.0".
std::string fixed_decimal(double value, int decimals, Rounding rounding);

}  // namespace bfmax
