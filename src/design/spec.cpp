#include "design/spec.hpp"

#include "code/key_filter.hpp"
#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "design/compact.hpp"
#include "model/groups.hpp"
#include "numeric/primes.hpp"
#include "search/domain.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

void sort_unique(std::vector<int>& values) {
  std::ranges::sort(values);
  values.erase(std::ranges::unique(values).begin(), values.end());
}

void resolve_range(const std::string& name, Range& range, int largest) {
  if (range.min) require_range(name + ".min", *range.min, 1, largest);
  if (range.max) require_range(name + ".max", *range.max, 1, largest);
  if (range.min && range.max && *range.min > *range.max) {
    bad_input("{0}.min = {1} is more than {0}.max = {2}: allowed is min <= max", name, *range.min,
              *range.max);
  }
  if (range.min && range.min == range.max && range.values.empty()) range.values = {*range.min};
  if (range.values.empty()) return;
  for (const int value : range.values) require_range(name, value, 1, largest);
  sort_unique(range.values);
  std::vector<int> values;
  std::ranges::copy_if(range.values, std::back_inserter(values),
                       [&](int value) { return contains(range, value); });
  if (values.empty()) bad_input("{} lists no value between its min and max", name);
  range = {.values = std::move(values)};
}

// Values that the user named one by one, and of which none can ever be chosen.
void refuse_impossible(const Spec& spec) {
  if (!spec.r.values.empty() && std::ranges::none_of(spec.r.values, is_admissible)) {
    const int r = spec.r.values.back();
    bad_input("r = {} is not admissible: allowed are primes for which 2 is primitive, such as {}",
              r, admissible_from(r));
  }
  if (!spec.v.values.empty() &&
      std::ranges::all_of(spec.v.values, [](int v) { return v % 2 == 0; })) {
    bad_input(
        "v = {} is even: allowed in a design are odd values, which make each block invertible",
        spec.v.values.back());
  }
  if (const auto r = upper_end(spec.r)) {
    validate({std::ranges::min(spec.n0), *r, lower_end(spec.v).value_or(1),
              lower_end(spec.t).value_or(1)});
  }
}

Ties ties_of(const Spec& spec) {
  return spec.ties.value_or(spec.passes ? Ties::first : Ties::random);
}

void require_settings(const Spec& spec) {
  const DecoderRow& row = row_of(options_for(spec.decoder).decoder);
  if (spec.compact && !row.takes_groups)
    bad_input("compact has no meaning for decoder = {}", name_of(spec.decoder));
  if (spec.compact)
    require_range("passes (for a compact design)", spec.passes.value(), 2,
                  limits::groups_for_ensemble + 1);
  require_range("K in iterations = t+K", spec.spare_iterations, 0, limits::spare_in_a_design);
  if (spec.spare_iterations > 0 && !row.iterations_follow_t)
    bad_input("iterations = t+{} has no meaning for decoder = {}", spec.spare_iterations,
              name_of(spec.decoder));
  if (spec.passes && !row.takes_groups)
    bad_input("passes = {} has no meaning for decoder = {}", *spec.passes, name_of(spec.decoder));
  if (spec.ties == Ties::first && !row.has_ties)
    bad_input("ties = {} has no meaning for decoder = {}", name_of(Ties::first),
              name_of(spec.decoder));
  if (const int spare = spare_of(spec).passes(); spec.passes)
    require_range(fmt::format("passes (of which {} are spare)", spare), *spec.passes, spare + 1,
                  spare + limits::groups_in_a_design);
  if (!spec.compact || spec.spare_iterations > 0)
    require_closing_fits(spare_of(spec), spec.passes.has_value());
  require_ties_fit(ties_of(spec), spec.closing);
  validate(filter_of(spec));
}

// The names tell the designs apart.
std::vector<Target> for_each_count(const std::vector<Target>& targets, std::vector<int> counts) {
  sort_unique(counts);
  std::vector<Target> all;
  for (const Target& target : targets) {
    for (const int passes : target.passes ? std::vector{*target.passes} : counts) {
      Target& own = all.emplace_back(target);
      own.passes = passes;
      if (!target.passes) own.name += fmt::format("-{}-passes", passes);
    }
  }
  return all;
}

}  // namespace

void set_passes(Spec& spec, const std::vector<int>& counts) {
  spec.passes = counts.size() == 1 ? std::optional(counts[0]) : std::nullopt;
  spec.pass_counts = spec.passes ? std::vector<int>() : counts;
}

