#include "run/journal/upgrade.hpp"

#include "run/methods.hpp"
#include "support/fields.hpp"

namespace bfmax {
namespace {

constexpr int most_entries = 1 << 20;

// It checks only the counts. The reader of today's words checks the rest.
class Translation {
 public:
  explicit Translation(std::string_view state) : old_(state, ' ') {}

  std::optional<std::string> job() {
    const std::string_view kind = old_.text();
    if (kind == "starts") {
      searches();
    } else if (kind == "descent" || kind == "replica") {
      replicate(kind == "replica");
    } else if (kind == "probes" || kind == "sweep") {
      runs(kind == "sweep");
    } else {
      bad_input("the job {} is not known", quote(kind));
    }
    if (!old_.done()) return std::nullopt;  // its particles follow
    return join(words_, " ");
  }

 private:
  void copy(long words) {
    for (; words > 0; --words) words_.emplace_back(old_.text());
  }

  int copy_count() {
    const int count = old_.number("a count", 0, most_entries);
    words_.push_back(std::to_string(count));
    return count;
  }

  void searches() {
    while (!old_.done()) {
      words_.emplace_back("search");
      copy(1);
      copy(3L * copy_count());
    }
  }

  // Version 2 has no depth, and wrote 1 for a share that it had not measured.
  void replicate(bool is_version_2) {
    words_.emplace_back("splitting");
    copy(6);
    words_.emplace_back(is_version_2 ? "1" : old_.text());
    bool died = false;
    for (int levels = copy_count(); levels > 0; --levels) {
      copy(1);
      died = words_.back() == "-inf";
      copy(1);
      if (is_version_2 && words_.back() == "1") words_.back() = "-1";
      copy(4);
    }
    copy(died ? 1 : 0);
    copy(3L * copy_count());
  }

  // A sweep began with its effort and its place in a batch. Whether a run was reversed came after
  // its forward weight.
  void runs(bool is_a_sweep) {
    for (int i = 0; is_a_sweep && i < 2; ++i) old_.text();
    while (!old_.done()) {
      words_.emplace_back("annealing");
      copy(6);
      const int reversed = copy_count();
      std::rotate(words_.end() - 3, words_.end() - 1, words_.end());
      copy(reversed);
      copy(3L * copy_count());
    }
  }

  Fields old_;
  std::vector<std::string> words_;
};

}  // namespace

int read_version(std::string_view field) {
  const int version = parse_exact<int>(field).value_or(0);
  if (version < 1 || version > journal_version)
    bad_input("format version {} needs a later bfmax: this one reads versions 1 to {}",
              quote(field), journal_version);
  return version;
}

std::optional<std::string> upgraded_state(int version, const Experiment& experiment,
                                          std::string_view state) {
  if (version == journal_version || !row_of(experiment.method).has_a_pilot)
    return std::string(state);
  return Translation(state).job();
}

}  // namespace bfmax
