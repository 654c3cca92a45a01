#include "classes/strata.hpp"

#include <boost/integer/mod_inverse.hpp>

#include "code/progressions.hpp"
#include "numeric/log_math.hpp"
#include "support/limits.hpp"

namespace bfmax::classes {

std::string cell_text(Cell cell, std::span<const Ladder> ladders) {
  return fmt::format("{} {}", name_of(cell.way), ladder_of(ladders, cell.way).label(cell.level));
}

Cell read_cell(Fields& words, std::span<const Ladder> ladders) {
  const Ladder& ladder = ladder_of(ladders, parse_name<Way>("ladder", words.text()));
  return {ladder.way, ladder.level_of(words.number("a level", 0, limits::r))};
}

Cells::Cells(std::vector<Ladder> ladders) : ladders_(std::move(ladders)) {
  std::erase_if(ladders_, [](const Ladder& ladder) { return !is_family(ladder.way); });
  if (ladders_.empty()) return;
  overlaps_.emplace(ladders_[0].code);
  multiplicities_.emplace(ladders_[0].code.r);
}

Multiplicity Cells::best_in(const Ladder& ladder, const Key& key, std::span<const int> error) {
  switch (ladder.way) {
    case Way::type1: return longest_progression(key);
    case Way::type2: return multiplicities_.value().largest_within(key);
    case Way::type3: return multiplicities_.value().largest_between(key);
    case Way::gathering: return shortest_window(key, ladder.label(0));
    default: break;
  }
  OverlapCounter& counter = overlaps_.value();
  const Overlap overlap = ladder.way == Way::half_codewords
                              ? counter.largest_with_halves(key, error)
                              : counter.largest(key, error);
  return {overlap.size, overlap.words};
}

Cells::Finding Cells::find(const Key& key, std::span<const int> error) {
  Finding rarest;
  if (key.supports.empty()) return rarest;  // a general matrix
  double log2_least = infinity;
  for (const Ladder& ladder : ladders_) {
    const Multiplicity best = best_in(ladder, key, error);
    if (best.witnesses == 0) continue;
    const auto is_within = [&](int level) {
      return ladder.way == Way::gathering ? best.count <= ladder.label(level)
                                          : best.count >= ladder.label(level);
    };
    int level = -1;
    while (level + 1 < std::ssize(ladder.levels) && is_within(level + 1)) ++level;
    // Some levels of two families are the same set, and rounding must not choose between them.
    if (level < 0 || ladder.log2_density(level) > log2_least - 1e-6) continue;
    log2_least = ladder.log2_density(level);
    rarest = {{ladder.way, level}, best};
  }
  return rarest;
}

double Cells::share_in(Cell cell, const Key& key, const KeyWitness& witness,
                       std::span<const int> error) {
  const auto [found, best] = find(key, error);
  if (found != cell) return 0;
  if (cell.way == Way::gathering) {
    const long inverse = boost::integer::mod_inverse(witness.step, key.r);
    long window = 0;
    for (const int position : key.block(witness.block))
      window = std::max(window, key.wrap(position + key.r - witness.start) * inverse % key.r + 1);
    if (window != best.count) return 0;
  }
  return 1.0 / best.witnesses;
}

}  // namespace bfmax::classes
