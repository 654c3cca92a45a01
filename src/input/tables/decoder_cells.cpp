#include "input/tables/decoder_cells.hpp"

#include <algorithm>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace bfmax {
namespace {

// A comma is awkward in CSV, so spaces, slashes and semicolons part a list too.
std::string with_commas(std::string list) {
  std::ranges::replace_if(
      list, [](char c) { return std::string_view(",;/[]()").find(c) != npos; }, ' ');
  std::vector<std::string> entries;
  for (const std::string_view entry : split(list, ' ')) {
    if (!entry.empty()) entries.emplace_back(entry);
  }
  return join(entries, ",");
}

bool says_yes(std::string_view column, std::string_view cell) {
  const std::string word = lower_case(cell);
  if (word == "yes" || word == "true" || word == "1") return true;
  if (word.empty() || word == "no" || word == "false" || word == "0") return false;
  bad_input("{} = {} is not allowed: allowed are yes and no", column, quote(cell));
}

}  // namespace

// Our own tables give the thresholds twice, and both the groups and the passes.
std::map<std::string, std::string> decoder_flags(std::map<std::string, std::string> cells) {
  if (cells["thresholds"].empty())
    cells["thresholds"] = cells["threshold1"] + " " + cells["threshold2"];
  std::map<std::string, std::string> flags = {{"key-filter", cells["key_filter"]},
                                              {"cycle-filter", cells["cycle_filter"]}};
  for (const char* name : {"decoder", "iterations", "ties"}) flags[name] = cells[name];
  for (const char* name : {"thresholds", "coefficients", "groups"})
    flags[name] = with_commas(cells[name]);
  if (flags["groups"].empty()) flags["passes"] = cells["passes"];
  std::erase_if(flags, [](const auto& flag) { return flag.second.empty(); });
  for (const char* name : {"lookup", "closing"}) {
    if (says_yes(name, cells[name])) flags[name] = "";
  }
  return flags;
}

}  // namespace bfmax
