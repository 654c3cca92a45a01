#include "simulation/trials.hpp"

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
    for (std::uint64_t trial = 0; (trial = next.fetch_add(chunk)) < range.end();) {
      if (!workers_[thread]) workers_[thread] = factory_();
      for (const auto end = std::min(trial + chunk, range.end()); trial < end; ++trial) {
        if (const auto sample = workers_[thread]->run(trial)) own.push_back(*sample);
      }
    }
    found[thread] = std::move(own);
  });
  std::vector<Sample> samples;
  for (const auto& part : found) samples.insert(samples.end(), part.begin(), part.end());
  std::ranges::sort(samples, {}, &Sample::trial);
  return samples;
}

}  // namespace bfmax
