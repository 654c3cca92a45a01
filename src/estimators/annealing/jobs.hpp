// The jobs of annealing, and how a journal holds them. docs/formats.md has the words.
#pragma once

#include <string>

#include "estimators/annealing/annealer.hpp"

namespace bfmax::annealing {

struct Attempt {
  DescentPlan plan;
  Descent descent;  // once it has been made
};

/// A sweep is a descent of each stratum that matters, and their sum is one estimate of the ordinary
/// part. Sweeps come in batches with one plan. Any other job is probes, which only bound.
struct Job {
  struct Sweep {
    int effort = 0;
    int left = 0;  // in its batch, after it
  };

  std::optional<Sweep> sweep;
  std::vector<Attempt> attempts;
};

std::string job_text(const Job& job, std::span<const classes::Ladder> ladders);

/// Nothing if the text is a job of the ladders. Throws on any other that `job_text` cannot have
/// written.
std::optional<Job> read_job(std::string_view text, int strata,
                            std::span<const classes::Ladder> ladders);

/// About the decodings that take as long as a descent.
double trials_of(const DescentPlan& plan, const Namings& namings);
std::uint64_t trials_of(const Job& job, const Namings& namings);

}  // namespace bfmax::annealing
