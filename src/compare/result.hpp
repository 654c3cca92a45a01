// A design, with all that its report sets beside it.
#pragma once

#include "compare/published.hpp"
#include "design/result.hpp"

namespace bfmax {

/// A code for the design's target, with what is known of it.
struct Contender {
  std::optional<PublishedSet> published;
  SimulationOptions setup;
  CodeParameters code;
  std::optional<double> log2_modelled;
  Screen screen;
  std::optional<FullMeasurement> measured;
  Standing standing = Standing::modelled;

  [[nodiscard]] int passes() const { return passes_of(setup, code.t); }
  [[nodiscard]] double work() const { return decoding_work(code, setup); }
};

/// One decoder, held against the same target as the design.
struct Rival {
  Model model = Model::bfmax;
  std::optional<CostedCode> at_design;  // none where v is beyond the model
  std::optional<CostedCode> smallest;
  std::string obstacle;                // why there is no smallest code
  std::optional<Contender> contender;  // that code, or for the design's decoder the recommended one
};

/// A model over r, at the design's v and t.
struct Curve {
  struct Point {
    CodeParameters code;
    double log2_dfr = 0;
  };
  Model model = Model::bfmax;
  std::vector<Point> points;
};

/// The model's optimum if every attack must cost so many bits more.
struct Margin {
  int bits = 0;
  std::optional<CostedCode> code;
};

struct DesignResult : DesignedCode {
  std::vector<Margin> margins;
  std::vector<Rival> rivals;          // the design's own decoder among them
  std::vector<Contender> contenders;  // other iterations and passes, and other schemes
  std::vector<Curve> curves;
  std::vector<std::string> omissions;  // what could not be set beside it, and why

  /// That of the rival's smallest code by its model.
  [[nodiscard]] Standing standing_of(const Rival& rival) const {
    if (!rival.smallest || !rival.contender) return Standing::modelled;
    if (rival.smallest->code == rival.contender->code) return rival.contender->standing;
    return is_refuted() ? Standing::refuted : Standing::modelled;
  }
};

}  // namespace bfmax
