// A job as a journal holds it. docs/formats.md has the words.
#pragma once

#include <variant>

#include "estimators/method.hpp"
#include "estimators/splitting/replicate.hpp"

namespace bfmax::splitting {

/// A replica that still has chains is stored only to be resumed.
using StoredJob = std::variant<std::vector<Search>, Replica>;

std::string job_text(const StoredJob& job, std::span<const Ladder> ladders);

/// Throws on anything that `job_text` cannot have written.
StoredJob read_job(const Record& record, const Experiment& experiment,
                   std::span<const Ladder> ladders);

/// Adds a finished job. A replica that is still under way is handed back instead.
std::optional<Replica> add_record(Findings& findings, const Record& record,
                                  const Experiment& experiment, std::span<const Ladder> ladders);

}  // namespace bfmax::splitting
