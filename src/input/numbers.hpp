// Numbers as people type them and as spreadsheets save them.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "bfmax/design.hpp"

namespace bfmax {

/// A spreadsheet may have rounded 12323 to 1.23E+04, so a file may not leave digits to its
/// exponent. On the command line, 1e6 means what it says.
enum class Origin { flag, file };

/// Takes 134, +134, 134.0, 134,0 and 12 323. Refuses 12,323 and 12.000, which read two ways.
std::uint64_t parse_count(std::string_view field, std::string_view text, std::uint64_t low,
                          std::uint64_t high, Origin origin);
int parse_int(std::string_view field, std::string_view text, int low, int high, Origin origin);

/// A finite number, with a decimal point or comma.
double parse_real(std::string_view field, std::string_view text);

/// Numbers and ranges LOW:HIGH[:STEP], separated by commas.
std::vector<int> parse_list(std::string_view field, std::string_view text, int low, int high);

/// Whether a list such as 181,619 could be one number with its thousands marked.
bool may_be_one_number(std::string_view list);

/// As `parse_list`, but a plain LOW:HIGH may be of any size.
Range parse_range(std::string_view field, std::string_view text, int high);

}  // namespace bfmax
