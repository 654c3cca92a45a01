// The only file that knows the earlier formats of a journal. Their other fields are today's.
#pragma once

#include <optional>
#include <string>

#include "experiment/experiment.hpp"

namespace bfmax {

inline constexpr int journal_version = 4;

/// Throws on a later one.
int read_version(std::string_view field);

/// A line's field `weights`, in today's words. The jobs of versions 2 and 3 become samples of the
/// pilot. Nothing for one that was still under way, whose trials were never counted.
std::optional<std::string> upgraded_state(int version, const Experiment& experiment,
                                          std::string_view state);

}  // namespace bfmax
