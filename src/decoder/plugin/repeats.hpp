// Splitting takes a state's outcome to depend on the state alone. This decodes a sample of the
// states that a run really meets a second time: on another thread, with a fresh state, and in
// another order.
#pragma once

#include <atomic>
#include <mutex>
#include <vector>

#include "bfmax/plugin.hpp"

namespace bfmax {

class PluginHost;

class RepeatCheck {
 public:
  /// After each decoding, on any thread. Throws bad input once a repeat gives another estimate.
  void note(const Plugin::Task& decoded, const PluginHost& host);

 private:
  struct Sample {
    CodeParameters code;
    std::vector<std::int32_t> key;
    std::vector<std::uint8_t> syndrome;
    std::vector<std::uint8_t> estimate;
    std::uint64_t seed = 0;
  };

  std::atomic<std::uint64_t> decodings_ = 0;
  std::mutex mutex_;
  std::vector<Sample> samples_;
};

}  // namespace bfmax
