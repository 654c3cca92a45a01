// Keys in records with named fields: JSON, and the CSV that --save-failures writes. Of several keys
// the first is read.
#pragma once

#include <string_view>

#include "input/keys/draft.hpp"

namespace bfmax {

bool is_json_key(std::string_view text);
KeyDraft read_json_key(std::string_view text, Remarks& remarks);

bool is_saved_trials(std::string_view text);
KeyDraft read_saved_trials(std::string_view text, Remarks& remarks);

}  // namespace bfmax
