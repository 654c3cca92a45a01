#include "method/plain/plain.hpp"

#include "code/sampling.hpp"
#include "decoder/bfmax/tuned_bfmax.hpp"
#include "decoder/reference.hpp"
#include "decoder/tuned_bit_flipping.hpp"

namespace bfmax {
namespace {

// The draws are the same for every decoder and engine, so that they can be compared trial by trial.
class PlainWorker final : public TrialWorker {
 public:
  explicit PlainWorker(const Experiment& experiment)
      : experiment_(experiment),
        decoder_(make_decoder(experiment)),
        error_(experiment.what.code.t),
        sampler_(experiment.what.length) {
    if (!experiment.fixed_code) key_ = Key(experiment.what.code);
    if (const Key* fixed = std::get_if<Key>(experiment.fixed_code.get())) key_ = *fixed;
  }

  std::optional<Sample> run(std::uint64_t trial) override {
    RandomStream random(experiment_.seed, experiment_.what.code, StreamUse::plain_trial, trial);
    tie_seed_ = random.next_64();
    if (!experiment_.fixed_code) sampler_.draw_key(random, key_);
    sampler_.draw_subset(random, experiment_.what.length, error_);
    if (decoder_->recovers(key_, error_, tie_seed_)) return std::nullopt;
    return Sample{.trial = trial};
  }

  [[nodiscard]] TrialInput input() const override { return {key_.supports, error_, tie_seed_}; }

 private:
  Experiment experiment_;
  std::unique_ptr<TrialDecoder> decoder_;
  Key key_;
  std::vector<int> error_;
  std::uint64_t tie_seed_ = 0;
  Sampler sampler_;
};

std::vector<int> each_threshold(const Case& what) {
  std::vector<int> thresholds = what.thresholds;
  if (!thresholds.empty()) thresholds.resize(what.iterations, thresholds.back());
  return thresholds;
}

class BfMaxTrials final : public TrialDecoder {
 public:
  explicit BfMaxTrials(const Case& what) : decoder_(what.code, what.iterations) {}

  bool recovers(const Key& key, std::span<const int> error, std::uint64_t tie_seed) override {
    return decoder_.decode(key, error, tie_seed).recovered;
  }

 private:
  TunedBfMax decoder_;
};

class BitFlippingTrials final : public TrialDecoder {
 public:
  explicit BitFlippingTrials(const Case& what)
      : decoder_(what.code), thresholds_(each_threshold(what)) {}

  bool recovers(const Key& key, std::span<const int> error, std::uint64_t /*tie_seed*/) override {
    return decoder_.decode(key, error, thresholds_);
  }

 private:
  TunedBitFlipping decoder_;
  std::vector<int> thresholds_;
};

template <typename Matrix>
class ReferenceTrials final : public TrialDecoder {
 public:
  ReferenceTrials(const Case& what, Matrix matrix)
      : what_(what),
        thresholds_(each_threshold(what)),
        matrix_(std::move(matrix)),
        decoder_(matrix_) {}

  bool recovers(const Key& key, std::span<const int> error, std::uint64_t tie_seed) override {
    if constexpr (std::is_same_v<Matrix, Key>) matrix_ = key;
    decoder_.start_from_error(error);
    if (what_.decoder == Decoder::bfmax) {
      decoder_.run_bfmax(what_.iterations, tie_seed);
    } else {
      decoder_.run_bit_flipping(thresholds_);
    }
    return decoder_.recovered(error);
  }

 private:
  Case what_;
  std::vector<int> thresholds_;
  Matrix matrix_;
  ReferenceDecoder<Matrix> decoder_;
};

}  // namespace

std::unique_ptr<TrialDecoder> make_decoder(const Experiment& experiment) {
  const Case& what = experiment.what;
  if (const auto* matrix = std::get_if<SparseMatrix>(experiment.fixed_code.get()))
    return std::make_unique<ReferenceTrials<SparseMatrix>>(what, *matrix);
  if (experiment.engine == Engine::reference)
    return std::make_unique<ReferenceTrials<Key>>(what, Key(what.code));
  if (what.decoder == Decoder::bfmax) return std::make_unique<BfMaxTrials>(what);
  return std::make_unique<BitFlippingTrials>(what);
}

WorkerFactory plain_workers(const Experiment& experiment) {
  return [experiment] { return std::make_unique<PlainWorker>(experiment); };
}

}  // namespace bfmax
