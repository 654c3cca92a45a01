#include "code/filter_watch.hpp"

#include "code/population.hpp"
#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

TEST_CASE("watching a key's moves gives the answers of counting anew") {
  for (const CodeParameters code : {CodeParameters{2, 101, 7, 1}, {3, 128, 6, 1}}) {
    for (const KeyFilter filter : {KeyFilter{3, {}}, {{}, 14}, {4, 12}}) {
      RandomStream random(1, code, StreamUse::plain_trial, 0);
      PopulationSampler sampler(code, code.n());
      Key key(code);
      sampler.draw_key(random, Population{.filter = filter}, key);
      FilterWatch watch(key, filter);
      int refused = 0;
      for (int move = 0; move < 2000; ++move) {
        const int block = random.below(code.n0);
        const int index = random.below(code.v);
        const int to = random.below(code.r);
        if (std::ranges::count(key.block(block), to) > 0) continue;
        const int from = std::exchange(key.block(block)[index], to);
        const bool passes = sampler.passes(key, filter);
        REQUIRE(watch.allows(key, block, index, from) == passes);
        if (!passes) key.block(block)[index] = from;
        refused += passes ? 0 : 1;
      }
      CHECK((refused > 50 && refused < 1700));
    }
  }
}

}  // namespace
}  // namespace bfmax::test
