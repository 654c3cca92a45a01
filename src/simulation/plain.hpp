// Plain trials: a uniform key, a uniform error, and the decoder.
#pragma once

#include "simulation/experiment.hpp"
#include "simulation/trials.hpp"

namespace bfmax {

/// The key is redrawn in every trial unless the code is fixed, so the trials are independent and
/// the number of failures is binomial.
WorkerFactory plain_workers(const Experiment& experiment);

}  // namespace bfmax
