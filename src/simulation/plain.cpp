#include "simulation/plain.hpp"

#include "code/sampling.hpp"
#include "decoder/reference.hpp"
#include "decoder/tuned_bfmax.hpp"
#include "decoder/tuned_bit_flipping.hpp"

namespace bfmax {
namespace {

// The draws are the same for every decoder and engine, so that they can be compared trial by trial.
class PlainWorker : public TrialWorker {
 public:
  explicit PlainWorker(const Experiment& experiment)
      : experiment_(experiment),
        thresholds_(experiment.what.thresholds),
        error_(experiment.what.code.t),
        sampler_(experiment.what.length) {
    if (!thresholds_.empty()) thresholds_.resize(experiment.what.iterations, thresholds_.back());
    if (!experiment.fixed_code) key_ = Key(experiment.what.code);
    if (const Key* fixed = std::get_if<Key>(experiment.fixed_code.get())) key_ = *fixed;
  }

  std::optional<Sample> run(std::uint64_t trial) final {
    RandomStream random(experiment_.seed, experiment_.what.code, StreamUse::plain_trial, trial);
    tie_seed_ = random.next_64();
    if (!experiment_.fixed_code) sampler_.draw_key(random, key_);
    sampler_.draw_subset(random, experiment_.what.length, error_);
    if (recovers()) return std::nullopt;
    return Sample{.trial = trial};
  }

  [[nodiscard]] TrialInput input() const final { return {key_.supports, error_, tie_seed_}; }

 protected:
  virtual bool recovers() = 0;

  Experiment experiment_;
  std::vector<int> thresholds_;  // one for each iteration
  Key key_;
  std::vector<int> error_;
  std::uint64_t tie_seed_ = 0;

 private:
  Sampler sampler_;
};

class TunedBfMaxWorker final : public PlainWorker {
 public:
  explicit TunedBfMaxWorker(const Experiment& experiment)
      : PlainWorker(experiment), decoder_(experiment.what.code, experiment.what.iterations) {}

 private:
  bool recovers() override { return decoder_.decode(key_, error_, tie_seed_).recovered; }

  TunedBfMax decoder_;
};

class TunedBitFlippingWorker final : public PlainWorker {
 public:
  explicit TunedBitFlippingWorker(const Experiment& experiment)
      : PlainWorker(experiment), decoder_(experiment.what.code) {}

 private:
  bool recovers() override { return decoder_.decode(key_, error_, thresholds_); }

  TunedBitFlipping decoder_;
};

template <typename Matrix>
class ReferenceWorker final : public PlainWorker {
 public:
  explicit ReferenceWorker(const Experiment& experiment)
      : PlainWorker(experiment), decoder_(matrix()) {}

 private:
  [[nodiscard]] const Matrix& matrix() const {
    if constexpr (std::is_same_v<Matrix, Key>) {
      return key_;
    } else {
      return std::get<Matrix>(*experiment_.fixed_code);
    }
  }

  bool recovers() override {
    decoder_.start_from_error(error_);
    if (experiment_.what.decoder == Decoder::bfmax) {
      decoder_.run_bfmax(experiment_.what.iterations, tie_seed_);
    } else {
      decoder_.run_bit_flipping(thresholds_);
    }
    return decoder_.recovered(error_);
  }

  ReferenceDecoder<Matrix> decoder_;
};

}  // namespace

WorkerFactory plain_workers(const Experiment& experiment) {
  return [experiment]() -> std::unique_ptr<TrialWorker> {
    if (std::get_if<SparseMatrix>(experiment.fixed_code.get()) != nullptr) {
      return std::make_unique<ReferenceWorker<SparseMatrix>>(experiment);
    }
    if (experiment.engine == Engine::reference) {
      return std::make_unique<ReferenceWorker<Key>>(experiment);
    }
    if (experiment.what.decoder == Decoder::bfmax) {
      return std::make_unique<TunedBfMaxWorker>(experiment);
    }
    return std::make_unique<TunedBitFlippingWorker>(experiment);
  };
}

}  // namespace bfmax
