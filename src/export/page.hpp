// The README.md of an export.
#pragma once

#include "export/export.hpp"

namespace bfmax {

std::string decoder_page(const Export& exported);

/// `attack_bits` is the cost of the cheapest known attack, if there is an estimate.
std::string kem_page(const Export& exported, std::optional<double> attack_bits);

}  // namespace bfmax
