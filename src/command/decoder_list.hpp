// The text of --decoders: entries LABEL=DECODER:SETTING=VALUE:SETTING, parted by commas.
#pragma once

#include "command/command.hpp"

namespace bfmax::commands {

/// A comma before a number goes on with a setting's list.
std::vector<NamedDecoder> split_decoders(std::string_view list);

/// With a label, and with what its text says as flags. Throws on a setting that no decoder has.
NamedDecoder with_its_flags(NamedDecoder decoder);

}  // namespace bfmax::commands
