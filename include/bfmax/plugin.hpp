// A decoder of your own. Set SimulationOptions::decoder to Decoder::plugin, and ::plugin to it.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "bfmax/code.hpp"
#include "bfmax/common.hpp"

namespace bfmax {

class BFMAX_API Plugin {
 public:
  /// The arguments of bfmax_decode, which bfmax/plugin.h explains.
  struct Task {
    CodeParameters code;
    std::span<const std::int32_t> key;
    std::span<const std::uint8_t> syndrome;
    std::span<std::uint8_t> estimate;
    std::uint64_t seed = 0;
  };

  /// Returns the iterations that it ran. A negative number or an exception ends the run.
  using Decode = std::function<int(const Task&)>;

  virtual ~Plugin() = default;

  /// A journal keeps a digest of this, and resumes only with the same. So it must change with the
  /// decoder.
  [[nodiscard]] virtual std::string identity() const = 0;

  /// If that may miss a change, the digest also covers what it makes of 24 fixed errors.
  [[nodiscard]] virtual bool identity_is_a_guess() const { return false; }

  /// The decoder for one thread, which may keep a state. An empty one refuses the code.
  [[nodiscard]] virtual Decode open(int n0, int r, int v) const = 0;
};

/// Loads a shared library with the functions of bfmax/plugin.h, and so runs its code. Its identity
/// is the file's content and the options.
BFMAX_API std::shared_ptr<const Plugin> load_plugin(const std::filesystem::path& path,
                                                    const std::string& options = {});

}  // namespace bfmax
