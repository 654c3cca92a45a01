#include "estimators/annealing/jobs.hpp"

#include <numeric>

#include "estimators/annealing/rules.hpp"
#include "estimators/annealing/tuning.hpp"
#include "support/fields.hpp"

namespace bfmax::annealing {
namespace {

constexpr double largest_log2 = 1e12;
constexpr int most_sweeps = 1 << 16;

double read_log2(Fields& words) {
  return words.number("a weight", -largest_log2, largest_log2);
}

Attempt read_attempt(Fields& words, int strata, std::span<const classes::Ladder> ladders) {
  Attempt attempt;
  auto& [plan, descent] = attempt;
  plan.within = read_cell(words, ladders);
  plan.stratum = words.number("the stratum", 0, strata - 1);
  plan.moves = words.number("the moves", 1, tuning::most_moves);
  descent.has_closed = words.number("closed", 0, 1) == 1;
  descent.log2_down = read_log2(words);
  plan.goes_back = words.number("back", 0, 1) == 1;
  if (plan.goes_back) descent.log2_back = read_log2(words);
  const bool may_fail = descent.has_closed && plan.within == classes::Cell();
  for (int i = words.number("the cells", 0, may_fail ? rules::replays : 0); i > 0; --i) {
    const classes::Cell cell = read_cell(words, ladders);
    descent.cells[cell] = read_log2(words);
  }
  return attempt;
}

}  // namespace

std::string job_text(const Job& job, std::span<const classes::Ladder> ladders) {
  std::string text =
      job.sweep ? fmt::format("sweep {} {}", job.sweep->effort, job.sweep->left) : "probes";
  for (const auto& [plan, descent] : job.attempts) {
    text += fmt::format(" {} {} {} {:d} {} ", cell_text(plan.within, ladders), plan.stratum,
                        plan.moves, descent.has_closed, descent.log2_down);
    text += descent.log2_back ? fmt::format("1 {}", *descent.log2_back) : "0";
    text += fmt::format(" {}", descent.cells.size());
    for (const auto& [cell, log2_part] : descent.cells)
      text += fmt::format(" {} {}", cell_text(cell, ladders), log2_part);
  }
  return text;
}

std::optional<Job> read_job(std::string_view text, int strata,
                            std::span<const classes::Ladder> ladders) {
  Fields words(text, ' ');
  const std::string_view kind = words.text();
  if (kind != "sweep" && kind != "probes") return std::nullopt;
  Job job;
  if (kind == "sweep")
    job.sweep = {words.number("effort", 1, tuning::most_moves),
                 words.number("the sweeps left", 0, most_sweeps)};
  while (job.attempts.empty() || !words.done()) {
    const int last_stratum = job.attempts.empty() ? -1 : job.attempts.back().plan.stratum;
    const DescentPlan& plan = job.attempts.emplace_back(read_attempt(words, strata, ladders)).plan;
    if (!job.sweep && !plan.goes_back) bad_input("a probe has no way back");
    if (job.sweep && (plan.within != classes::Cell() || plan.stratum <= last_stratum))
      bad_input("a sweep must hold ordinary strata, in their order");
  }
  return job;
}

double trials_of(const DescentPlan& plan, const Namings& namings) {
  const Stratum stratum = namings.strata().at(plan.stratum);
  const int pass = (2 * stratum.first_pass + stratum.last_pass) / 3;
  const int flips = std::accumulate(namings.sizes().begin(), namings.sizes().begin() + pass, 0);
  const double cost =
      1 + flips / tuning::flips_that_double_a_move + pass / tuning::passes_that_double_a_move;
  return cost * plan.moves * (plan.goes_back ? 2 : 1) / tuning::moves_in_a_trial;
}

std::uint64_t trials_of(const Job& job, const Namings& namings) {
  double trials = 1;
  for (const Attempt& attempt : job.attempts) trials += trials_of(attempt.plan, namings);
  return static_cast<std::uint64_t>(trials);
}

}  // namespace bfmax::annealing
