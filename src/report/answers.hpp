// A result in one sentence, which a person reads first.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "compare/result.hpp"
#include "design/audit.hpp"

namespace bfmax {

// Where there are several, each is named. Where there are many, the table speaks for itself.
std::vector<std::string> answers(std::span<const DesignResult> designs);
std::vector<std::string> answers(std::span<const Audit> audits);
std::vector<std::string> answers(std::span<const FullMeasurement> measurements);

}  // namespace bfmax
