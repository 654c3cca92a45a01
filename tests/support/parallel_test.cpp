#include "support/parallel.hpp"

#include <tbb/task_group.h>

#include "bfmax/design.hpp"
#include "helpers/helpers.hpp"
#include "support/stopwatch.hpp"

namespace bfmax::test {
namespace {

// As a host does when one of its other tasks throws.
template <typename Work>
void in_cancelled_group(const Work& work) {
  tbb::task_group group;
  group.run([&] {
    group.cancel();
    work();
  });
  group.wait();
}

TEST_CASE("a host's cancelled task group changes no result") {
  const CodeParameters code{2, 307, 9, 12};
  const SimulationOptions options{.limits = {.trials = 20000}};
  for (const int threads : {0, 2}) {
    Measurement inside;
    std::vector<Design> designs;
    in_cancelled_group([&] {
      inside = simulate(code, options, {.threads = threads});
      designs =
          design({.targets = {{.lambda = 128}}, .effort = Effort::none}, {.threads = threads});
    });
    CHECK(inside.failures == simulate(code, options).failures);
    CHECK(designs.at(0).code == CodeParameters{2, 44909, 79, 127});
  }
}

TEST_CASE("a checkpoint on any thread reports the caller's activity, and is cancelled with it") {
  std::string task;
  Monitor monitor([&](const Progress& progress) {
    task = progress.task;
    return false;
  });
  const Activity activity(monitor, "waiting");
  const auto wait = [](std::size_t /*index*/) {
    for (const Stopwatch watch; watch.seconds() < 60;) checkpoint();
  };
  CHECK_FALSE(unless_cancelled([&] { parallel_for(4, wait); }));
  CHECK(task == "waiting");
}

// Each of these would otherwise run for minutes before it reported anything.
TEST_CASE("a pilot, one huge trial and a slow model can all be cancelled") {
  const auto is_cancelled = [](const CodeParameters& code, const SimulationOptions& options) {
    int calls = 0;
    const Execution impatient{
        .progress = [&](const Progress& /*progress*/) { return ++calls < 3; }};
    return !refusal([&] { simulate(code, options, impatient); }, Error::Kind::cancelled).empty();
  };
  CHECK(is_cancelled({2, 10000019, 1000, 250}, {.method = Method::rare}));
  CHECK(is_cancelled({2, 4000037, 1001, 5000}, {.iterations = 1000000}));
  CHECK(is_cancelled({2, 30000001, 1000, 100}, {.decoder = Decoder::bit_flipping}));
}

TEST_CASE("a run whose time ends in its pilot has no estimate") {
  const Measurement none =
      simulate({2, 10000019, 1000, 250}, {.method = Method::rare, .limits = {.seconds = 0.01}});
  CHECK((none.trials == 0 && !none.converged && none.log2_high == 0));
}

TEST_CASE("a run limited by failures that has seen none reports its bound, and no time left") {
  std::string detail;
  double fraction = 1;
  const Execution watching{.progress = [&](const Progress& progress) {
    detail = progress.detail;
    fraction = progress.fraction;
    return !mentions(detail, "2^-");
  }};
  refusal([&] { simulate({2, 4001, 17, 10}, {.limits = {.failures = 1}}, watching); });
  CHECK(mentions(detail, " trials, 0 failures, under 2^-"));
  CHECK(fraction == 0);
}

}  // namespace
}  // namespace bfmax::test
