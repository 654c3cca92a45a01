#pragma once

#include <doctest/doctest.h>
#include <hwy/targets.h>

#include <string>

namespace bfmax::test {

/// Runs `body` on each vector target that this build and this machine have, the portable one too.
template <typename Body>
void on_every_target(const Body& body) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    const std::string name = hwy::TargetName(target);
    CAPTURE(name);
    body();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace bfmax::test
