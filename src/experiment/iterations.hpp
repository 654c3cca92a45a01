// How many trials took each number of iterations.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bfmax {

class IterationCounts {
 public:
  struct Bin {
    std::uint64_t iterations = 0;
    std::uint64_t trials = 0;

    friend bool operator==(const Bin&, const Bin&) = default;
  };

  /// Throws unless `text` can have come from `text()`, for so many trials or for none.
  static IterationCounts parse(std::string_view text, std::uint64_t trials);

  void add(Bin bin) {
    auto place = std::ranges::lower_bound(bins_, bin.iterations, {}, &Bin::iterations);
    if (place == bins_.end() || place->iterations != bin.iterations)
      place = bins_.insert(place, {bin.iterations});
    place->trials += bin.trials;
  }
  void add(std::span<const Bin> bins) {
    for (const Bin bin : bins) add(bin);
  }
  void reserve(std::size_t bins) { bins_.reserve(bins); }
  void clear() { bins_.clear(); }

  /// In rising order of the iterations.
  [[nodiscard]] std::span<const Bin> bins() const { return bins_; }
  [[nodiscard]] std::uint64_t trials() const;
  [[nodiscard]] std::optional<double> mean() const;

  /// "4:12 5:88".
  [[nodiscard]] std::string text() const;

 private:
  std::vector<Bin> bins_;
};

}  // namespace bfmax
