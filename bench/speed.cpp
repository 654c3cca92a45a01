// Times the models, the search and the decoders, each beside its baseline, and holds them against
// their targets. Exits 1 if a target is missed.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <functional>
#include <map>

#include "bfmax/design.hpp"
#include "estimators/plain/plain.hpp"
#include "helpers/literal_formula.hpp"
#include "run/setup.hpp"

namespace bfmax {
namespace {

// Keeps the best of each benchmark's repetitions, since other load can only slow one down.
class BestTimes final : public benchmark::ConsoleReporter {
 public:
  BestTimes() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      const double time = run.real_accumulated_time / static_cast<double>(run.iterations);
      double& best = seconds.try_emplace(run.run_name.function_name, time).first->second;
      best = std::min(best, time);
    }
  }

  std::map<std::string, double> seconds;
};

// The case may take at most `limit` times its baseline, or `limit` seconds if it has none.
struct Measure {
  std::string name;
  std::string baseline;
  std::optional<double> limit;
};

void add(const std::string& name, const std::function<void()>& work) {
  const auto body = [work](benchmark::State& state) {
    while (state.KeepRunning()) work();
  };
  benchmark::RegisterBenchmark(name.c_str(), body)->UseRealTime()->MinTime(0.2)->Repetitions(5);
}

void add_models(std::vector<Measure>& measures) {
  constexpr CodeParameters code{2, 44909, 79, 127};
  const std::string literal = "literal formula, 4000 bits";
  add(literal, [code] { benchmark::DoNotOptimize(test::literal_dfr(code)); });
  add("certified formula, 17 digits", [code] { modelled_dfr(code); });
  add("nine BF-Max designs", [] {
    design({.targets = {{.lambda = 128}, {.lambda = 192}, {.lambda = 256}},
            .n0 = {2, 3, 4},
            .effort = Effort::none});
  });
  add("bf2 with all thresholds", [] { modelled_dfr({2, 22351, 71, 134}, {.model = Model::bf2}); });
  add("bf2 design, 128 bits", [] {
    design({.targets = {{.lambda = 128}}, .decoder = Model::bf2, .effort = Effort::none});
  });
  measures.insert(measures.end(), {{"certified formula, 17 digits", literal, 1.0 / 25},
                                   {"nine BF-Max designs", literal, 2},
                                   {"bf2 with all thresholds", "", 0.1},
                                   {"bf2 design, 128 bits", "", 10}});
}

void add_trials(std::vector<Measure>& measures, const std::string& label,
                const CodeParameters& code, const SimulationOptions& options,
                std::optional<double> limit) {
  const std::string name = fmt::format("{} trial ({}, {}, {})", label, code.r, code.v, code.t);
  for (const Engine engine : {Engine::reference, Engine::tuned}) {
    const std::shared_ptr<TrialWorker> worker =
        plain_worker(make_experiment(code, options, engine), 1);
    add(engine == Engine::tuned ? name : name + ", reference",
        [worker, trial = std::make_shared<std::uint64_t>()] { worker->run_trial((*trial)++); });
  }
  measures.push_back({name, name + ", reference", limit});
}

bool report(const std::vector<Measure>& measures, const std::map<std::string, double>& seconds) {
  bool all_met = true;
  fmt::print("{:44}{:>12}{:>14}{:>10}  target\n", "case", "time (ms)", "baseline (ms)", "speed-up");
  for (const auto& [name, baseline, limit] : measures) {
    if (!seconds.contains(name) || (!baseline.empty() && !seconds.contains(baseline))) continue;
    const double time = seconds.at(name);
    const double unit = baseline.empty() ? 1 : seconds.at(baseline);
    const bool met = !limit || time <= *limit * unit;
    all_met = all_met && met;
    fmt::print("{:44}{:12.4f}", name, 1e3 * time);
    fmt::print("{:24}",
               baseline.empty() ? "" : fmt::format("{:14.3f}{:9.1f}x", 1e3 * unit, unit / time));
    if (limit)
      fmt::print(
          "  {}: {}",
          baseline.empty() ? fmt::format("{} s", *limit) : fmt::format("{:.3g}x", 1 / *limit),
          met ? "met" : "MISSED");
    fmt::print("\n");
  }
  return all_met;
}

bool run_benchmarks() {
  std::vector<Measure> measures;
  add_models(measures);
  constexpr CodeParameters bike{2, 12323, 71, 134};
  add_trials(measures, "BF-Max", {2, 2003, 17, 50}, {}, 1.0 / 30);
  add_trials(measures, "BF-Max", bike, {}, 1.0 / 50);
  add_trials(measures, "BF-Max", {2, 47491, 71, 134}, {}, 1.0 / 160);
  add_trials(measures, "t+6", {2, 20000, 71, 134}, {.spare_iterations = 6}, {});
  add_trials(measures, "t+6, failing", {2, 20000, 71, 310}, {.spare_iterations = 6}, {});
  add_trials(measures, "bf2", bike, {.decoder = Decoder::bit_flipping}, {});
  add_trials(measures, "BGF", bike, {.decoder = Decoder::bgf}, {});
  add_trials(measures, "BIKE-flip", bike, {.decoder = Decoder::bike_flip}, {});
  add_trials(measures, "Backflip", bike, {.decoder = Decoder::backflip}, {});
  constexpr CodeParameters small{2, 14200, 69, 131};
  const SimulationOptions in_passes{.spare_iterations = 16, .passes = 16};
  add_trials(measures, "BGF", small, {.decoder = Decoder::bgf}, {});
  add_trials(measures, "16 passes", small, in_passes, {});
  measures.back() = {measures.back().name, "BGF trial (14200, 69, 131)", 2};
  // These errors fail in nearly every trial, at the same size.
  SimulationOptions failing = in_passes;
  failing.errors = {ErrorClass::Kind::near_codeword, 45};
  add_trials(measures, "16 passes, failing", small, failing, {});
  measures.back() = {measures.back().name, "BGF trial (14200, 69, 131)", 3};
  constexpr CodeParameters compact{2, 12203, 69, 131};
  add_trials(measures, "BGF", compact, {.decoder = Decoder::bgf}, {});
  add_trials(measures, "closing", compact,
             {.spare_iterations = 56, .groups = {16, 17, 21, 26, 26, 25}, .closing = true}, {});
  measures.back() = {measures.back().name, "BGF trial (12203, 69, 131)", 1.5};
  BestTimes times;
  benchmark::RunSpecifiedBenchmarks(&times);
  return report(measures, times.seconds);
}

}  // namespace
}  // namespace bfmax

int main(int argc, char** argv) {
  try {
    benchmark::Initialize(&argc, argv);
    return bfmax::run_benchmarks() ? 0 : 1;
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 2;
  }
}
