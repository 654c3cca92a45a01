#include "decoder/plugin/host.hpp"

#include "decoder/plugin/calls.hpp"
#include "support/errors.hpp"

namespace bfmax {
namespace {

// Whatever kind of error the plug-in throws, it is a failure of the run.
template <typename Call>
auto guarded(const Call& call) {
  const PluginCall marked;
  try {
    return call();
  } catch (const std::exception& error) {
    fail("the plug-in threw an exception: {}", error.what());
  } catch (const char* text) {
    fail("the plug-in threw an exception: {}", text);
  } catch (...) {
    fail("the plug-in threw an exception that is no std::exception");
  }
}

}  // namespace

int PluginState::decode(const Plugin::Task& task) const {
  const int iterations = guarded([&] { return decode_(task); });
  if (iterations < 0)
    fail("the plug-in reported a fault: it returned {} at r = {}, v = {}, t = {}", iterations,
         task.code.r, task.code.v, task.code.t);
  return iterations;
}

PluginState PluginHost::open() const {
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);
  Plugin::Decode decode = guarded([&] { return plugin_->open(code_.n0, code_.r, code_.v); });
  if (!decode)
    bad_input("the plug-in refuses the code with n0 = {}, r = {} and v = {}, or its options",
              code_.n0, code_.r, code_.v);
  return PluginState(std::move(decode));
}

std::shared_ptr<PluginState> PluginHost::state_of_this_thread() {
  const std::scoped_lock lock(mutex_);
  std::weak_ptr<PluginState>& known = states_[std::this_thread::get_id()];
  std::shared_ptr<PluginState> state = known.lock();
  if (!state) known = state = std::make_shared<PluginState>(open());
  return state;
}

}  // namespace bfmax
