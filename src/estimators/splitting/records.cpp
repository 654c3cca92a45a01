#include "estimators/splitting/records.hpp"

#include <fmt/ranges.h>

#include "numeric/log_math.hpp"
#include "support/fields.hpp"
#include "support/limits.hpp"

namespace bfmax::splitting {
namespace {

constexpr double largest_log2 = 1e7;
constexpr double most_steps = 1e18;
constexpr int most_effort = 1 << 30;
constexpr int most_entries = 1 << 20;
constexpr double no_share = -1;

std::string start_text(const Start& start, const Ladder& ladder) {
  return fmt::format("{} {} {}", ladder.label(start.height.level), start.height.t,
                     start.log2_passing);
}

std::string replica_text(const Replica& replica, std::span<const Ladder> ladders) {
  std::string text =
      fmt::format("descent {} {} {} {} {} {}", name_of(replica.way),
                  start_text(replica.start, ladder_of(ladders, replica.way)), replica.effort,
                  replica.width, replica.owed, replica.landings.size());
  for (const auto& [log2_rate, share, diagnostics] : replica.landings) {
    text += fmt::format(" {} {}", log2_rate, share.value_or(no_share));
    for (const auto member : all_diagnostics) text += fmt::format(" {}", diagnostics.*member);
  }
  if (replica.died()) text += fmt::format(" {}", replica.fruitless_steps);
  text += fmt::format(" {}", replica.cells.size());
  for (const auto& [cell, share] : replica.cells)
    text += fmt::format(" {} {}", cell_text(cell, ladders), share);
  for (const State& state : replica.chains) {
    const auto& [block, other_block, step, start] = state.key_witness;
    const ErrorWitness& word = state.error_witness;
    std::vector<int> numbers = {
        block,           other_block, step, start, word.block, word.shift, word.other_block,
        word.other_shift};
    numbers.insert(numbers.end(), state.error.begin(), state.error.end());
    numbers.insert(numbers.end(), state.key.supports.begin(), state.key.supports.end());
    text += fmt::format(" {} {} {}", state.tie_seed, state.key.n0, fmt::join(numbers, " "));
  }
  return text;
}

class JobReader {
 public:
  JobReader(std::string_view text, const Experiment& experiment, std::span<const Ladder> ladders)
      : words_(text, ' '), experiment_(&experiment), ladders_(ladders) {}

  StoredJob job() {
    const std::string_view kind = words_.text();
    if (kind == "descent" || kind == "replica") return replica(kind == "replica");
    if (kind != "starts") bad_input("the job {} needs a later bfmax", quote(kind));
    std::vector<Search> searches;
    while (!words_.done()) {
      const Ladder& searched = ladder();
      searches.push_back({searched.way, words_.number("found", 0, 1) == 1
                                            ? std::optional(start(searched))
                                            : std::nullopt});
    }
    return searches;
  }

 private:
  const Ladder& ladder() { return ladder_of(ladders_, parse_name<Way>("ladder", words_.text())); }
  double share() { return words_.number("a share", 0.0, 1.0); }
  int position() { return words_.number("a position", 0, experiment_->length); }

  int level(const Ladder& ladder) {
    return ladder.level_of(words_.number("a level", 0, limits::r));
  }

  Start start(const Ladder& ladder) {
    const int top = level(ladder);
    return {{top, words_.number("the first t", ladder.code.t,
                                heaviest_error(*experiment_, ladder.levels[top]))},
            words_.number("the passing share", -largest_log2, largest_log2)};
  }

