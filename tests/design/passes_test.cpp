#include <numeric>
#include <set>

#include "design/group_tuning.hpp"
#include "design/measurer.hpp"
#include "design/steps.hpp"
#include "helpers/helpers.hpp"
#include "model/bfmax_passes.hpp"
#include "run/methods.hpp"
#include "run/setup.hpp"
#include "support/text.hpp"

namespace bfmax::test {
namespace {

TEST_CASE("the method at depth is the quickest that can run the decoder") {
  const auto method = [](const SimulationOptions& setup, double log2_dfr, int v = 69) {
    return method_at_depth({2, 14200, v, 131}, setup, log2_dfr).method;
  };
  CHECK(method({}, -128) == Method::rare);
  CHECK(method({.spare_iterations = 8}, -128) == Method::anneal);
  CHECK(method({.spare_iterations = 8}, -30) == Method::split);
  CHECK(method({.spare_iterations = 8, .passes = 9}, -30) == Method::anneal);
  CHECK(method({.spare_iterations = 8, .passes = 9}, -128, 301) == Method::split);
  CHECK(method({.decoder = Decoder::bgf}, -128) == Method::split);
}

constexpr CodeParameters tuned_code{2, 4091, 35, 60};
constexpr std::array first_groups = {5, 6, 10, 13, 14, 12};

// The strata are as the model has them, but for one that is so many bits higher.
FullMeasurement seen_with(double log2_gathering, int high_pass = 0, double bits = 0) {
  FullMeasurement seen{
      {.log2_dfr = -50, .parts = {{Way::ordinary, -50}, {Way::gathering, log2_gathering}}},
      make_experiment(tuned_code, {.spare_iterations = 4,
                                   .groups = {first_groups.begin(), first_groups.end()}})};
  seen.converged = true;
  auto& strata = seen.planned.emplace().strata;
  for (const double chance : chances_by_pass(tuned_code, first_groups, {4})) {
    const int pass = static_cast<int>(strata.size()) + 1;
    const double log2_z = std::log2(chance) + (pass == high_pass ? bits : 0);
    strata.push_back({pass, pass, 0, log2_z, log2_z, log2_z, true});
  }
  return seen;
}

TEST_CASE("the late groups follow the classes, and the early ones the strata") {
  Monitor monitor;
  const auto tuning = [&](const FullMeasurement& seen) { return GroupTuning(seen, {&monitor}); };
  const std::vector<int> harmless = tuning(seen_with(-90)).groups_for(tuned_code);
  const std::vector<int> harmful = tuning(seen_with(-51)).groups_for(tuned_code);
  CHECK(std::ranges::max(harmless) == 15);
  CHECK(std::ranges::max(harmful) == 12);
  FullMeasurement unsure = seen_with(-90);
  unsure.converged = false;
  CHECK(std::ranges::max(tuning(unsure).groups_for(tuned_code)) == 14);
  CHECK(std::reduce(harmful.begin(), harmful.end()) == tuned_code.t);
  CHECK(tuning(seen_with(-90)).gain() ==
        doctest::Approx(passes_log2_dfr(tuned_code, first_groups, {4}) -
                        passes_log2_dfr(tuned_code, harmless, {4})));
  CHECK((tuning(seen_with(-90)).gain() > 0 && tuning(seen_with(-51)).gain() < 0));
  CHECK(tuning(seen_with(-90, 1, 8)).groups_for(tuned_code)[0] < harmless[0]);
}

TEST_CASE("annealing is given up once its upper limit is bound to miss, and splitting later") {
  Monitor monitor;
  const Measurer measurer({}, Effort::standard, 1, {&monitor}, "");
  FullMeasurement seen = seen_with(-90);  // at -50
  seen.experiment.method = Method::anneal;
  CHECK(measurer.expects_a_miss(seen, -49.5));
  CHECK_FALSE(measurer.expects_a_miss(seen, -48.5));
  seen.experiment.method = Method::split;
  CHECK(measurer.expects_a_miss(seen, -52));
  CHECK_FALSE(measurer.expects_a_miss(seen, -51));
  seen.log2_dfr.reset();
  CHECK_FALSE(measurer.expects_a_miss(seen, -100));
}

TEST_CASE("a step is done once for its inputs, and its line is no run") {
  const TemporaryFolder folder;
  int done = 0;
  for (const char* inputs : {"a", "b", "a", "b"}) {
    Journal journal(folder / "j");
    const std::string result = recalled({nullptr, &journal}, "kind", inputs, [&] {
      ++done;
      return fmt::format("{} 1 2", inputs);
    });
    CHECK(result == fmt::format("{} 1 2", inputs));
  }
  CHECK(done == 2);
  CHECK(read_journal(folder / "j").rows.empty());
}

TEST_CASE(
    "a design in passes is annealed, has the ties of the export, and resumes with nothing to do" *
    doctest::test_suite("longest")) {
  const TemporaryFolder folder;
  const std::string words =
      "design --lambda 22 --attack-bits 40 --iterations t+2 --passes 5 --no-compare "
      "--effort quick "
      "--journal " +
      folder / "j --out " + folder / "";
  const CsvRow row = command_rows(words).at(0);
  CHECK((row.real("recommended_log2_high") <= -22 && row["ties"] == "first" &&
         row["standing"] == "measured"));
  const CsvRow last = parse_csv(read_text(folder / "validation.csv")).back();
  CHECK((last["method"] == "anneal" && last["groups"] == row["recommended_groups"]));

  CHECK((last["attempts"] == row["attempts"] &&
         command_rows("merge " + folder / "j").back()["log2_high"] == last["log2_high"]));
  const std::string journal = read_text(folder / "j");
  const std::string report = read_text(folder / "report.md");
  std::set<std::string> kinds;
  for (const auto& [name, result] : read_journal(folder / "j").steps)
    kinds.insert(name.substr(0, name.find('-')));
  CHECK(kinds == std::set<std::string>{"counters", "curve", "groups", "screen", "search", "size"});
  CHECK(command_rows(words).at(0).cells == row.cells);
  CHECK((read_text(folder / "j") == journal && read_text(folder / "report.md") == report));
}

}  // namespace
}  // namespace bfmax::test