void validate_label(std::string_view field, std::string_view text) {
  if (text.size() > limits::text_bytes) {
    bad_input("{} = {} has {} bytes: allowed are {}", field, quote(text), text.size(),
              limits::text_bytes);
  }
  if (!is_utf8(text) || text.find(replacement_character) != std::string_view::npos) {
    bad_input(
        "{} = {} is not UTF-8 text; it may be in a legacy code page such as Windows-1252: save it "
        "as UTF-8",
        field, quote(text));
  }
}

FullTarget resolve(const Target& given, SecurityRule rule, MemoryAccess access,
                   double log2_ciphertexts) {
  if (given.lambda == 0)
    bad_input("lambda is missing: give a security level from 1 to {}, such as 128", limits::lambda);
  require_range("lambda", given.lambda, 1, limits::lambda);
  validate_label("name", given.name);
  FullTarget target{
      .name = given.name.empty() ? fmt::format("lambda-{}", given.lambda) : given.name,
      .lambda = given.lambda,
      .log2_dfr = given.log2_dfr.value_or(-given.lambda),
      .bounds = {.attack_bits = given.attack_bits,
                 .access = access,
                 .log2_ciphertexts = log2_ciphertexts}};
  require_range("log2_ciphertexts", log2_ciphertexts, 0, limits::log2_ciphertexts);
  if (rule == SecurityRule::bike) target.bounds.rule_of_thumb_bits = given.lambda;
  if (rule == SecurityRule::nist && !given.attack_bits)
    target.bounds.attack_bits = default_attack_bits(given.lambda);
  require_range("log2_dfr", target.log2_dfr, limits::log2_dfr, -1);
  if (given.attack_bits) require_range("attack_bits", *given.attack_bits, 1, limits::attack_bits);
  return target;
}

Spec narrowed(Spec spec, const Target& target) {
  spec.targets = {target};
  spec.spare_iterations = target.spare_iterations.value_or(spec.spare_iterations);
  if (target.passes) spec.passes = target.passes;
  if (spec.compact) spec.passes = spec.passes.value_or(usual_passes);
  spec.closing = spec.closing || spec.compact;
  spec.ties = ties_of(spec);
  return spec;
}

SimulationOptions setup_of(const Spec& spec) {
  SimulationOptions setup = options_for(spec.decoder);
  if (spec.spare_iterations > 0) setup.spare_iterations = spec.spare_iterations;
  setup.passes = spec.passes;
  setup.ties = ties_of(spec);
  setup.key_filter = spec.key_filter;
  setup.closing = spec.closing;
  setup.cycle_filter = spec.cycle_filter;
  return setup;
}

Spec resolve(Spec spec) {
  validate_label("title", spec.title);
  if (spec.targets.empty()) spec.targets.emplace_back();  // which is refused for its missing lambda
  for (Target& target : spec.targets) {
    const FullTarget full = resolve(target, spec.rule, spec.memory_access, spec.log2_ciphertexts);
    target = {
        full.name,    full.lambda, full.log2_dfr, full.bounds.attack_bits, target.spare_iterations,
        target.passes};
  }
  if (!spec.pass_counts.empty())
    spec.targets = for_each_count(spec.targets, std::exchange(spec.pass_counts, {}));
  require_range("the number of targets", spec.targets.size(), 1, limits::targets);
  if (spec.second_seed == spec.seed)
    bad_input("second_seed = {} is the seed itself: allowed is any other", spec.seed);
  if (spec.n0.empty()) bad_input("n0 is empty: allowed are values from 2 to {}", limits::n0);
  for (const int n0 : spec.n0) require_range("n0", n0, 2, limits::n0);
  sort_unique(spec.n0);
  resolve_range("r", spec.r, limits::r);
  resolve_range("v", spec.v, row_of(spec.decoder).largest_v);
  resolve_range("t", spec.t, limits::t);
  refuse_impossible(spec);
  for (const Target& target : spec.targets) {
    const auto require = [&] { require_settings(narrowed(spec, target)); };
    if (target.spare_iterations || target.passes) {
      at_place("the target " + quote(target.name), require);
    } else {
      require();
    }
  }
  const std::optional<Ties> ties = narrowed(spec, spec.targets[0]).ties;
  if (std::ranges::all_of(spec.targets,
                          [&](const Target& one) { return narrowed(spec, one).ties == ties; }))
    spec.ties = ties;
  return spec;
}

}  // namespace bfmax
