#include "cli/progress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace bfmax::cli {
namespace {

constexpr std::string_view erase_line = "\r\x1B[K";
constexpr std::size_t longest_line = 79;  // a line that wraps cannot be redrawn
constexpr double seconds_between_redraws = 0.25;
constexpr double most_seconds_between_lines = 60;

}  // namespace

std::string duration_text(double seconds) {
  const auto s = static_cast<long>(std::ceil(std::min(seconds, 1e12)));
  if (s < 60) return fmt::format("{} s", s);
  if (s < 3600) return fmt::format("{} min {:02} s", s / 60, s % 60);
  if (s < 86400) return fmt::format("{} h {:02} min", s / 3600, s / 60 % 60);
  return fmt::format("{} d {:02} h", s / 86400, s / 3600 % 24);
}

void ProgressLine::show(const Progress& progress) {
  if (progress.task != task_) {
    task_ = progress.task;
    first_fraction_ = progress.fraction;
    since_task_start_ = {};
  }
  if (since_shown_.seconds() < (is_terminal_ ? seconds_between_redraws : seconds_to_next_line_))
    return;
  since_shown_ = {};
  seconds_to_next_line_ = std::min(2 * seconds_to_next_line_, most_seconds_between_lines);
  const double spent = since_task_start_.seconds();
  std::string line = one_line(task_) + ": ";
  if (!progress.detail.empty()) line += fmt::format("{}; ", progress.detail);
  if (progress.fraction > first_fraction_) {
    const double left = spent * (1 - progress.fraction) / (progress.fraction - first_fraction_);
    line +=
        fmt::format("{:.0f}%, {} left", std::floor(100 * progress.fraction), duration_text(left));
  } else {
    line += duration_text(spent) + " so far";
  }
  if (is_terminal_ && line.size() > longest_line)
    line = one_line(line.substr(line.size() - longest_line));
  *stream_ << (is_terminal_ ? std::string(erase_line) + line : line + "\n") << std::flush;
  visible_ = is_terminal_;
}

void ProgressLine::clear() {
  if (visible_) *stream_ << erase_line << std::flush;
  visible_ = false;
}

}  // namespace bfmax::cli
