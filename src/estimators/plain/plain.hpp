// Plain trials: a key, an error, and the decoder.
#pragma once

#include "estimators/trials/trial.hpp"

namespace bfmax {

MethodRow plain_row();

/// The key is redrawn in every trial unless the code is fixed, so the trials are independent and
/// the number of failures is binomial.
std::unique_ptr<TrialWorker> plain_worker(const Experiment& experiment, std::uint64_t seed);

}  // namespace bfmax
