#include "report/spec_text.hpp"

#include "decoder/decoders.hpp"
#include "report/escape.hpp"

namespace bfmax {
namespace {

std::string range_line(std::string_view name, const Range& range) {
  if (!range.values.empty()) return fmt::format("{} = [{}]\n", name, join(range.values, ","));
  std::vector<std::string> ends;
  if (range.min) ends.push_back(fmt::format("min = {}", *range.min));
  if (range.max) ends.push_back(fmt::format("max = {}", *range.max));
  return ends.empty() ? "" : fmt::format("{} = {{ {} }}\n", name, join(ends, ", "));
}

std::string seed_line(std::string_view name, std::uint64_t seed) {
  const bool fits_toml = seed >> 63 == 0;
  return fmt::format("{0} = {1}{2}{1}\n", name, fits_toml ? "" : "\"", seed);
}

}  // namespace

std::string spec_text(const Spec& spec) {
  std::string text = fmt::format("title = {}\n", json_string(spec.title));
  for (const Target& target : spec.targets) {
    text += fmt::format("\n[[target]]\nname = {}\nlambda = {}\n", json_string(target.name),
                        target.lambda);
    if (target.log2_dfr) text += fmt::format("log2_dfr = {}\n", *target.log2_dfr);
    if (target.attack_bits) text += fmt::format("attack_bits = {}\n", *target.attack_bits);
    if (target.spare_iterations)
      text += fmt::format("iterations = \"t+{}\"\n", *target.spare_iterations);
    if (target.passes) text += fmt::format("passes = {}\n", *target.passes);
  }
  text += fmt::format("\n[search]\ndecoder = \"{}\"\nn0 = [{}]\nminimize = \"{}\"\n",
                      name_of(spec.decoder), join(spec.n0, ", "), name_of(spec.minimize));
  if (spec.compact) text += "compact = true\n";
  if (spec.decoder == Model::bfmax && (!spec.compact || spec.spare_iterations > 0))
    text += fmt::format("iterations = \"t+{}\"\n", spec.spare_iterations);
  if (spec.passes) text += fmt::format("passes = {}\n", *spec.passes);
  if (spec.ties) text += fmt::format("ties = \"{}\"\n", name_of(*spec.ties));
  if (spec.key_filter) text += fmt::format("key_filter = {}\n", *spec.key_filter);
  if (spec.closing) text += "closing = true\n";
  if (spec.cycle_filter) text += fmt::format("cycle_filter = {}\n", *spec.cycle_filter);
  text += range_line("r", spec.r) + range_line("v", spec.v) + range_line("t", spec.t);
  text += fmt::format("\n[security]\nrule = \"{}\"\nmemory_access = \"{}\"\n", name_of(spec.rule),
                      name_of(spec.memory_access));
  text += fmt::format("log2_ciphertexts = {}\n", spec.log2_ciphertexts);
  text += "\n[validation]\n" + seed_line("seed", spec.seed);
  if (spec.second_seed) text += seed_line("second_seed", *spec.second_seed);
  text += fmt::format("effort = \"{}\"\n", name_of(spec.effort));
  return text + fmt::format("\n[report]\ncompare = {}\n", spec.compare);
}

}  // namespace bfmax
