// Parts all states into cells, so that no failure is counted twice. A state has a highest level in
// each family. Its cell is the rarest of those levels, or the ordinary one if it has none.
#pragma once

#include <optional>

#include "classes/levels.hpp"
#include "code/near_codewords.hpp"
#include "support/fields.hpp"

namespace bfmax::classes {

struct Cell {
  Way way = Way::ordinary;
  int level = 0;

  friend auto operator<=>(const Cell&, const Cell&) = default;
};

/// As a journal holds it: the way, and the label of the level.
std::string cell_text(Cell cell, std::span<const Ladder> ladders);
Cell read_cell(Fields& words, std::span<const Ladder> ladders);

struct CellShare {
  Cell cell;
  double share = 0;
};

class Cells {
 public:
  explicit Cells(std::vector<Ladder> ladders);

  /// For a state of a family's ladder, at the experiment's t. One that has several witnesses of its
  /// level is drawn that much more often, and gets that much less. A witness that is not among the
  /// best of its state gets nothing.
  double share_in(Cell cell, const Key& key, const KeyWitness& witness, std::span<const int> error);

  Cell cell_of(const Key& key, std::span<const int> error) { return find(key, error).cell; }

 private:
  struct Finding {
    Cell cell;
    Multiplicity best;
  };

  Finding find(const Key& key, std::span<const int> error);
  Multiplicity best_in(const Ladder& ladder, const Key& key, std::span<const int> error);

  std::vector<Ladder> ladders_;
  std::optional<OverlapCounter> overlaps_;
  std::optional<MultiplicityCounter> multiplicities_;
};

}  // namespace bfmax::classes
