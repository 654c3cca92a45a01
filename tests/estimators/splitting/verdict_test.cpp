// Replicas with known flaws must not be called converged.
#include <cmath>

#include "estimators/splitting/estimate.hpp"
#include "estimators/splitting/schedule.hpp"
#include "estimators/splitting/tuning.hpp"
#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

using splitting::Replica;

// Twelve sound ordinary replicas from t = 30 to 2^-22 at t = 20, and no other way of failing.
struct Invented {
  Experiment experiment = make_experiment({2, 2003, 15, 20}, {.method = Method::split});
  std::vector<splitting::Ladder> ladders = splitting::ladders_of(experiment);
  splitting::Findings findings;

  Invented() {
    for (const splitting::Ladder& ladder : ladders) findings.searches.push_back({ladder.way});
    add(Way::ordinary, {0, 30}, 11, 2, 12);
  }

  void add(Way way, splitting::Height top, int rungs, double drop, int count) {
    findings.searches.push_back({way, splitting::Start{top}});
    for (int i = 0; i < count; ++i) {
      Replica replica{way, {top}, static_cast<int>(1000 * std::exp2(i / 4.0)), 2, rungs};
      for (int rung = 0; rung < rungs; ++rung)
        replica.landings.push_back(
            {-drop * (rung + 1) + (i % 2 == 0 ? 0.1 : -0.1), 1, {0.2, 0.3, 0.9, 0.5}});
      if (way == Way::ordinary) replica.cells = {{{}, 1}};
      replica.work = {1000, 100};
      findings.replicas.push_back(replica);
    }
  }

  [[nodiscard]] int level(Way way, int label) const {
    const splitting::Ladder& ladder = *std::ranges::find(ladders, way, &splitting::Ladder::way);
    int level = 0;
    while (ladder.label(level) != label) ++level;
    return level;
  }

  [[nodiscard]] FullMeasurement result() const {
    return estimate(experiment, take_stock(experiment, ladders, findings), findings);
  }

  void check_doubt(const std::string& part) const {
    const FullMeasurement doubted = result();
    CHECK_MESSAGE(mentions(doubted.doubt, part), doubted.doubt);
    CHECK((!doubted.converged && doubted.log2_high == 0));
    CHECK((doubted.log2_low == doubted.log2_floor && doubted.log2_low.value() < doubted.log2_dfr));
  }
};

TEST_CASE_FIXTURE(Invented, "sound replicas converge") {
  const FullMeasurement sound = result();
  CHECK_MESSAGE(sound.converged, sound.doubt);
  CHECK((sound.log2_low < -22 && sound.log2_high > -22 && sound.log2_high < -21.8));
  CHECK(sound.ladders.value().sound_t == 20);
}

// Log-normal replicas with the mean 1, until the interval is 4 bits wide. The coverage is 95% to
// within the sampling error of 0.7%; Student's interval alone has 86% here.
TEST_CASE("a run that ends as soon as it looks steady still has a valid upper limit") {
  RandomStream random(1, {}, StreamUse::splitting, 0);
  int right = 0;
  for (int run = 0; run < 1000; ++run) {
    std::vector<splitting::Observation> replicas;
    splitting::Summary summary;
    for (double effort = 1; summary.count < 8 || summary.spread > 2.5 || !summary.is_precise() ||
                            summary.log2_high() - summary.log2_low() > 4;
         effort *= splitting::tuning::growth) {
      const double radius = std::sqrt(-2 * std::log1p(-random.unit()));
      const double normal = radius * std::cos(2 * std::numbers::pi * random.unit());
      const double deviation = 5 / std::sqrt(effort);
      replicas.push_back(
          {256 * effort, (normal - deviation / 2) * deviation * std::numbers::log2e});
      std::erase_if(replicas, [&](const auto& replica) { return replica.effort <= 32 * effort; });
      summary = splitting::summarise(replicas);
    }
    right += summary.log2_high() >= 0 ? 1 : 0;
  }
  CHECK(right >= 935);
}

TEST_CASE_FIXTURE(Invented, "frozen chains are named, with the last sound weight") {
  for (Replica& replica : findings.replicas) replica.landings[7].diagnostics.renewed = 0.3;
  check_doubt("the ordinary ladder freeze at t = 23");
  CHECK(result().ladders.value().sound_t == 24);
}

