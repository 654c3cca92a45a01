// The outlet of the command line: results to standard output, all else to standard error.
#pragma once

#include "cli/cli.hpp"
#include "cli/progress.hpp"
#include "command/outlet.hpp"

namespace bfmax::cli {

class Console final : public commands::Outlet {
 public:
  Console(const Surroundings& surroundings, Format format, bool quiet);

  void print(const commands::Results& results) override;
  void preview(const commands::Results& results) override;
  void say(commands::Severity severity, const std::string& text) override;
  [[nodiscard]] bool wants_notes() const override { return !quiet_; }
  bool proceed(const Progress& progress) override;
  std::shared_ptr<void> defer_interrupts() override;

 private:
  [[nodiscard]] bool is_for_a_person() const {
    return format_ == Format::table && surroundings_.out_width > 0;
  }
  void tell(const std::string& text);

  Surroundings surroundings_;
  Format format_;
  bool quiet_;
  ProgressLine progress_;
  bool printed_ = false;
};

}  // namespace bfmax::cli
