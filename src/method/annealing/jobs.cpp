#include "method/annealing/batch.hpp"

#include <fmt/ranges.h>

#include "method/annealing/tuning.hpp"
#include "support/fields.hpp"
#include "support/limits.hpp"

namespace bfmax::annealing {
namespace {

constexpr double largest_log2 = 1e12;
constexpr int most_sweeps = 1 << 16;

double read_log2(Fields& words) {
  return words.number("a weight", -largest_log2, largest_log2);
}

Descent read_descent(Fields& words, std::span<const ways::Ladder> ladders) {
  Descent descent{.log2_down = read_log2(words)};
  descent.is_whole = words.number("whole", 0, 1) == 1;
  if (words.number("back", 0, 1) == 1) descent.log2_back = read_log2(words);
  for (int i = words.number("the cells", 0, descent.is_whole ? tuning::replays : 0); i > 0; --i) {
    const ways::Ladder& ladder = ways::ladder_of(ladders, parse_name<Way>("ladder", words.text()));
    const int level = ladder.level_of(words.number("a level", 0, limits::r));
    descent.cells[{ladder.way, level}] = read_log2(words);
  }
  return descent;
}

}  // namespace

std::string batch_text(const Batch& batch, std::span<const ways::Ladder> ladders) {
  std::string text = fmt::format("sweeps {} {} {} {}", batch.effort, batch.moves.size(),
                                 fmt::join(batch.moves, " "), batch.sweeps.size());
  for (const Sweep& sweep : batch.sweeps) {
    for (const Descent& descent : sweep) {
      text += fmt::format(" {} {:d} ", descent.log2_down, descent.is_whole);
      text += descent.log2_back ? fmt::format("1 {}", *descent.log2_back) : "0";
      text += fmt::format(" {}", descent.cells.size());
      for (const auto& [cell, log2_part] : descent.cells)
        text += fmt::format(" {} {} {}", name_of(cell.way),
                            ways::ladder_of(ladders, cell.way).label(cell.level), log2_part);
    }
  }
  return text;
}

std::optional<Batch> read_batch(std::string_view text, std::size_t strata,
                                std::span<const ways::Ladder> ladders) {
  Fields words(text, ' ');
  if (words.text() != "sweeps") return std::nullopt;
  Batch batch{words.number("effort", 1, tuning::most_effort)};
  batch.moves.resize(words.number("the strata", strata, strata));
  for (int& moves : batch.moves) moves = words.number("the moves", 1, batch.effort);
  for (int i = words.number("the sweeps", 1, most_sweeps); i > 0; --i) {
    Sweep& sweep = batch.sweeps.emplace_back();
    while (sweep.size() < strata) sweep.push_back(read_descent(words, ladders));
  }
  if (!words.done()) bad_input("a batch of sweeps goes on after its end");
  if (!std::ranges::all_of(batch.sweeps[0], [](const Descent& one) { return !!one.log2_back; }))
    bad_input("a batch's first sweep has no way back");
  return batch;
}

}  // namespace bfmax::annealing
