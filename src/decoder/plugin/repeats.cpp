#include "decoder/plugin/repeats.hpp"

#include <future>
#include <ranges>
#include <utility>

#include "code/random.hpp"
#include "decoder/plugin/host.hpp"
#include "support/errors.hpp"

namespace bfmax {
namespace {

// Dense at first, so that a decoder is mostly refused before a journal holds any of its work.
constexpr std::uint64_t first_decodings = 4096;
constexpr std::uint64_t one_in_at_first = 4;
constexpr std::uint64_t one_in_later = 128;
constexpr std::size_t batch = 16;

}  // namespace

void RepeatCheck::note(const Plugin::Task& decoded, const PluginHost& host) {
  const std::uint64_t number = decodings_.fetch_add(1, std::memory_order_relaxed);
  if (scramble(number) % (number < first_decodings ? one_in_at_first : one_in_later) != 0) return;
  const auto copy = [](auto values) { return std::vector(values.begin(), values.end()); };
  std::unique_lock lock(mutex_);
  samples_.push_back({decoded.code, copy(decoded.key), copy(decoded.syndrome),
                      copy(decoded.estimate), decoded.seed});
  if (samples_.size() < batch) return;
  const std::vector<Sample> samples = std::exchange(samples_, {});
  lock.unlock();
  const auto repeat = [&] {
    const PluginState fresh = host.open();
    for (const Sample& sample : std::views::reverse(samples)) {
      std::vector<std::uint8_t> estimate(sample.estimate.size());
      std::ignore = fresh.decode({sample.code, sample.key, sample.syndrome, estimate, sample.seed});
      if (estimate != sample.estimate)
        bad_input(
            "the plug-in is not deterministic: the same key, syndrome and seed gave two different "
            "estimates at t = {}. Splitting needs them to depend on the arguments alone: take all "
            "randomness from the seed, and share no memory between threads",
            sample.code.t);
    }
  };
  std::async(std::launch::async, repeat).get();
}

}  // namespace bfmax
