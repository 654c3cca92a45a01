// Test vectors for an exported decoder, from the reference engine.
#pragma once

#include <string>

#include "experiment/experiment.hpp"

namespace bfmax {

/// The text of vectors.h, which follows from the experiment alone.
std::string test_vectors(const Experiment& experiment);

}  // namespace bfmax
