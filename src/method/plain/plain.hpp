// Plain trials: a uniform key, a uniform error, and the decoder.
#pragma once

#include "method/experiment.hpp"
#include "method/trials/trial.hpp"

namespace bfmax {

/// An experiment's decoder and engine, on one thread.
class TrialDecoder {
 public:
  virtual ~TrialDecoder() = default;
  virtual bool recovers(const Key& key, std::span<const int> error, std::uint64_t tie_seed) = 0;
};

std::unique_ptr<TrialDecoder> make_decoder(const Experiment& experiment);

/// The key is redrawn in every trial unless the code is fixed, so the trials are independent and
/// the number of failures is binomial.
WorkerFactory plain_workers(const Experiment& experiment);

}  // namespace bfmax
