#include "method/experiment.hpp"

#include "code/parameters.hpp"
#include "code/random.hpp"
#include "model/models.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

// Whatever the order in which a file lists a column's checks.
template <typename Matrix>
std::string fingerprint(const Matrix& matrix, int stride) {
  std::uint64_t hash = combine(matrix.rows(), stride);
  for (int bit = 0; bit < matrix.columns(); bit += stride) {
    std::uint64_t column = 0;
    for_each_check(matrix, bit, [&](int check) { column += combine(bit, check); });
    hash = combine(hash, column);
  }
  return fmt::format("{:016x}", hash);
}

Case case_of(const CodeParameters& code) {
  validate(code);
  return {.code = code, .length = code.n(), .row_weight = code.w()};
}

Case case_of(const Key& key, int t) {
  Case what = case_of({key.n0, key.r, key.v, t});
  what.fingerprint = fingerprint(key, key.r);
  return what;
}

Case case_of(const SparseMatrix& matrix, int t) {
  require_range("t", t, 1, std::min(matrix.columns(), limits::t));
  const int n0 = matrix.columns() % matrix.rows() == 0 ? matrix.columns() / matrix.rows() : 0;
  return {.code = {n0, matrix.rows(), common_column_weight(matrix), t},
          .length = matrix.columns(),
          .row_weight = common_row_weight(matrix),
          .fingerprint = fingerprint(matrix, 1)};
}

std::string why_no_model(const Case& what) {
  const int v = what.code.v;
  if (v == 0 || what.row_weight == 0)
    return "the models are for regular codes, and this one is not";
  if (what.decoder == Decoder::bfmax && what.iterations != what.code.t) {
    return fmt::format("the BF-Max formula holds for exactly t = {} iterations, not for {}",
                       what.code.t, what.iterations);
  }
  const bool flipping = what.decoder == Decoder::bit_flipping;
  if (flipping && what.iterations > 2) return "bit flipping is modelled for 1 or 2 iterations only";
  const int largest_v = flipping && what.iterations == 2 ? limits::v_for_bf2 : limits::v;
  return v > largest_v ? fmt::format("the model is limited to v <= {}", largest_v) : "";
}

ModelledDfr evaluate(const Case& what) {
  DfrOptions options{.digits = 6, .thresholds = what.thresholds};
  if (what.decoder == Decoder::bit_flipping) {
    options.model = what.iterations == 1 ? Model::bf1 : Model::bf2;
    if (!what.thresholds.empty())
      options.thresholds.resize(what.iterations, what.thresholds.back());
  }
  return evaluate_model({what.length, what.row_weight, what.code.v, what.code.t}, options);
}

void set_thresholds(Case& what, const std::vector<int>& given) {
  if (std::ssize(given) > what.iterations) {
    bad_input("thresholds = {} has more values than iterations = {}: allowed is one for each",
              join(given, ","), what.iterations);
  }
  validate_thresholds(given, what.code.v > 0 ? what.code.v : what.code.r);
  what.thresholds = given;
  if (given.empty()) {
    const std::string obstacle = why_no_model(what);
    if (!obstacle.empty()) bad_input("thresholds must be given: {}", obstacle);
    what.thresholds = evaluate(what).thresholds;
  }
  // One spelling for each case.
  while (what.thresholds.size() > 1 && what.thresholds.back() == what.thresholds.end()[-2]) {
    what.thresholds.pop_back();
  }
}

void require_rare_support(const Experiment& experiment) {
  const Case& what = experiment.what;
  if (what.decoder != Decoder::bfmax) {
    bad_input(
        "method = rare does not work with decoder = bf: allowed is bfmax, or use method = plain");
  }
  if (what.iterations != what.code.t) {
    bad_input(
        "method = rare does not work with iterations = {}: allowed is t = {}, or use method = "
        "plain",
        what.iterations, what.code.t);
  }
  if (experiment.engine != Engine::tuned) {
    bad_input("method = rare does not work with engine = reference: allowed is tuned");
  }
  if (experiment.fixed_code && !std::holds_alternative<Key>(*experiment.fixed_code)) {
    bad_input("method = rare needs a code of circulant blocks of equal weight: use method = plain");
  }
  require_range("t * v (for method = rare)", what.code.t * what.code.v, 1, limits::rare_t_times_v);
  require_range("v (for method = rare)", what.code.v, 1, limits::v_for_rare);
}

double bytes_for_each_thread(const Case& what) {
  const double per_bit = what.method == Method::rare ? 16 : 10;
  const double slots = what.code.t + std::min(what.iterations, 4096);
  return per_bit * what.length + 12.0 * what.code.r + 24 * slots * what.code.v;
}

void require_memory(const Case& what) {
  const double bytes = bytes_for_each_thread(what);
  if (bytes > limits::simulation_bytes) {
    bad_input("simulating {} needs {:.0f} MiB for each thread: allowed are {} MiB",
              describe(what.code), bytes / 0x1p20, limits::simulation_bytes >> 20);
  }
}

Experiment complete(Experiment experiment, const SimulationOptions& options) {
  Case& what = experiment.what;
  what.decoder = options.decoder;
  what.method = options.method;
  const bool flipping = what.decoder == Decoder::bit_flipping;
  const int given = static_cast<int>(options.thresholds.size());
  const int flipping_default = given > 0 ? given : 2;
  what.iterations = options.iterations.value_or(flipping ? flipping_default : what.code.t);
  require_range("iterations", what.iterations, 1, limits::iterations);
  if (what.method == Method::rare) require_rare_support(experiment);
  require_memory(what);
  if (flipping) {
    set_thresholds(what, options.thresholds);
  } else if (given > 0) {
    bad_input(
        "thresholds = {} has no meaning for decoder = bfmax: they are allowed with decoder = bf",
        join(options.thresholds, ","));
  }
  return experiment;
}

}  // namespace

Experiment make_experiment(const CodeParameters& code, const SimulationOptions& options,
                           Engine engine) {
  return complete({case_of(code), options.seed, engine, nullptr}, options);
}

Experiment make_experiment(std::shared_ptr<const FixedCode> fixed_code, int t,
                           const SimulationOptions& options, Engine engine) {
  Case what = std::visit([t](const auto& matrix) { return case_of(matrix, t); }, *fixed_code);
  return complete({std::move(what), options.seed, engine, std::move(fixed_code)}, options);
}

bool fits_memory(const CodeParameters& code) {
  Case what = case_of(code);
  what.iterations = std::max(code.t, 2);
  return bytes_for_each_thread(what) <= limits::simulation_bytes;
}

double trial_microseconds(const CodeParameters& code) {
  return 1 + 0.005 * code.t * code.v + 3e-6 * code.n() * code.v;
}

SimulationLimits resolve_limits(const SimulationOptions& options) {
  const SimulationLimits& given = options.limits;
  if (given.trials) require_range("trials", *given.trials, 1, limits::trials);
  if (given.failures) require_range("failures", *given.failures, 1, limits::trials);
  if (given.seconds) require_range("seconds", *given.seconds, 0.001, limits::seconds);
  if (given.trials || given.failures || given.seconds) return given;
  if (options.method == Method::rare) return {.trials = 20'000};
  return {.trials = 1'000'000, .failures = 100};
}

ModelValue model_value(const Case& what) {
  std::string absence = why_no_model(what);
  if (!absence.empty()) return {.absence = std::move(absence)};
  return {.log2_dfr = evaluate(what).log2_high};
}

}  // namespace bfmax
