#include "plan/plan.hpp"

#include "classes/light_codewords.hpp"
#include "estimators/ensemble/filters.hpp"

namespace bfmax::plan {

Scope::Scope(Experiment measured)
    : experiment(std::move(measured)), all_classes(classes::classes_of(experiment)) {
  if (experiment.method == Method::anneal || is_ensemble()) namings.emplace(experiment);
}

double Scope::log2_passing(const FailureClass& failure_class) const {
  const KeyFilter& filter = experiment.population.filter;
  if (!filter || failure_class.is_of_errors()) return 0;
  if (!log2_passing_) log2_passing_ = std::log2(passing_share(experiment.code, {}, filter));
  return *log2_passing_;
}

double Scope::log2_not_covered() const {
  if (!log2_not_covered_)
    log2_not_covered_ = ensemble::log2_not_covered(experiment.code, experiment.population);
  return *log2_not_covered_;
}

bool Scope::has_a_light_codeword() const {
  const Key* key = experiment.fixed_key();
  if (!has_a_light_codeword_)
    has_a_light_codeword_ = key != nullptr && classes::lighter_codeword(*key);
  return *has_a_light_codeword_;
}

Setting Component::setting_of(int replicate) const {
  Setting own = setting;
  if (auto* annealed = std::get_if<annealing::Setting>(&own))
    annealed->reverses = annealed->fallback || replicate < reverse_runs;
  if (auto* sampled = std::get_if<ensemble::Setting>(&own))
    sampled->reverses = replicate < reverse_runs;
  return own;
}

double Plan::trials() const {
  double sum = 0;
  for (const Component& component : components) sum += component.trials;
  return sum;
}

std::size_t Plan::samples() const {
  std::size_t sum = 0;
  for (const Component& component : components) sum += component.replicates;
  return sum;
}

}  // namespace bfmax::plan
