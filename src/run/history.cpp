#include "run/history.hpp"

#include "plan/sample_text.hpp"

namespace bfmax {

void History::add(const Record& record) {
  if (std::exchange(end_, record.end()) != record.first_trial) under_way_.reset();
  totals_.trials += record.trials;
  totals_.failures += record.failures;

  plan::Entry entry = plan::read_entry(record.state, *scope_);
  if (auto* written = std::get_if<plan::Plan>(&entry)) {
    attempts_ = std::max(attempts_, written->attempt);
    Stage& stage =
        under_way_.emplace(Stage{std::move(*written), record.first_trial, samples_.size()});
    for (const plan::Component& component : stage.plan.components) {
      for (int i = 0; i < component.replicates; ++i)
        stage.settings.push_back(component.setting_of(i));
    }
    return;
  }
  if (under_way_) staged_trials_ += record.trials;
  for (plan::Sample& sample : std::get<std::vector<plan::Sample>>(entry)) {
    if (const auto* replicate = std::get_if<splitting::Replicate>(&sample))
      decodings_[replicate->setting.way] += record.trials;
    if (under_way_ && under_way_->settings[under_way_->done++] != setting_of(sample))
      under_way_.reset();
    samples_.push_back(std::move(sample));
    if (!under_way_ || under_way_->done < under_way_->settings.size()) continue;
    if (const auto own = samples().subspan(under_way_->first_sample); under_way_->plan.attempt > 0)
      last_attempt_ = {std::move(under_way_->plan), {own.begin(), own.end()}};
    under_way_.reset();
  }
}

std::uint64_t History::decodings_of(Way way) const {
  const auto found = decodings_.find(way);
  return found == decodings_.end() ? 0 : found->second;
}

}  // namespace bfmax
