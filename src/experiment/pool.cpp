#include "experiment/pool.hpp"

#include <algorithm>
#include <atomic>

#include "support/parallel.hpp"

namespace bfmax {

std::vector<UnitResult> WorkerPool::run(const Round& round) {
  const UnitRange units = round.units;
  const auto threads = std::clamp<std::size_t>(units.count, 1, thread_count());
  workers_.resize(std::max(workers_.size(), threads));
  const std::uint64_t chunk = 1 + units.count / (threads * 512);
  std::atomic<std::uint64_t> next = units.first;
  std::vector<std::vector<UnitResult>> found(threads);
  parallel_for(threads, [&](std::size_t thread) {
    std::uint64_t unit = next.fetch_add(chunk);
    if (unit >= units.end()) return;
    // A worker that is cancelled in mid-unit is not put back.
    std::unique_ptr<Worker> worker = workers_[thread] ? std::move(workers_[thread]) : factory_();
    worker->begin(round.brief);
    std::vector<UnitResult> own;
    for (; unit < units.end(); unit = next.fetch_add(chunk)) {
      for (const auto end = std::min(unit + chunk, units.end()); unit < end; ++unit) {
        checkpoint();
        if (Bytes bytes = worker->run(unit); !bytes.empty())
          own.push_back({unit, std::move(bytes)});
      }
      if (Bytes bytes = worker->finish_stretch(); !bytes.empty())
        own.push_back({unit - 1, std::move(bytes)});
    }
    found[thread] = std::move(own);
    workers_[thread] = std::move(worker);
  });
  std::vector<UnitResult> results;
  for (auto& part : found) std::ranges::move(part, std::back_inserter(results));
  std::ranges::sort(results, {}, &UnitResult::unit);
  return results;
}

}  // namespace bfmax
