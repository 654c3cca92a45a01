// What every part of the library shares: the exception type, progress and the version.
#pragma once

#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

#define BFMAX_API __attribute__((visibility("default")))

namespace bfmax {

/// The library's one exception type. `what()` is a sentence fit to show a user.
class BFMAX_API Error : public std::runtime_error {
 public:
  enum class Kind {
    bad_input,    ///< a value, file or option is not allowed
    no_solution,  ///< no code in the search ranges meets the target
    failure,      ///< anything else, such as a full disk
    cancelled,    ///< the progress callback returned false
  };

  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  [[nodiscard]] Kind kind() const noexcept { return kind_; }

 private:
  Kind kind_;
};

struct Progress {
  std::string_view task;      ///< valid during the call only
  double fraction = 0;        ///< of this task, from 0 to 1; 0 when unknown
  std::string_view detail{};  ///< the results so far, if there are any; valid during the call only
};

/// How long work runs, and what it leaves on the disk. No field changes the result of work that
/// runs to its end.
struct Execution {
  int threads = 0;  ///< 0 uses every core
  /// Called from any thread, one call at a time. Return false to cancel.
  std::function<bool(const Progress&)> progress;
  /// If not empty, simulations are appended to this file, and resume from it.
  std::filesystem::path journal{};
  /// If not empty, a report is written into this folder. A simulation by `rare` has none.
  std::filesystem::path report{};
};

/// "MAJOR.MINOR.PATCH".
BFMAX_API std::string_view version() noexcept;

}  // namespace bfmax
