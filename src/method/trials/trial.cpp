#include "method/trials/trial.hpp"

#include <algorithm>
#include <atomic>

#include "support/parallel.hpp"

namespace bfmax {

std::vector<Sample> WorkerPool::run(TrialRange range) {
  const auto threads = static_cast<std::size_t>(thread_count());
  workers_.resize(std::max(workers_.size(), threads));
  const std::uint64_t chunk = 1 + range.count / (threads * 512);
  std::atomic<std::uint64_t> next = range.first;
  std::vector<std::vector<Sample>> found(threads);
  parallel_for(threads, [&](std::size_t thread) {
    std::vector<Sample> own;
    // A worker that is cancelled in mid-trial is not put back.
    std::unique_ptr<TrialWorker> worker = std::move(workers_[thread]);
    for (std::uint64_t trial = 0; (trial = next.fetch_add(chunk)) < range.end();) {
      if (!worker) worker = factory_();
      for (const auto end = std::min(trial + chunk, range.end()); trial < end; ++trial) {
        checkpoint();
        if (const auto sample = worker->run(trial)) own.push_back(*sample);
      }
    }
    found[thread] = std::move(own);
    workers_[thread] = std::move(worker);
  });
  std::vector<Sample> samples;
  for (const auto& part : found) samples.insert(samples.end(), part.begin(), part.end());
  std::ranges::sort(samples, {}, &Sample::trial);
  return samples;
}

std::vector<TrialRecord> WorkerPool::replay(std::span<const std::uint64_t> trials) {
  const auto threads = std::min(trials.size(), static_cast<std::size_t>(thread_count()));
  workers_.resize(std::max(workers_.size(), threads));
  std::vector<TrialRecord> records(trials.size());
  parallel_for(threads, [&](std::size_t thread) {
    std::unique_ptr<TrialWorker> worker =
        workers_[thread] ? std::move(workers_[thread]) : factory_();
    for (std::size_t i = thread; i < trials.size(); i += threads) {
      checkpoint();
      records[i] = {trials[i], worker->run(trials[i]), worker->input()};
    }
    workers_[thread] = std::move(worker);
  });
  return records;
}

}  // namespace bfmax
