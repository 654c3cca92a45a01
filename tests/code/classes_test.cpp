#include <cmath>
#include <numeric>

#include "code/population.hpp"
#include "helpers/helpers.hpp"
#include "helpers/subsets.hpp"

namespace bfmax::test {
namespace {

using Support = std::vector<int>;
using Law = std::map<Support, double>;

// The witnesses of one block, counted by the definition. Steps d and -d are one.
double witnesses(const Support& block, const KeyClass& keys, int r) {
  const auto holds = [&](int position) { return std::ranges::count(block, position % r); };
  double count = 0;
  for (int step = 1; step < r; ++step) {
    if (std::gcd(step, r) != 1) continue;
    long pairs = 0;
    for (int start = 0; start < r; ++start) {
      pairs += holds(start) * holds(start + step);
      long inside = 0;
      for (int i = 0; i < keys.size; ++i) inside += holds(start + i * step);
      if (keys.kind == KeyClass::Kind::type1 && inside == keys.size) ++count;
      if (keys.kind == KeyClass::Kind::gathering && holds(start) == 1 &&
          inside + keys.outside == std::ssize(block))
        ++count;
    }
    if (keys.kind == KeyClass::Kind::type2 && pairs == keys.size) ++count;
  }
  return count / 2;
}

// Pearson's statistic must lie within 5 standard deviations of its mean.
void check_law(const Law& weights, const std::function<Support()>& draw) {
  constexpr int draws = 60000;
  Law seen;
  for (int i = 0; i < draws; ++i) {
    Support drawn = draw();
    std::ranges::sort(drawn);
    ++seen[drawn];
  }
  double total = 0;
  for (const auto& entry : weights) total += entry.second;
  double statistic = 0;
  double cells = 0;
  for (const auto& [support, weight] : weights) {
    if (weight == 0) CHECK(seen[support] == 0);
    if (weight == 0) continue;
    statistic += std::pow(seen[support] - draws * weight / total, 2) / (draws * weight / total);
    ++cells;
  }
  CHECK(statistic < cells + 5 * std::sqrt(2 * cells));
}

TEST_CASE("a weak block is drawn in proportion to its witnesses, whose mean is the density") {
  using enum KeyClass::Kind;
  for (const int r : {13, 12}) {
    for (const KeyClass keys :
         {KeyClass{type1, 3}, {type2, 0}, {type2, 2}, {gathering, 5, 0}, {gathering, 4, 1}}) {
      INFO(describe(keys), " at r = ", r);
      const CodeParameters code{3, r, 4, 2};
      Law weights;
      double sum = 0;
      for (const Support& block : all_subsets(r, code.v))
        sum += weights[block] = witnesses(block, keys, r);
      CHECK(std::exp2(log2_density(keys, code)) ==
            doctest::Approx(code.n0 * sum / static_cast<double>(weights.size())));
      PopulationSampler sampler(code, code.n());
      RandomStream random(1, code, StreamUse::plain_trial, 0);
      Key key(code);
      check_law(weights, [&] {
        const std::span<const int> block = key.block(sampler.draw_key(random, keys, key).block);
        return Support(block.begin(), block.end());
      });
    }
  }
}

TEST_CASE("type III keys are drawn in proportion to their shifts, whose mean is the density") {
  const CodeParameters code{2, 7, 3, 1};
  const KeyClass keys{KeyClass::Kind::type3, 2};
  Law weights;
  double sum = 0;
  for (const Support& first : all_subsets(7, 3)) {
    for (const Support& second : all_subsets(7, 3)) {
      Support both = first;
      for (const int h : second) both.push_back(7 + h);
      double& weight = weights[both];
      for (int shift = 0; shift < 7; ++shift) {
        const auto shared = std::ranges::count_if(
            second, [&](int h) { return std::ranges::count(first, (h + shift) % 7) > 0; });
        weight += shared == keys.size ? 1 : 0;
      }
      sum += weight;
    }
  }
  CHECK(std::exp2(log2_density(keys, code)) == doctest::Approx(sum / 35 / 35));
  PopulationSampler sampler(code, code.n());
  RandomStream random(1, code, StreamUse::plain_trial, 0);
  Key key(code);
  check_law(weights, [&] {
    sampler.draw_key(random, keys, key);
    for (int& h : key.block(1)) h += 7;
    return key.supports;
  });
}

// A word is told by its weight in each block and its syndrome, not by how it is made.
std::vector<Support> words_of(ErrorClass::Kind kind, const Key& key) {
  const auto syndrome_weight = [&](const Support& word) {
    std::vector<bool> odd(key.r);
    for (const int bit : word) for_each_check(key, bit, [&](int check) { odd[check].flip(); });
    return std::ranges::count(odd, true);
  };
  const auto shifted = [&](int block, int support, int shift) {
    Support word;
    for (const int h : key.block(support)) word.push_back(block * key.r + (h + shift) % key.r);
    return word;
  };
  const auto both = [](Support word, const Support& more) {
    word.insert(word.end(), more.begin(), more.end());
    return word;
  };
  std::vector<Support> words;
  for (int i = 0; i < key.r; ++i) {
    if (kind == ErrorClass::Kind::codeword)
      CHECK(syndrome_weight(words.emplace_back(both(shifted(0, 1, i), shifted(1, 0, i)))) == 0);
    for (int b = 0; b < 2 && kind == ErrorClass::Kind::near_codeword; ++b)
      CHECK(syndrome_weight(words.emplace_back(shifted(b, b, i))) == key.v);
    for (int b = 0; b < 2 && kind == ErrorClass::Kind::half_codeword; ++b)
      words.push_back(shifted(b, 1 - b, i));
    for (int j = 0; j < key.r && kind == ErrorClass::Kind::two_near_codewords; ++j)
      words.push_back(both(shifted(0, 0, i), shifted(1, 1, j)));
  }
  return words;
}

TEST_CASE("an error is drawn in proportion to the words that it meets, whose mean is the density") {
  using enum ErrorClass::Kind;
  const CodeParameters code{2, 9, 3, 3};
  Key key(code);
  key.supports = {0, 1, 3, 0, 4, 5};
  for (const ErrorClass errors :
       {ErrorClass{near_codeword, 2}, {two_near_codewords, 3}, {codeword, 1}, {half_codeword, 2}}) {
    INFO(describe(errors));
    const std::vector<Support> words = words_of(errors.kind, key);
    Law weights;
    double sum = 0;
    for (const Support& error : all_subsets(code.n(), code.t)) {
      sum += weights[error] =
          static_cast<double>(std::ranges::count_if(words, [&](const Support& word) {
            return std::ranges::count_if(word, [&](int bit) {
                     return std::ranges::count(error, bit) > 0;
                   }) == errors.overlap;
          }));
    }
    CHECK(std::exp2(log2_density(errors, code)) ==
          doctest::Approx(sum / static_cast<double>(weights.size())));
    PopulationSampler sampler(code, code.n());
    RandomStream random(1, code, StreamUse::plain_trial, 0);
    Support error(code.t);
    check_law(weights, [&] {
      sampler.draw_error(random, errors, key, error);
      return error;
    });
  }
}

TEST_CASE("densities and the filter agree with the published figures") {
  const CodeParameters bike{2, 12323, 71, 134};
  CHECK(std::abs(log2_density(KeyClass{KeyClass::Kind::type1, 20}, bike) + 125.86) < 0.01);
  CHECK(std::abs(log2_density(KeyClass{KeyClass::Kind::gathering, 4000, 1}, bike) + 87.29) <
        0.01);  // Wang et al.
  // Arpin et al. The tolerance is 4 standard errors of 20000 draws.
  for (const auto& [filter, rejected] :
       std::map<int, double>{{3, 0.9955}, {4, 0.284}, {5, 0.0155}}) {
    CHECK(std::abs(1 - passing_share({2, 587, 15, 18}, {}, {filter}) - rejected) <
          4 * std::sqrt(rejected * (1 - rejected) / 20000));
  }
}

TEST_CASE("a fixed key's largest multiplicities are reported, and whether it passes a filter") {
  const TemporaryFolder folder;
  write_text(folder / "key", "r = 101\n0 5 10 15 47\n1 6 48 73 92\n");
  const std::string run = "simulate --t 3 --trials 10 --code " + folder / "key";
  const CsvRow row = command_rows(run + " --key-filter 3")[0];
  CHECK((row["largest_mu"] == "3" && row["largest_nu"] == "3" && row["passes_filter"] == "no"));
  CHECK(command_rows(run + " --key-filter 4")[0]["passes_filter"] == "yes");
}

TEST_CASE("a run on classes gives their density and its part of the whole") {
  const CsvRow row = command_rows(
      "simulate --r 587 --v 15 --t 18 --keys type2:7 --errors near-codeword:7 --failures 5")[0];
  const CodeParameters code = row.code();
  const double density = log2_density(KeyClass{KeyClass::Kind::type2, 7}, code) +
                         log2_density(ErrorClass{ErrorClass::Kind::near_codeword, 7}, code);
  CHECK(std::abs(row.real("log2_density") - density) < 1e-3);
  CHECK(std::abs(row.real("log2_part") - density - row.real("log2_dfr")) < 1e-3);
  CHECK((row["keys"] == "type2:7" && row["errors"] == "near-codeword:7" &&
         row["model_log2_dfr"].empty()));
}

}  // namespace
}  // namespace bfmax::test
