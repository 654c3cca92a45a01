// Several models over many points, and where they cross.
#pragma once

#include <optional>
#include <vector>

#include "bfmax/compare.hpp"
#include "compare/axis.hpp"
#include "experiment/measurement.hpp"
#include "run/run.hpp"
#include "search/search.hpp"

namespace bfmax {

struct SweepPoint {
  CodeParameters code;
  int spare_iterations = 0;        // of BF-Max's model
  std::vector<ModelledDfr> dfr;    // in the order of the sweep's models
  std::vector<double> operations;  // likewise
  std::optional<Model> lowest;     // none where no model decodes
  std::optional<FullMeasurement> measured;
};

struct Sweep {
  std::vector<Model> models;
  SimulationOptions setup;  // has the iterations of BF-Max's model
  std::vector<SweepPoint> points;
  PartedFields fields;
  Parameter axis = Parameter::r;                 // the parameter that takes the most values
  std::vector<std::vector<std::size_t>> series;  // points that differ on the axis alone
  std::vector<Crossing> crossings;
};

Sweep sweep_models(const std::vector<CodeParameters>& codes, const std::vector<Model>& models,
                   const SimulationOptions& setup, Monitor& monitor);

struct SweepRequest {
  std::vector<CodeParameters> codes;
  std::vector<Model> models;
  SimulationOptions setup;                    // has the iterations of BF-Max's model
  std::optional<SimulationOptions> sampling;  // of a decoder to measure at each point
};

struct SweepPlan {
  SweepRequest request;                 // with its limits resolved
  std::vector<Experiment> experiments;  // one for each code, or none
};

/// Throws on bad input, before any work.
SweepPlan plan_sweep(SweepRequest request);

Sweep run_sweep(const SweepPlan& plan, const Workplace& workplace);

}  // namespace bfmax
