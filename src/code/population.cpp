#include "code/population.hpp"

#include <deque>
#include <mutex>
#include <numeric>

#include "support/monitor.hpp"

namespace bfmax {
namespace {

constexpr int most_redraws = 10'000'000;

// The draws of `passing_share`: as many as this much work affords, within these bounds.
constexpr double survey_steps = 2e8;
constexpr double least_survey_keys = 20;
constexpr std::size_t surveys_remembered = 64;

int other_than(RandomStream& random, int block, int n0) {
  return (block + 1 + random.below(n0 - 1)) % n0;
}

}  // namespace

void word_of(const Key& key, ErrorClass::Kind kind, const ErrorWitness& witness,
             std::vector<int>& bits) {
  const auto add = [&](int block, int support, int shift) {
    for (const int h : key.block(support)) bits.push_back(block * key.r + key.wrap(h + shift));
  };
  bits.clear();
  if (kind == ErrorClass::Kind::codeword || kind == ErrorClass::Kind::half_codeword) {
    add(witness.block, witness.other_block, witness.shift);
    if (kind == ErrorClass::Kind::codeword) add(witness.other_block, witness.block, witness.shift);
    return;
  }
  add(witness.block, witness.block, witness.shift);
  if (kind == ErrorClass::Kind::two_near_codewords)
    add(witness.other_block, witness.other_block, witness.other_shift);
}

PopulationSampler::PopulationSampler(const CodeParameters& code, int length)
    : code_(code), length_(length), sampler_(std::max(length, code.r)), multiplicities_(code.r) {
  scratch_.reserve(std::size_t{2} * code.v);
}

// v - pairs runs of ones, parted by as many gaps. Cutting v and r - v at uniform places makes every
// such pattern equally likely, once it is given a uniform start.
void PopulationSampler::draw_runs(RandomStream& random, int pairs, std::span<int> pattern) {
  const int cuts = code_.v - pairs - 1;
  scratch_.resize(std::size_t{2} * cuts);
  const std::span in_ones = std::span(scratch_).first(cuts);
  const std::span in_zeros = std::span(scratch_).last(cuts);
  sampler_.draw_subset(random, code_.v - 1, in_ones);
  sampler_.draw_subset(random, code_.r - code_.v - 1, in_zeros);
  std::ranges::sort(in_ones);
  std::ranges::sort(in_zeros);
  for (int one = 0, run = 0; one < code_.v; ++one) {
    if (run < cuts && in_ones[run] < one) ++run;
    pattern[one] = one + (run == 0 ? 0 : in_zeros[run - 1] + 1);
  }
}

void PopulationSampler::draw_pattern(RandomStream& random, const KeyClass& keys,
                                     std::span<int> pattern) {
  const auto draw_between = [&](int low, int high, std::span<int> part) {
    sampler_.draw_subset(random, high - low, part);
    for (int& index : part) index += low;
  };
  if (keys.kind == KeyClass::Kind::type2) {
    draw_runs(random, keys.size, pattern);
  } else if (keys.kind == KeyClass::Kind::type1) {
    std::iota(pattern.begin(), pattern.begin() + keys.size, 0);
    draw_between(keys.size, code_.r, pattern.subspan(keys.size));
  } else {
    pattern[0] = 0;
    draw_between(1, keys.size, pattern.subspan(1, code_.v - 1 - keys.outside));
    draw_between(keys.size, code_.r, pattern.last(keys.outside));
  }
}

KeyWitness PopulationSampler::draw_key(RandomStream& random, const KeyClass& keys, Key& key) {
  sampler_.draw_key(random, key);
  if (keys.kind == KeyClass::Kind::uniform) return {};
  KeyWitness witness{.block = random.below(key.n0), .start = random.below(key.r)};
  if (keys.kind == KeyClass::Kind::type3) {
    witness.other_block = other_than(random, witness.block, key.n0);
    const std::span<int> other = key.block(witness.other_block);
    std::ranges::sort(key.block(witness.block));
    sampler_.draw_overlapping(random, key.r, key.block(witness.block), keys.size, other);
    for (int& h : other) h = key.wrap(h + key.r - witness.start);
    return witness;
  }
  do {
    witness.step = random.below(key.r);
  } while (std::gcd(witness.step, key.r) != 1);
  draw_pattern(random, keys, key.block(witness.block));
  for (int& h : key.block(witness.block)) h = witness.position(h, key.r);
  return witness;
}

KeyWitness PopulationSampler::draw_key(RandomStream& random, const Population& population,
                                       Key& key) {
  for (int draws = 0; draws < most_redraws; ++draws) {
    const KeyWitness witness = draw_key(random, population.keys, key);
    if (passes(key, population.filter)) return witness;
    checkpoint();
  }
  bad_input("{} rejected {} keys in a row: raise it", describe(population.filter), most_redraws);
}

ErrorWitness PopulationSampler::draw_error(RandomStream& random, const ErrorClass& errors,
                                           const Key& key, std::span<int> error) {
  if (errors.kind == ErrorClass::Kind::uniform) {
    sampler_.draw_subset(random, length_, error);
    return {};
  }
  ErrorWitness witness{.block = random.below(key.n0), .shift = random.below(key.r)};
  witness.other_block = other_than(random, witness.block, key.n0);
  witness.other_shift = random.below(key.r);
  word_of(key, errors.kind, witness, scratch_);
  std::ranges::sort(scratch_);
  sampler_.draw_overlapping(random, length_, scratch_, errors.overlap, error);
  return witness;
}

namespace {

FilterSurvey draw_a_survey(const CodeParameters& code, const KeyClass& keys,
                           const KeyFilter& filter, int most_keys) {
  const int draws = static_cast<int>(
      std::clamp(survey_steps / code.w() / code.w(), least_survey_keys, 1.0 * most_keys));
  PopulationSampler sampler(code, code.n());
  RandomStream random(0, {code.n0, code.r, code.v}, StreamUse::filter_survey, 0);
  Key key(code);
  int passed = 0;
  for (int i = 0; i < draws; ++i) {
    sampler.draw_key(random, keys, key);
    passed += sampler.passes(key, filter) ? 1 : 0;
  }
  return {passed, draws};
}

}  // namespace

// One takes half a second, and a run asks for it many times.
FilterSurvey survey_filter(const CodeParameters& code, const KeyClass& keys,
                           const KeyFilter& filter, int most_keys) {
  using Question = std::tuple<int, int, int, KeyClass, KeyFilter, int>;
  using Answered = std::pair<Question, FilterSurvey>;
  static std::mutex mutex;
  static std::deque<Answered> recent;
  const Question question{code.n0, code.r, code.v, keys, filter, most_keys};
  std::unique_lock lock(mutex);
  if (const auto found = std::ranges::find(recent, question, &Answered::first);
      found != recent.end())
    return found->second;
  lock.unlock();
  const FilterSurvey survey = draw_a_survey(code, keys, filter, most_keys);
  lock.lock();
  if (recent.size() == surveys_remembered) recent.pop_front();
  return recent.emplace_back(question, survey).second;
}

}  // namespace bfmax
