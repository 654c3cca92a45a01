// Several models over many points, and where they cross.
#pragma once

#include <optional>
#include <vector>

#include "bfmax/dfr.hpp"
#include "bfmax/simulation.hpp"

namespace bfmax {

struct CompareOptions {
  std::vector<Model> models = {Model::bfmax, Model::bf1, Model::bf2};
  int spare_iterations = 0;                     ///< of BF-Max's model
  std::optional<SimulationOptions> simulation;  ///< of a decoder to measure at each point
  std::vector<int> groups{};                    ///< of BF-Max's model, as in DfrOptions
  std::optional<int> passes{};
  bool closing = false;
};

struct ComparedPoint {
  CodeParameters code;
  std::vector<ModelledDfr> dfr;  ///< in the order of the models
  std::optional<Model> lowest;   ///< none where no model decodes
  std::optional<Measurement> measured;
};

/// Two models change places between two points: neighbours in r or t, or in your list of v.
struct Crossing {
  CodeParameters before;
  CodeParameters after;
  Model lower_before = Model::bfmax;
  Model lower_after = Model::bfmax;
  double log2_dfr = 0;  ///< the higher of the two at `after`
};

struct Comparison {
  std::vector<ComparedPoint> points;
  std::vector<Crossing> crossings;
};

BFMAX_API Comparison compare(const std::vector<CodeParameters>& codes,
                             const CompareOptions& options = {}, const Execution& execution = {});

}  // namespace bfmax
