// A row's own decoder and its settings.
#pragma once

#include <array>
#include <map>
#include <string>

namespace bfmax {

inline constexpr std::array decoder_columns = {
    "decoder", "iterations", "thresholds", "threshold1", "threshold2", "coefficients", "ties",
    "lookup",  "key_filter", "groups",     "passes",     "closing",    "cycle_filter"};

/// From the cells of those columns to the flags that say the same.
std::map<std::string, std::string> decoder_flags(std::map<std::string, std::string> cells);

}  // namespace bfmax
