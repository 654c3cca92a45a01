// Marks the calls into plug-ins, so that a program can tell of one that crashes or never returns.
#pragma once

#include <functional>
#include <thread>

namespace bfmax {

/// Lives for as long as this thread runs a plug-in's code.
class PluginCall {
 public:
  PluginCall();
  PluginCall(const PluginCall&) = delete;
  PluginCall& operator=(const PluginCall&) = delete;
  ~PluginCall();
};

/// A handler of signals may call these two.
bool is_inside_a_plugin();
bool has_called_a_plugin();

/// While the thread lives, it calls `on_stall` if one such call lasts longer than this.
std::jthread watch_for_a_stall(double seconds, std::function<void()> on_stall);

}  // namespace bfmax
