// A user's decoder as a row of the table. It is shown the key and the syndrome, never the error.
#pragma once

#include "decoder/decoder.hpp"

namespace bfmax {

DecoderRow plugin_row();

/// Of its identity.
std::string digest_of(const Plugin& plugin);

/// Throws if the plug-in refuses the code.
KnownPlugin hosted(const std::shared_ptr<const Plugin>& plugin, const CodeParameters& code);

/// Whether --decoder names a file.
inline bool is_a_path(std::string_view decoder) {
  return decoder.find('/') != std::string_view::npos;
}

}  // namespace bfmax
