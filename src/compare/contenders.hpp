// Other codes for a design's target, each with what is known of it.
#pragma once

#include "compare/result.hpp"

namespace bfmax {

/// The same spec for another decoder, over all keys.
Spec with_decoder(Spec spec, Model decoder, int spare_iterations);

Contender modelled_contender(const Spec& spec, const RatedCode& rated);

/// The recommended code, or else the model's optimum.
Contender contender_of(const DesignedCode& design);

/// For the design's target, unless its effort is `none`.
Contender screened(Contender contender, const DesignResult& design, const Workplace& workplace);

/// For BF-Max with other iterations and passes, the design's rivals, and the published sets. They
/// refer to the design and the workplace.
using ContenderSearch = std::function<std::optional<Contender>()>;
std::vector<ContenderSearch> contender_searches(const DesignResult& design,
                                                const Workplace& workplace);

}  // namespace bfmax
