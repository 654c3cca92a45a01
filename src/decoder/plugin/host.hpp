// The only place that calls a plug-in. It gives each thread a state, and lets no fault pass.
#pragma once

#include <map>
#include <mutex>
#include <thread>

#include "decoder/plugin/repeats.hpp"

namespace bfmax {

/// An open state of a plug-in, for one thread.
class PluginState {
 public:
  explicit PluginState(Plugin::Decode decode) : decode_(std::move(decode)) {}

  /// Returns the iterations. Throws a failure on a fault or an exception.
  [[nodiscard]] int decode(const Plugin::Task& task) const;

 private:
  Plugin::Decode decode_;
};

/// A plug-in at one n0, r and v.
class PluginHost {
 public:
  PluginHost(std::shared_ptr<const Plugin> plugin, const CodeParameters& code)
      : plugin_(std::move(plugin)), code_(code) {}

  /// Throws bad input if the plug-in refuses the code.
  [[nodiscard]] PluginState open() const;

  /// The same one, for as long as it is held.
  std::shared_ptr<PluginState> state_of_this_thread();

  void check_repeats(const Plugin::Task& decoded) { repeats_.note(decoded, *this); }

 private:
  std::shared_ptr<const Plugin> plugin_;
  CodeParameters code_;
  std::mutex mutex_;
  std::map<std::thread::id, std::weak_ptr<PluginState>> states_;
  RepeatCheck repeats_;
};

}  // namespace bfmax
