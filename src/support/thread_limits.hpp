// How many threads this process can start. oneTBB aborts if it cannot start one that it was
// promised.
#pragma once

namespace bfmax {

/// At most `wanted`, and at least 1. The limits on memory are always heeded. Other limits are found
/// by trying, and only for more threads than `cores`.
int startable_threads(int wanted, int cores);

}  // namespace bfmax
