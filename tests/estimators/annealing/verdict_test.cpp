#include "estimators/annealing/plans.hpp"
#include "estimators/annealing/road.hpp"
#include "helpers/helpers.hpp"
#include "run/methods.hpp"

namespace bfmax::test {
namespace {

// The first stratum has a failure, the second is as given, and the third is far too small to
// matter. A code this small has no families.
FullMeasurement with_second_stratum(const std::string& descent, int from_effort = 0) {
  const Experiment experiment =
      make_experiment({2, 2, 2, 2}, {.method = Method::anneal, .groups = {1, 1}});
  std::vector<Record> records = {{.trials = 1, .state = "probes ordinary 0 2 9 0 -900 1 -900 0"}};
  for (const int effort : {100, 140, 200, 280, 400}) {
    std::string state =
        fmt::format("sweep {0} 0 ordinary 0 0 {0} 1 -50 1 -49.5 1 ordinary 0 -50", effort);
    if (effort >= from_effort) state += fmt::format(" ordinary 0 1 {} {}", effort, descent);
    records.insert(records.end(), 4, {.trials = 1, .state = state});
  }
  return row_of(Method::anneal).add_up(experiment, records);
}

TEST_CASE("a stratum must agree with its way back, or be shown not to matter") {
  const FullMeasurement small = with_second_stratum("0 -70 1 -69 0");
  REQUIRE_MESSAGE(small.converged, small.doubt);
  // Its sweeps are all equal, but their way back is half a bit higher. They count as 16.0.
  const double error = std::sqrt((std::sqrt(2) - 1) / 16.0) * 2.13 * std::numbers::log2e;
  CHECK(small.log2_low.value() + 50 == doctest::Approx(-error).epsilon(0.02));
  CHECK(small.log2_high + 50 == doctest::Approx(1.4 * error).epsilon(0.02));

  const FullMeasurement stuck = with_second_stratum("1 -70 1 -53 0");
  CHECK_MESSAGE(mentions(stuck.doubt, "17.0 bits above the way down in pass 2"), stuck.doubt);
  CHECK((!stuck.converged && stuck.log2_high == 0));
  CHECK(mentions(with_second_stratum("0 -53 1 -53 0").doubt, "pass 2 freezes"));

  const FullMeasurement minor = with_second_stratum("0 -70 1 -55 0");
  CHECK((minor.converged && minor.log2_dfr == small.log2_dfr));
  CHECK(minor.log2_high == doctest::Approx(std::log2(std::exp2(small.log2_high) + 0x1p-55)));
}

TEST_CASE("what the sweeps overlook is added to the upper limit, or keeps a run from converging") {
  const double least = with_second_stratum("0 -70 1 -69 0").log2_high;
  // Its descents end without a failure, though Z is as large as the first one's, or far larger.
  CHECK(std::exp2(with_second_stratum("1 -50 1 -50 0").log2_high + 50) ==
        doctest::Approx(std::exp2(least + 50) + 1.0 / 16).epsilon(1e-4));
  CHECK(mentions(with_second_stratum("1 -45 1 -45 0").doubt, "too common"));

  const std::string failing = "1 -50 1 -50 1 ordinary 0 -50";
  CHECK(with_second_stratum(failing).converged);
  CHECK(mentions(with_second_stratum(failing, 400).doubt, "65% of the sweeps leave out pass 2"));
  CHECK(mentions(with_second_stratum(failing, 500).doubt, "not yet tried pass 2"));
}

TEST_CASE("one lucky probe neither bounds a stratum nor takes it out of the sweeps") {
  using annealing::Attempt;
  const auto attempt = [](int stratum, int moves, double log2_z) {
    return Attempt{{stratum, moves, true}, {true, log2_z, log2_z, {{{}, log2_z}}}};
  };
  annealing::Ledger ledger(make_experiment({2, 701, 17, 2}, {.groups = {1, 1}}));
  ledger.add({{}, {attempt(0, 100, -50), attempt(1, 100, -54.5), attempt(2, 100, -900)}});
  CHECK(log2_unmeasured(ledger.ordinary()[1], {}) == -52.5);

  ledger.add({annealing::Job::Sweep{100}, {attempt(0, 100, -50), attempt(1, 100, -52)}});
  ledger.add({{}, {attempt(1, 250, -60)}});
  CHECK(annealing::next_sweeps(ledger, -50).at(0).attempts.size() == 2);
}

TEST_CASE("the largest stratum is swept though half of its descents freeze, but is not trusted") {
  using annealing::Attempt;
  annealing::Ledger ledger(make_experiment({2, 701, 17, 2}, {.groups = {1, 1}}));
  ledger.add({{},
              {Attempt{{0, 100, true}, {true, -60, -59}}, Attempt{{1, 100, true}, {true, -51, -49}},
               Attempt{{1, 100, true}, {false, -40, -39}}}});
  CHECK(ledger.largest() == 1);
  CHECK(ledger.top().log2_guess() == -50);
  CHECK(annealing::next_sweeps(ledger, -50).at(0).attempts.at(0).plan.stratum == 1);
  CHECK_FALSE(ledger.top().agrees());
  CHECK(log2_unmeasured(ledger.top(), {}) == -44);
}

// The strata that are probed next, if stratum 1 has 2^-128 and stratum 5 froze at this bound.
std::vector<int> probed_after(int k, int sweeps, double log2_bound, double log2_first = -300) {
  annealing::Ledger ledger(
      make_experiment({2, 14200, 69, 131}, {.spare_iterations = 2 * k, .passes = 8 + k}));
  const annealing::Attempt largest{{1, 1 << 20, true}, {true, -128, -127, {{{}, -128}}}};
  annealing::Job probes{{}, {largest}};
  for (int stratum = 0; stratum < ledger.strata(); ++stratum) {
    const double log2_z = stratum == 5 ? log2_bound : (stratum == 0 ? log2_first : -300);
    if (stratum != 1) probes.attempts.push_back({{stratum, 1000, true}, {false, log2_z, log2_z}});
  }
  ledger.add(probes);
  for (int i = 0; i < sweeps; ++i) ledger.add({annealing::Job::Sweep{1 << 20}, {largest}});
  std::vector<int> strata;
  for (const annealing::DescentPlan& plan : annealing::ordinary_probes(ledger, -128))
    strata.push_back(plan.stratum);
  return strata;
}

TEST_CASE("a late pass is bounded after the first sweeps, and more loosely from k = 8 on") {
  CHECK(probed_after(8, 3, -100).empty());
  CHECK(probed_after(8, 4, -100) == std::vector{5});
  CHECK(probed_after(8, 4, -129.9) == std::vector{5});
  CHECK(probed_after(8, 4, -130.1).empty());
  CHECK(probed_after(7, 4, -131.9) == std::vector{5});
  CHECK(probed_after(7, 4, -132.1).empty());
}

TEST_CASE("a late pass waits for an early one that may be the largest, but not for ever") {
  CHECK(probed_after(8, 4, -100, -120) == std::vector{0});
  CHECK(probed_after(8, 4, -100, -129) == std::vector{0, 5});
  CHECK(probed_after(8, 12, -100, -120) == std::vector{0, 5});
}

TEST_CASE("the strata without repeats hold each pass once, and many spare passes in bands") {
  const auto widths = [](int k) {
    const annealing::Namings namings(
        make_experiment({2, 701, 17, 16}, {.spare_iterations = 2 * k, .groups = {12, 4}}));
    std::vector<int> found;
    int next = 0;
    for (const auto [first, last, repeats] : namings.strata()) {
      if (repeats > 0) break;
      CHECK(first == std::exchange(next, last + 1));
      found.push_back(last + 1 - first);
    }
    return found;
  };
  CHECK(widths(4) == std::vector(6, 1));
  CHECK(widths(9) == std::vector{1, 1, 4, 4, 1});
}

Experiment with_one_stratum() {
  return make_experiment({2, 701, 17, 2}, {.method = Method::anneal, .groups = {2}});
}

TEST_CASE("annealing gives way to the ordinary ladder on a floor") {
  const auto road = annealing::make_road(with_one_stratum());
  for (int i = 0; i < 4; ++i)
    REQUIRE(road->add({.state = "sweep 9 0 ordinary 0 0 9 1 -50 1 -50 1 ordinary 0 -50"}));
  const auto suits = [&](classes::Cell cell, double log2_part) {
    const classes::Evidence family{cell.way, {{1, 9, 0, {{cell, log2_part}}}}};
    std::vector<classes::Part> parts = classes::parts_of(std::array{road->evidence(), family});
    return road->judge(parts, -49);
  };
  CHECK_FALSE(suits({Way::near_codewords, 0}, -51));
  CHECK_FALSE(suits({Way::half_codewords, 0}, -40));
  CHECK(suits({Way::near_codewords, 0}, -53));
  CHECK(suits({Way::near_codewords, 5}, -40));
  CHECK(suits({Way::type2, 0}, -40));
}

TEST_CASE("a job that annealing cannot have written is refused") {
  const auto check = [&](const std::string& state) {
    row_of(Method::anneal).check_record(with_one_stratum(), {.trials = 1, .state = state});
  };
  CHECK(refusal([&] { check("sweep 9 1 ordinary 0 0 9 1 -5 1 -4 1 ordinary 0 -6"); }).empty());
  CHECK(refusal([&] { check("probes type2 9 0 9 1 -5 1 -4 0"); }).empty());
  check_refusals(check, {{"sweep 9 1 ordinary 0 1 9", "the stratum"},
                         {"probes ordinary 0 0 9 1 -5 0 0", "no way back"},
                         {"probes ordinary 0 0 9 1 nan 1 -4 0", "a weight"},
                         {"probes ordinary 0 0 9 0 -5 1 -4 1 ordinary 0 -6", "the cells"},
                         {"probes type1 1 0 9 1 -5 1 -4 0", "no level"},
                         {"sweep 9 1 type2 9 0 9 1 -5 1 -4 0", "ordinary strata"},
                         {"sweep 9 1 ordinary 0 0 9 1 -5 0 0 ordinary 0 0 9 1 -5 0 0", "order"},
                         {"probes", "missing"}});
}

}  // namespace
}  // namespace bfmax::test
