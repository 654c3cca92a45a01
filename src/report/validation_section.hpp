#pragma once

#include "design/result.hpp"
#include "report/document.hpp"

namespace bfmax {

/// One design's part of the section on validation. `stem` starts the names of its plots.
void write_validation(Document& document, const DesignResult& design, const Validation& validation,
                      const std::string& stem);

}  // namespace bfmax
