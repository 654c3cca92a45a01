// The public simulation.hpp and key.hpp.
#include "api/call.hpp"
#include "bfmax/key.hpp"
#include "code/parameters.hpp"
#include "input/code_file.hpp"
#include "report/run_report.hpp"
#include "run/merge.hpp"
#include "run/methods.hpp"
#include "run/setup.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

Measurement measure(const std::function<Experiment()>& experiment, const SimulationOptions& options,
                    const Execution& execution) {
  const SimulationLimits limits = resolve_limits(options);
  if (!execution.report.empty() && !row_of(options.method).has_a_report)
    bad_input("method = {} has no report", name_of(options.method));
  FullMeasurement result;
  const auto work = [&](const Workplace& workplace) {
    result = Run(experiment(), options.seed, workplace, "simulating").complete(limits);
  };
  execute(execution, work, [&] { return run_report({&result, 1}, ""); });
  return static_cast<const Measurement&>(result);
}

std::shared_ptr<const FixedCode> fixed_code(const QuasiCyclicKey& given) {
  const auto count = [](const auto& list) { return static_cast<int>(list.size()); };
  const CodeParameters code{count(given.blocks), given.r,
                            given.blocks.empty() ? 0 : count(given.blocks[0]), 1};
  validate(code);
  Key key(code);
  for (int b = 0; b < code.n0; ++b) {
    at_place(fmt::format("block {}", b), [&] {
      require_range("its weight", count(given.blocks[b]), code.v, code.v);
      validate_support(given.blocks[b], code.r);
    });
    std::ranges::copy(given.blocks[b], key.block(b).begin());
  }
  return std::make_shared<const FixedCode>(std::move(key));
}

SimulationOptions options_of(const Experiment& experiment) {
  const DecoderSettings& decoder = experiment.decoder;
  return {.decoder = decoder.decoder,
          .method = experiment.method,
          .iterations = decoder.iterations > 0 ? std::optional(decoder.iterations) : std::nullopt,
          .thresholds = decoder.thresholds,
          .coefficients = decoder.coefficients,
          .ties = decoder.ties,
          .lookup = decoder.lookup,
          .keys = experiment.population.keys,
          .key_filter = experiment.population.filter.multiplicity,
          .errors = experiment.population.errors,
          .groups = decoder.groups,
          .closing = decoder.closing,
          .cycle_filter = experiment.population.filter.cycles};
}

}  // namespace

Measurement simulate(const CodeParameters& code, const SimulationOptions& options,
                     const Execution& execution) {
  return measure([&] { return make_experiment(code, options); }, options, execution);
}

Measurement simulate_fixed(const QuasiCyclicKey& key, int t, const SimulationOptions& options,
                           const Execution& execution) {
  return measure([&] { return make_experiment(fixed_code(key), t, options); }, options, execution);
}

Measurement simulate_fixed(const SparseMatrix& matrix, int t, const SimulationOptions& options,
                           const Execution& execution) {
  if (matrix.rows() == 0 || matrix.columns() == 0) bad_input("the matrix is empty");
  const std::optional<Key> key = as_key(matrix);
  const auto code = std::make_shared<const FixedCode>(key ? FixedCode(*key) : FixedCode(matrix));
  return measure([&] { return make_experiment(code, t, options); }, options, execution);
}

Decoding decode(const QuasiCyclicKey& key, std::span<const int> error,
                const SimulationOptions& options, std::uint64_t tie_seed) {
  return decode_error(
      make_experiment(fixed_code(key), static_cast<int>(error.size()), options, Engine::reference),
      error, tie_seed);
}

QuasiCyclicKey read_key(const std::filesystem::path& path) {
  const std::string bytes = read_file(path, limits::code_bytes);
  const FixedCode code = at_place(path.string(), [&] { return parse_code_file(bytes).code; });
  const Key* key = std::get_if<Key>(&code);
  if (key == nullptr)
    bad_input("{} is not a row of circulant blocks of equal weight", path.string());
  QuasiCyclicKey found{key->r};
  for (int b = 0; b < key->n0; ++b)
    found.blocks.emplace_back(key->block(b).begin(), key->block(b).end());
  return found;
}

std::vector<JournalTotal> merge_journals(std::span<const std::filesystem::path> journals) {
  std::vector<JournalRow> rows;
  for (const std::filesystem::path& path : journals) {
    JournalContents contents = read_journal(path);
    std::ranges::move(contents.rows, std::back_inserter(rows));
  }
  std::vector<JournalTotal> totals;
  for (const Merged& merged : merge_rows(rows)) {
    const Experiment& experiment = merged.measurement.experiment;
    totals.push_back({experiment.code, options_of(experiment), experiment.fingerprint,
                      merged.measurement, experiment.decoder.plugin.digest});
  }
  return totals;
}

}  // namespace bfmax
