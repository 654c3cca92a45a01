// What `compare --decoders` prints and writes.
#pragma once

#include "compare/contest.hpp"
#include "report/document.hpp"

namespace bfmax {

/// `label`, and the columns of `simulate`.
Table contest_table(const Contest& contest);

/// A tabular for one column of a paper, which needs booktabs.
std::string contest_latex(const Contest& contest);

std::vector<OutputFile> contest_report(const Contest& contest, std::string_view command);

}  // namespace bfmax