TEST_CASE_FIXTURE(Invented, "replicas that die, scatter, drift or are few do not converge") {
  const auto shift = [&](const auto& bits) {
    for (int i = 0; i < 12; ++i) findings.replicas[i].landings.back().log2_rate += bits(i);
  };
  SUBCASE("die") {
    shift([](int i) { return i % 2 == 0 ? 0 : -infinity; });
    check_doubt("die out at t = 20");
  }
  SUBCASE("scatter") {
    shift([](int i) { return i % 2 * -6; });
    check_doubt("scatter");
  }
  SUBCASE("drift") {
    shift([](int i) { return i < 8 ? -2.5 : 0; });
    check_doubt("when the effort is doubled");
  }
  SUBCASE("rest on one") {
    shift([](int i) { return i == 9 ? 4.5 : 0; });
    check_doubt("too few replicas");
  }
  SUBCASE("of one effort") {
    for (Replica& replica : findings.replicas) replica.effort = 1000;
    findings.replicas[0].effort = 2100;
    for (Replica& replica : std::span(findings.replicas).last(9)) replica.effort = 1100;
    check_doubt("not been tried with doubled effort");
  }
  SUBCASE("few") {
    findings.replicas.resize(7);
    check_doubt("7 of the 8 replicas");
  }
  CHECK(result().ladders.value().sound_t != 20);
}

TEST_CASE_FIXTURE(Invented, "every way of failing must be followed until it is small") {
  const splitting::Height top{level(Way::type2, 14), 20};
  SUBCASE("not tried") {
    findings.searches.push_back({Way::type2, splitting::Start{top}});
    check_doubt("the type2 ladder has not been finished");
  }
  SUBCASE("left too early") {
    add(Way::type2, top, 2, 1, 4);
    check_doubt("may matter under type2:13");
  }
  SUBCASE("started too low") {
    add(Way::type2, {0, 20}, 1, 30, 4);
    check_doubt("must start higher");
    experiment.population.key_filter = 15;  // which rejects none of those keys
    check_doubt("must start higher");
    findings.searches.push_back({Way::type2, splitting::Start{top}});  // and no replica since
    check_doubt("must start higher");
    experiment.population.key_filter = ladders.at(3).label(1);  // which rejects all above
    CHECK(result().converged);
  }
  SUBCASE("seen once, on the way down in t") {
    add(Way::type2, {top.level, 30}, 5, 4, 1);  // 4 bits under what could matter
    check_doubt("may matter under type2:14 with t = 26");
    findings.replicas.pop_back();
    add(Way::type2, {top.level, 30}, 9, 4, 1);  // 20 bits under it
    CHECK(result().converged);
  }
  SUBCASE("frozen on the way") {
    add(Way::type2, top, 4, 6, 4);
    CHECK(result().converged);
    for (Replica& replica : std::span(findings.replicas).last(4))
      replica.landings[1].diagnostics.renewed = 0.1;
    check_doubt("the type2 ladder freeze at type2:13");
  }
}

TEST_CASE_FIXTURE(Invented, "the upper limit counts a family's lowest cell twice") {
  add(Way::type2, {6, 20}, 7, 0.1, 12);  // nearly all of the DFR lies in that cell
  const FullMeasurement floor = result();
  REQUIRE_MESSAGE(floor.converged, floor.doubt);
  CHECK(std::abs(floor.log2_high - floor.log2_dfr.value() - 1) < 0.2);
}

TEST_CASE_FIXTURE(Invented, "the ordinary part gives up the cells that a family covers") {
  const int covered = level(Way::type2, 13);
  add(Way::type2, {covered + 1, 20}, 4, 6, 4);
  const double whole = result().parts.at(0).log2_dfr.value();
  for (Replica& replica : std::span(findings.replicas).first(12))
    replica.cells = {{{}, 0.125}, {{Way::type2, 0}, 0.125}, {{Way::type2, covered}, 0.75}};
  CHECK(result().parts.at(0).log2_dfr.value() == doctest::Approx(whole - 2));
}

TEST_CASE_FIXTURE(Invented, "a share that a journal does not vouch for counts in no lower limit") {
  add(Way::type2, {6, 20}, 7, 0.1, 12);
  const FullMeasurement known = result();
  for (Replica& replica : findings.replicas) {
    for (splitting::Landing& landing : replica.landings) landing.share.reset();
  }
  const FullMeasurement unknown = result();
  CHECK((known.parts.at(4).log2_low > -22 && !unknown.parts.at(4).log2_low));
  CHECK((unknown.log2_dfr == known.log2_dfr && unknown.log2_floor < -22));
}

TEST_CASE_FIXTURE(Invented, "a part that is shown to be small gets little effort") {
  add(Way::type2, {level(Way::type2, 14), 20}, 4, 6, 4);
  const auto next = [&] {
    return std::get<Replica>(next_job(experiment, take_stock(experiment, ladders, findings))).way;
  };
  for (Replica& replica : std::span(findings.replicas).first(12)) replica.work.decodings = 10'000;
  CHECK(next() == Way::ordinary);
  findings.replicas.resize(13);  // it is so far below that one replica settles it for good
  findings.replicas[0].work.decodings = 10'000'000;
  CHECK(next() == Way::ordinary);
  findings.replicas.pop_back();
  CHECK(next() == Way::type2);
}

}  // namespace
}  // namespace bfmax::test
