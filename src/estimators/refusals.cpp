#include "estimators/refusals.hpp"

#include "decoder/decoders.hpp"
#include "support/limits.hpp"

namespace bfmax {

void refuse(const Experiment& experiment, std::string_view what, std::string_view allowed) {
  bad_input("method = {} does not work with {}: allowed is {}, or use another method",
            name_of(experiment.method), what, allowed);
}

void require_tuned_bfmax_on_blocks(const Experiment& experiment) {
  const Decoder decoder = experiment.decoder.decoder;
  if (decoder != Decoder::bfmax) refuse(experiment, "decoder = " + row_of(decoder).name, "bfmax");
  if (experiment.engine != Engine::tuned) refuse(experiment, "engine = reference", "tuned");
  const bool has_blocks = experiment.code.n0 >= 2 && experiment.code.n() == experiment.length;
  if (!has_blocks || (experiment.fixed_code && experiment.fixed_key() == nullptr))
    refuse(experiment, "this matrix", "a code of circulant blocks of equal weight");
}

bool is_supported(void (*require_support)(const Experiment&), const Experiment& experiment) {
  try {
    require_support(experiment);
  } catch (const Error&) {
    return false;
  }
  return true;
}

}  // namespace bfmax
