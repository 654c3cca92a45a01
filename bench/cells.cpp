// Single cells on real keys and on the ensemble, for ensemble.sh. The command only ever runs whole
// plans.
//
//     bfmax_cells R V T K GROUPS KEYS CYCLE_FILTER WHAT
//
// WHAT is `pass P BETA`, `closing W BETA`, `planted U`, `grid U` or `groups`. The beta 0 anneals to
// the end.
#include <fmt/format.h>

#include <cstdio>
#include <numeric>

#include "design/ensemble_survey.hpp"
#include "plan/grid.hpp"
#include "run/setup.hpp"
#include "support/fields.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

using ensemble::Cell;

struct Figure {
  plan::Summary mean;
  double gap = 0;
};

std::vector<int> first_numbers(int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

// `draw` gives the bracket of so many runs, of which every `stride`-th is reversed. A pilot sets
// their moves.
template <typename Draw>
Figure measure(double moves, double boost, const Draw& draw) {
  double gap = draw(static_cast<int>(moves), 2, 1).gap();
  while (gap > 7) gap = draw(static_cast<int>(moves *= std::clamp(gap / 5, 2.0, 6.0)), 2, 1).gap();
  const plan::Bracket runs = draw(static_cast<int>(boost * moves * (gap + 3) / 2), 16, 2);
  return {runs.cautious_part(), runs.gap()};
}

class Cells {
 public:
  explicit Cells(const Experiment& experiment) : scope_(experiment) {}

  void compare(annealing::Stratum stratum, double beta) {
    const double size = 1.0 * experiment().code.t * namings().flips(stratum);
    const auto side = [&](bool is_real) {
      return beta > 0 ? std::optional(ensemble::Bridge{beta, is_real}) : std::nullopt;
    };
    const Figure regular = measure(500 * size, 2, [&](int moves, int count, int stride) {
      return sampled({{.stratum = stratum}, side(false), moves}, count, stride);
    });
    const Figure real = measure(40 * size, 1, [&](int moves, int count, int stride) {
      return beta > 0 ? sampled({{.stratum = stratum}, side(true), moves}, count, stride)
                      : annealed(stratum, moves, count, stride);
    });
    fmt::print("{:.2f} {:.2f} {:.2f} {:.2f}\n", real.mean.log2_mean, regular.mean.log2_mean,
               ratio_of(real.mean, regular.mean).half_width(0.025), real.gap);
  }

  // Over k wrong flips in any group, by a design's pilot run.
  void groups() const {
    Monitor monitor;
    const DecoderSettings& decoder = experiment().decoder;
    fmt::print("{:.2f}\n",
               survey_ensemble(experiment().code, decoder.iterations - experiment().code.t,
                               decoder.groups, 1, {&monitor})
                   .parts()
                   .groups);
  }

  // Over the class's density. Only the cells with all wrong flips in the word are added, so the
  // whole bound is higher.
  void planted(int errors) {
    const int closing = static_cast<int>(namings().sizes().size()) - 1;
    double log2_sum = -infinity;
    for (int flips = 1; flips < namings().flips(); ++flips) {
      for (const int repeats : {0, 1}) {
        const Cell cell{
            Way::near_codewords, {closing, closing, repeats, flips}, repeats == 0, errors, flips};
        const plan::Bracket runs = sampled({cell, {}, 400 * sweep_of(cell)}, 2, 2);
        if (runs.closes()) log2_sum = log2_add(log2_sum, runs.part.log2_mean);
      }
    }
    fmt::print("{:.2f}\n", log2_sum - log2_density(ensemble::errors_of(Way::near_codewords, errors),
                                                   experiment().code));
  }

  // The closing pass with the right bit in a near-codeword of so many errors: the sum of all its
  // cells, and then that of the sparse grids with the strides 2, 4 and 8, with what they allow for
  // between.
  void grid(int errors) {
    const int closing = static_cast<int>(namings().sizes().size()) - 1;
    std::map<Cell, double> values;
    const auto log2_of = [&](const Cell& cell) {
      if (!values.contains(cell)) {
        const plan::Bracket runs = sampled({cell, {}, 150 * sweep_of(cell)}, 2, 1);
        values[cell] = runs.log2_forward + runs.gap() / 2;
      }
      return values[cell];
    };
    for (const int stride : {1, 2, 4, 8}) {
      std::set<Cell> cells;
      for (int flips = stride; flips < namings().flips(); flips += stride) {
        for (int in_the_word = 0; in_the_word <= flips; in_the_word += stride)
          cells.insert(
              {Way::near_codewords, {closing, closing, 0, flips}, true, errors, in_the_word});
      }
      for (const plan::Grid& family : grids_of(scope_, cells, {{Way::near_codewords, errors}})) {
        if (!family.cell.holds_the_right_bit) continue;
        const plan::Grid& last = family.points.back();
        fmt::print("{:.2f} ", log2_add(last.log2_sampled(log2_of), last.log2_between(log2_of)));
      }
    }
    fmt::print("\n");
  }

 private:
  [[nodiscard]] const Experiment& experiment() const { return scope_.experiment; }
  [[nodiscard]] const annealing::Namings& namings() const { return scope_.namings.value(); }
  [[nodiscard]] int sweep_of(const Cell& cell) const {
    return moves_in_a_sweep(cell, experiment().code, namings());
  }

  template <typename Run>
  plan::Bracket bracket(int count, const std::function<Run(int, RandomStream&)>& draw) {
    ++rounds_;
    const std::vector<Run> runs = parallel_map(first_numbers(count), [&](int i) {
      RandomStream random(rounds_, experiment().code, StreamUse::annealing, i);
      return draw(i, random);
    });
    std::vector<const Run*> all;
    for (const Run& run : runs) all.push_back(&run);
    return plan::bracket_of(all);
  }

  plan::Bracket sampled(const ensemble::Setting& setting, int count, int stride) {
    return bracket<ensemble::Run>(count, [&](int i, RandomStream& random) {
      return ensemble::run(experiment(), namings(),
                           {setting.cell, setting.bridge, setting.moves, i % stride == 0}, random);
    });
  }

  plan::Bracket annealed(annealing::Stratum stratum, int moves, int count, int stride) {
    const auto index = static_cast<int>(std::ranges::find(namings().strata(), stratum) -
                                        namings().strata().begin());
    return bracket<annealing::Run>(count, [&](int i, RandomStream& random) {
      return annealing::Annealer(experiment()).run({index, moves, i % stride == 0}, random).run;
    });
  }

  plan::Scope scope_;
  std::uint64_t rounds_ = 0;
};

void run_cells(const std::vector<std::string>& words) {
  const auto number = [&](std::size_t i) { return std::stoi(words.at(i)); };
  SimulationOptions options{.method = Method::ensemble,
                            .spare_iterations = 2 * number(3),
                            .keys = parse_key_class("keys", words.at(5)),
                            .key_filter = 7,
                            .closing = true,
                            .cycle_filter = number(6)};
  for (Fields groups(words.at(4), ','); !groups.done();)
    options.groups.push_back(groups.number("a group", 1, number(2)));
  Cells cells(make_experiment({2, number(0), number(1), number(2)}, options));
  const auto closing = static_cast<int>(options.groups.size());
  const std::string& what = words.at(7);
  if (what == "groups") return cells.groups();
  if (what == "planted") return cells.planted(number(8));
  if (what == "grid") return cells.grid(number(8));
  cells.compare(what == "closing" ? annealing::Stratum{closing, closing, 0, number(8)}
                                  : annealing::Stratum{number(8) - 1, number(8) - 1},
                std::stod(words.at(9)));
}

}  // namespace
}  // namespace bfmax

int main(int argc, char** argv) {
  try {
    bfmax::run_cells({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 2;
  }
}
