// Plans and samples as a journal holds them. sample_text.cpp has the words.
#pragma once

#include "plan/plan.hpp"

namespace bfmax::plan {

std::string text_of(const Plan& plan, const Scope& scope);
std::string text_of(const Sample& sample, const Scope& scope);

/// A line holds a plan, or one sample or more.
using Entry = std::variant<Plan, std::vector<Sample>>;

/// Throws on anything that `text_of` cannot have written.
Entry read_entry(std::string_view text, const Scope& scope);

}  // namespace bfmax::plan
