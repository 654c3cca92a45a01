// A job as a journal holds it. docs/formats.md has the words.
#pragma once

#include <variant>

#include "method/method.hpp"
#include "method/splitting/replica.hpp"

namespace bfmax::splitting {

/// A replica that still has chains is stored only to be resumed.
using StoredJob = std::variant<std::vector<Search>, Replica>;

std::string job_text(const StoredJob& job, std::span<const Ladder> ladders);

/// Throws on anything that `job_text` cannot have written.
StoredJob read_job(const Record& record, const Experiment& experiment,
                   std::span<const Ladder> ladders);

bool is_finished(const StoredJob& job);

/// Adds a finished job, with the counts of its record.
void add_job(Findings& findings, StoredJob job, const Record& record);

}  // namespace bfmax::splitting
