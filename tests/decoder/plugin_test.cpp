#include <atomic>
#include <thread>

#include "bfmax/key.hpp"
#include "decoder/kernels/bytes.hpp"
#include "helpers/helpers.hpp"
#include "helpers/vector_targets.hpp"
#include "run/run.hpp"
#include "run/setup.hpp"

namespace bfmax::test {
namespace {

class Given final : public Plugin {
 public:
  explicit Given(Decode decode) : decode_(std::move(decode)) {}

  [[nodiscard]] std::string identity() const override { return "given"; }

  [[nodiscard]] Decode open(int /*n0*/, int /*r*/, int /*v*/) const override {
    return [decode = decode_, opener = std::this_thread::get_id()](const Task& task) {
      return opener == std::this_thread::get_id() ? decode(task) : -1;
    };
  }

 private:
  Decode decode_;
};

SimulationOptions with(Plugin::Decode decode, SimulationOptions options = {}) {
  options.decoder = Decoder::plugin;
  options.plugin = std::make_shared<Given>(std::move(decode));
  return options;
}

constexpr CodeParameters small_code{2, 211, 9, 5};
constexpr int flipping_threshold = 6;

// Three iterations of bit flipping.
int flip_thrice(const Plugin::Task& task) {
  const auto [n0, r, v, t] = task.code;
  std::vector<std::uint8_t> syndrome(task.syndrome.begin(), task.syndrome.end());
  int iteration = 0;
  for (; iteration < 3 && std::ranges::count(syndrome, 1) > 0; ++iteration) {
    std::vector<std::uint8_t> twice = syndrome;
    twice.insert(twice.end(), syndrome.begin(), syndrome.end());
    for (int b = 0; b < n0; ++b) {
      const auto block = task.key.subspan(std::size_t{1} * b * v, v);
      if (!std::ranges::is_sorted(block)) return -1;
      for (int s = 0; s < r; ++s) {
        int counter = 0;
        for (const int h : block) counter += twice[h + s];
        if (counter < flipping_threshold) continue;
        task.estimate[b * r + s] ^= 1;
        for (const int h : block) syndrome[(h + s) % r] ^= 1;
      }
    }
  }
  return iteration;
}

SimulationOptions built_in(SimulationOptions options) {
  options.decoder = Decoder::bit_flipping;
  options.iterations = 3;
  options.thresholds = {flipping_threshold};
  return options;
}

TEST_CASE("a plug-in has the counts of the decoder that it copies, in every class") {
  const SimulationLimits limits{.trials = 1500};
  for (const SimulationOptions& options : std::vector<SimulationOptions>{
           {.limits = limits},
           {.limits = limits, .keys = {KeyClass::Kind::type1, 4}},
           {.limits = limits, .key_filter = 3, .errors = {ErrorClass::Kind::near_codeword, 3}}}) {
    const Measurement ours = simulate(small_code, built_in(options));
    const Measurement theirs = simulate(small_code, with(flip_thrice, options), {.threads = 3});
    CHECK((ours.failures > 0 && theirs.failures == ours.failures));
    CHECK(theirs.mean_iterations.value() == ours.mean_iterations);
  }
  const QuasiCyclicKey key{
      211, {{9, 0, 30, 71, 100, 3, 150, 188, 54}, {1, 5, 22, 60, 97, 131, 170, 201, 14}}};
  CHECK(simulate_fixed(key, 8, with(flip_thrice, {.limits = limits})).failures ==
        simulate_fixed(key, 8, built_in({.limits = limits})).failures);
  CHECK(decode(key, std::array{300, 7}, with(flip_thrice)).error == std::vector{7, 300});
}

// For half of the seeds it spoils a decoding that took all three iterations. The count has an error
// of 0.1 bits, and splitting one of 0.2.
TEST_CASE("splitting measures a plug-in that uses its seed" * doctest::test_suite("long")) {
  const auto by_tie_break = [](const Plugin::Task& task) {
    const int iterations = flip_thrice(task);
    if (iterations == 3 && task.seed % 2 == 0) task.estimate[0] ^= 1;
    return iterations;
  };
  constexpr CodeParameters code{2, 211, 9, 3};
  const double truth =
      simulate(code, with(by_tie_break, {.limits = {.failures = 200}})).log2_dfr.value();
  const Measurement seen =
      simulate(code, with(by_tie_break, {.method = Method::split, .limits = {.trials = 150'000}}));
  CHECK(std::abs(seen.log2_dfr.value() - truth) < 0.7);
}

TEST_CASE("splitting refuses a plug-in whose estimates do not repeat, and plain trials take it") {
  std::atomic<int> calls = 0;
  const auto moody = [&](const Plugin::Task& task) {
    return ++calls % 50 == 0 ? 0 : flip_thrice(task);
  };
  CHECK(mentions(refusal([&] {
                   simulate(small_code,
                            with(moody, {.method = Method::split, .limits = {.trials = 100'000}}));
                 }),
                 "not deterministic"));
  CHECK(simulate(small_code, with(moody, {.limits = {.trials = 500}})).failures >= 10);
}

TEST_CASE("an exception in a plug-in is a failure of the run, whatever its kind") {
  const auto message = [](Plugin::Decode decode) {
    return refusal([&] { simulate(small_code, with(decode)); }, Error::Kind::failure);
  };
  CHECK(mentions(message([](const Plugin::Task&) -> int { throw std::logic_error("my bug"); }),
                 "my bug"));
  CHECK(mentions(
      message([](const Plugin::Task&) -> int { throw Error(Error::Kind::cancelled, "mine"); }),
      "mine"));
  CHECK(mentions(refusal([] { simulate(small_code, {.decoder = Decoder::plugin}); }),
                 "none is given"));
}

TEST_CASE("the iterations are the same on both engines, and those of a prefix of the trials") {
  Monitor monitor;
  for (const SimulationOptions& options :
       std::vector<SimulationOptions>{{},
                                      {.spare_iterations = 6},
                                      {.spare_iterations = 40, .lookup = true},
                                      {.spare_iterations = 5, .passes = 6},
                                      {.decoder = Decoder::bit_flipping},
                                      {.decoder = Decoder::bgf},
                                      {.decoder = Decoder::bike_flip},
                                      {.decoder = Decoder::backflip, .iterations = 12}}) {
    for (const CodeParameters& code : {CodeParameters{2, 211, 9, 10}, {2, 101, 3, 3}}) {
      const auto run = [&](Engine engine, const SimulationLimits& limits) {
        return Run(make_experiment(code, options, engine), 1, {&monitor}, "").complete(limits);
      };
      const FullMeasurement tuned = run(Engine::tuned, {.trials = 2000, .failures = 40});
      const FullMeasurement literal = run(Engine::reference, {.trials = tuned.trials});
      CHECK(tuned.iterations.trials() == tuned.trials);
      CHECK(tuned.iterations.text() == literal.iterations.text());
    }
  }
}

TEST_CASE(
    "the histogram of the iterations is written, merged, and withheld where a journal lacks it") {
  const TemporaryFolder folder;
  const std::string words =
      "simulate --r 211 --v 9 --t 10 --iterations t+4 --journal " + folder / "j";
  command_rows(words + " --trials 300");
  const CsvRow row = command_rows(words + " --trials 1000 --out " + folder / "").at(0);
  double sum = 0;
  for (const CsvRow& bin : parse_csv(read_text(folder / "iterations.csv"))) {
    CHECK(bin.whole("iterations") % 2 == 0);  // a wrong flip takes another
    sum += bin.real("iterations") * bin.real("trials");
  }
  CHECK((sum > 10'000 && row.real("mean_iterations") == doctest::Approx(sum / 1000)));
  CHECK(mentions(read_text(folder / "iterations.svg"), "<svg"));
  CHECK(command_rows("merge " + folder / "j").at(0).cells == row.cells);

  JournalRow old = read_journal(folder / "j").rows.at(0);
  old.record.state.clear();
  write_text(folder / "old", journal_header() + journal_line(old));
  CHECK(command_rows("merge " + folder / "old").at(0)["mean_iterations"].empty());
  CHECK(command_rows("merge " + folder / "old " + folder / "j").at(0)["failures"] ==
        row["failures"]);
  check_refusals(
      [](const std::string& text) { IterationCounts::parse(text, 10); },
      {{"3:4 5:5", "do not add up"}, {"3:4 3:6", "iterations"}, {"3:11", "their trials"}});
}

TEST_CASE("bits, bytes and sorted keys are right on every vector back end") {
  on_every_target([] {
    for (const int count : {1, 71, 256, 257}) {
      BitVector bits(std::size_t{3} * count);
      std::vector<std::int32_t> values(count);
      for (int i = 0; i < count; ++i) bits.set(values[i] = i * 263 % count * 3);
      AlignedVector<std::uint8_t> bytes(64 * bits.words().size());
      spread_bits(bits.words(), bytes.data());
      std::vector<std::int32_t> ones;
      for (int i = 0; i < std::ssize(bytes); ++i) ones.insert(ones.end(), bytes[i], i);
      std::vector<std::int32_t> sorted(count);
      sort_distinct(values, sorted);
      CHECK(sorted == ones);
      CHECK(take_bytes(bytes) == 1);
      CHECK(take_bytes(bytes) == 0);
      bytes.back() = 128;
      CHECK(take_bytes(bytes) == 2);
    }
  });
}

}  // namespace
}  // namespace bfmax::test
