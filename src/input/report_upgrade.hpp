// The only file that knows the reports of format 1, which have no design.json.
#pragma once

#include <functional>

#include "design/design_file.hpp"

namespace bfmax {

/// `read` gives the bytes of one of the report's files, by its name.
std::vector<ReportedDesign> upgraded_report(
    const std::function<std::string(const std::string&)>& read);

}  // namespace bfmax