  State state(const Level& rung) {
    const CodeParameters& code = experiment_->code;
    State state{.tie_seed = words_.number<std::uint64_t>("tie_seed", 0, ~std::uint64_t{0})};
    const int blocks = words_.number("the blocks of a key", 0, limits::n0);
    const bool may_be_general = !experiment_->fingerprint.empty() &&
                                experiment_->fixed_key() == nullptr && rung.errors == ErrorClass();
    if (blocks == 0 ? !may_be_general : blocks != code.n0 || code.v > limits::v)
      bad_input("a chain's key does not fit the code");
    if (blocks > 0) state.key = Key(code);
    state.key_witness = {position(), position(), position(), position()};
    state.error_witness = {position(), position(), position(), position()};
    state.error.resize(rung.t);
    for (int& bit : state.error) bit = position();
    for (int& entry : state.key.supports) entry = position();
    if (!lies_on(state, rung, experiment_->length)) bad_input("a chain does not lie on its rung");
    return state;
  }

  // Version 2 wrote 1 for a share that it had not measured.
  std::optional<double> cell_share(bool is_version_2) {
    const double value = words_.number("a share", is_version_2 ? 0 : no_share, 1.0);
    return value < 0 || (is_version_2 && value == 1) ? std::nullopt : std::optional(value);
  }

  Replica replica(bool is_version_2) {
    const Ladder& own = ladder();
    Replica replica{own.way, start(own), words_.number("effort", 1, most_effort),
                    words_.number("the chains", 1, most_entries)};
    const int rungs = own.rungs_under(replica.start.height) + 1;
    if (!is_version_2) replica.owed = words_.number("the rungs owed", 1, rungs);
    const int landed = words_.number("the rungs", 1, rungs);
    for (int i = 0; i < landed; ++i) {
      if (replica.died()) bad_input("a replica goes on after its end");
      Landing landing{words_.number("a rate", -infinity, largest_log2), cell_share(is_version_2)};
      if (landing.log2_rate != -infinity)
        require_range("a rate", landing.log2_rate, -largest_log2, largest_log2);
      for (const auto member : all_diagnostics) landing.diagnostics.*member = share();
      replica.landings.push_back(landing);
    }
    // It did not say what a replica owed. Taking that to be what it did can only raise the
    // estimate.
    if (is_version_2) replica.owed = replica.died() ? rungs : landed;
    if (replica.died()) replica.fruitless_steps = words_.number("the steps", 1.0, most_steps);
    const bool has_cells = landed == rungs && !is_family(own.way);
    for (int i = words_.number("the cells", 0, has_cells ? most_entries : 0); i > 0; --i) {
      replica.cells.push_back({read_cell(words_, ladders_), share()});
    }
    while (!words_.done()) {
      if (landed == rungs || replica.died()) bad_input("a replica goes on after its end");
      replica.chains.push_back(state(own.rung(own.below(replica.start.height, landed - 1))));
    }
    return replica;
  }

  Fields words_;
  const Experiment* experiment_;
  std::span<const Ladder> ladders_;
};

}  // namespace

std::string job_text(const StoredJob& job, std::span<const Ladder> ladders) {
  if (const auto* replica = std::get_if<Replica>(&job)) return replica_text(*replica, ladders);
  std::string text = "starts";
  for (const auto& [way, start] : std::get<std::vector<Search>>(job))
    text += fmt::format(" {} {}", name_of(way),
                        start ? "1 " + start_text(*start, ladder_of(ladders, way)) : "0");
  return text;
}

StoredJob read_job(const Record& record, const Experiment& experiment,
                   std::span<const Ladder> ladders) {
  StoredJob job = JobReader(record.state, experiment, ladders).job();
  if (auto* replica = std::get_if<Replica>(&job)) replica->work = {record.trials, record.failures};
  return job;
}

std::optional<Replica> add_record(Findings& findings, const Record& record,
                                  const Experiment& experiment, std::span<const Ladder> ladders) {
  if (!findings.road || !findings.road->add(record)) {
    StoredJob job = read_job(record, experiment, ladders);
    if (auto* replica = std::get_if<Replica>(&job)) {
      if (!replica->chains.empty()) return std::move(*replica);
      findings.replicas.push_back(std::move(*replica));
    } else {
      std::ranges::copy(std::get<std::vector<Search>>(job), std::back_inserter(findings.searches));
    }
  }
  findings.work += {record.trials, record.failures};
  return std::nullopt;
}

}  // namespace bfmax::splitting
