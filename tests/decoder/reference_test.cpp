#include "decoder/reference.hpp"

#include "code/block_index.hpp"
#include "code/sampling.hpp"
#include "decoder/decoders.hpp"
#include "decoder/tie_break.hpp"
#include "helpers/helpers.hpp"

namespace bfmax::test {
namespace {

// Recomputes every counter in every iteration.
std::vector<int> naive_bfmax(const SparseMatrix& matrix, const std::vector<int>& error,
                             int iterations, std::uint64_t seed) {
  std::vector<int> residual = error;
  std::vector<int> estimate;
  const auto toggle = [](std::vector<int>& support, int bit) {
    if (std::erase(support, bit) == 0) support.push_back(bit);
  };
  for (int step = 0; step < iterations && !matrix.syndrome(residual).empty(); ++step) {
    const std::vector<int> syndrome = matrix.syndrome(residual);
    std::vector<std::tuple<long, std::uint64_t, int>> order;
    for (int bit = 0; bit < matrix.columns(); ++bit) {
      const long counter = std::ranges::count_if(matrix.column(bit), [&](int check) {
        return std::ranges::binary_search(syndrome, check);
      });
      order.emplace_back(-counter, TieBreak(seed, step).rank(bit), bit);
    }
    const int chosen = std::get<2>(std::ranges::min(order));
    toggle(residual, chosen);
    toggle(estimate, chosen);
  }
  std::ranges::sort(estimate);
  return estimate;
}

TEST_CASE("the library's BF-Max makes the flips of a naive one, on an irregular matrix") {
  RandomStream random(1, {}, StreamUse::plain_trial, 0);
  Sampler sampler(90);
  std::vector<std::vector<int>> columns(90);
  for (std::vector<int>& column : columns) {
    column.resize(3 + random.below(3));
    sampler.draw_subset(random, 50, column);
  }
  const SparseMatrix matrix(50, columns);
  int recovered = 0;
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<int> error(5);
    sampler.draw_subset(random, 90, error);
    std::ranges::sort(error);
    const Decoding decoding = decode_bfmax(matrix, matrix.syndrome(error), 3 + trial % 7, trial);
    CHECK(decoding.error == naive_bfmax(matrix, error, 3 + trial % 7, trial));
    CHECK(decoding.syndrome_cleared == (matrix.syndrome(decoding.error) == matrix.syndrome(error)));
    recovered += decoding.error == error ? 1 : 0;
  }
  CHECK((recovered > 20 && recovered < 180));
}

TEST_CASE("ties are broken uniformly") {
  const SparseMatrix triplets(1, {{0}, {0}, {0}});
  std::array<int, 3> wins{};
  for (int seed = 0; seed < 30000; ++seed)
    ++wins.at(decode_bfmax(triplets, std::array{0}, 1, seed).error.at(0));
  for (const int count : wins) CHECK(std::abs(count - 10000) < 330);  // 4 standard deviations
}

TEST_CASE("bit flipping is out of place, and stops at a zero syndrome") {
  const SparseMatrix matrix(3, {{0, 1}, {1, 2}, {0, 2}});
  CHECK(decode_bit_flipping(matrix, std::array{0, 1}, std::array{1}).error == std::vector{0, 1, 2});
  const Decoding exact = decode_bit_flipping(matrix, std::array{0, 1}, std::array{2, 1, 1});
  CHECK((exact.syndrome_cleared && exact.error == std::vector{0} && exact.iterations == 1));
}

TEST_CASE("a zero syndrome is no success when the error was a codeword") {
  const FixedCode twins = SparseMatrix(1, {{0}, {0}});
  const auto decoder =
      make_decoder({.iterations = 2}, shape_of(twins, 2), Engine::reference, &twins);
  CHECK(std::get<SparseMatrix>(twins).syndrome(std::array{0, 1}).empty());
  CHECK_FALSE(decoder->recovers({}, std::array{0, 1}, 0));
}

TEST_CASE("the library refuses positions outside the matrix") {
  CHECK(mentions(refusal([] { SparseMatrix(2, {{0, 2}}); }), "position = 2"));
  CHECK(mentions(refusal([] { SparseMatrix(2, {{1, 1}}); }), "twice"));
  CHECK(mentions(refusal([] { decode_bfmax(SparseMatrix(2, {{0}}), std::array{-1}, 1); }),
                 "syndrome"));
}

TEST_CASE("subsets are uniform") {
  Sampler sampler(6);
  std::map<std::vector<int>, int> counts;
  for (int trial = 0; trial < 20000; ++trial) {
    RandomStream random(5, {}, StreamUse::plain_trial, trial);
    std::vector<int> subset(3);
    sampler.draw_subset(random, 6, subset);
    std::ranges::sort(subset);
    ++counts[subset];
  }
  CHECK(counts.size() == 20);
  for (const auto& entry : counts)
    CHECK(std::abs(entry.second - 1000) < 125);  // 4 standard deviations
}

TEST_CASE("the block of a bit is its quotient by r") {
  for (const int r : {1, 2, 3, 1024, 1025, 47491, 99'999'989, 100'000'000}) {
    for (int block = 1; block <= 16; ++block) {
      CHECK(BlockIndex(r).block(block * r - 1) == block - 1);
      CHECK(BlockIndex(r).shift(block * r) == 0);
    }
  }
}

}  // namespace
}  // namespace bfmax::test
