// A row's own decoder and its settings.
#pragma once

#include <array>
#include <map>
#include <string>

namespace bfmax {

/// The others are read only beside the first.
inline constexpr std::array decoder_columns = {
    "decoder", "iterations", "thresholds", "threshold1", "threshold2", "coefficients",
    "ties",    "lookup",     "key_filter", "groups",     "passes"};

/// From the cells of those columns to the flags that say the same. None if the decoder is empty.
std::map<std::string, std::string> decoder_flags(std::map<std::string, std::string> cells);

}  // namespace bfmax
