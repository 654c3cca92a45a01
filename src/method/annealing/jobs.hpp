// The job of annealing, and how a journal holds it. docs/formats.md has the words.
#pragma once

#include <string>

#include "method/annealing/descent.hpp"

namespace bfmax::annealing {

/// A descent of each stratum. Their sum is one estimate of the ordinary part.
using Sweep = std::vector<Descent>;

struct Batch {
  int effort = 0;
  std::vector<int> moves;  // of a descent, by stratum
  std::vector<Sweep> sweeps;
};

std::string batch_text(const Batch& batch, std::span<const ways::Ladder> ladders);

/// Nothing if the text is of another kind of job. Throws on any other that `batch_text` cannot have
/// written.
std::optional<Batch> read_batch(std::string_view text, std::size_t strata,
                                std::span<const ways::Ladder> ladders);

}  // namespace bfmax::annealing
