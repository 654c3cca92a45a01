#include "export/export.hpp"

#include <fmt/ranges.h>

#include <bit>

#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "export/answers.hpp"
#include "export/literal_kem.hpp"
#include "export/page.hpp"
#include "export/sources.hpp"
#include "export/vectors.hpp"
#include "model/groups.hpp"
#include "numeric/primes.hpp"
#include "run/setup.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr int least_counter_bits = 3;          // which its adders write
constexpr double least_share_of_keys = 0.001;  // that pass a KEM's filters
constexpr std::size_t longest_prefix = 64;

constexpr std::array decoder_sources = {
    "decoder.c",    "decoder.h", "passes.h",         "selection.h",  "rotations.h",
    "rows.h",       "lanes.h",   "lanes_portable.h", "lanes_avx2.h", "lanes_avx512.h",
    "lanes_neon.h", "paths.h",   "secret.h",         "LICENSE"};
constexpr std::array kem_sources = {"kem.c",         "kem.h",     "kem_random.c", "scheme.h",
                                    "polynomials.h", "filters.h", "sha3.h"};

std::string parameter_lines(const Export& exported) {
  const Experiment& experiment = exported.experiment;
  const auto [n0, r, v, t] = experiment.code;
  const DecoderSettings& decoder = experiment.decoder;
  const SpareFlips spare = decoder.spare(t);
  std::vector<std::pair<std::string_view, std::string>> macros = {
      {"N0", fmt::format("{} /* circulant blocks */", n0)},
      {"R", fmt::format("{} /* their size */", r)},
      {"V", fmt::format("{} /* their column weight */", v)},
      {"T", fmt::format("{} /* the error weight */", t)},
      {"COUNTER_BITS",
       std::to_string(std::max(least_counter_bits, static_cast<int>(std::bit_width(0U + v))))},
      {"SINGLE_FLIPS",
       fmt::format("{:d} /* whether every pass flips one bit */", decoder.groups.empty())},
      {"GROUPS", fmt::format("{{{}}} /* the flips of each pass, up to t */",
                             decoder.groups.empty() ? "1" : join(decoder.groups, ", "))},
      {"SPARE_FLIPS",
       fmt::format("{} /* those that follow, in pairs unless flips are single */", spare.count)},
      {"CLOSING", fmt::format("{:d} /* whether one closing pass makes them all */", spare.closing)},
      {"PASSES", std::to_string(count_passes(decoder.groups, spare).value_or(decoder.iterations))}};
  if (exported.kem)
    macros.insert(macros.end(),
                  {{"AS_BIKE", fmt::format("{:d} /* whether the KEM is BIKE 5.1 */",
                                           exported.kem == Profile::bike)},
                   {"KEY_FILTER", fmt::format("{} /* over v, there is none */",
                                              exported.filter.multiplicity.value_or(v + 1))},
                   {"CYCLE_FILTER", fmt::format("({}) /* under 0, there is none */",
                                                exported.filter.cycles.value_or(-1))}});
  std::string text;
  for (const auto& [name, value] : macros)
    text += fmt::format("#define BFMAX_{} {}\n", name, value);
  return text;
}

std::string parameters_text(const Export& exported) {
  return fmt::format(
      "/* Written by bfmax {0}. A failure rate holds for these very values. */\n"
      "#ifndef {1}PARAMETERS_{2:08X}\n#define {1}PARAMETERS_{2:08X}\n\n"
      "#ifdef BFMAX_PARAMETERS_H\n#error \"this file has the headers of another export already\"\n"
      "#endif\n#define BFMAX_PARAMETERS_H\n\n#define BFMAX_SYMBOL(name) {1}##name\n\n{3}\n#endif\n",
      version(), exported.prefix, digest_of(parameter_lines(exported)) >> 32,
      parameter_lines(exported));
}

std::string checked_prefix(const std::string& prefix) {
  const auto is_a_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto fits = [&](char c) { return is_a_letter(c) || c == '_' || (c >= '0' && c <= '9'); };
  if (prefix.empty() || prefix.size() > longest_prefix || !is_a_letter(prefix[0]) ||
      !std::ranges::all_of(prefix, fits))
    bad_input(
        "prefix = {} is not allowed: allowed are up to {} letters, digits and _, from a letter on",
        quote(prefix), longest_prefix);
  return prefix.ends_with('_') ? prefix : prefix + "_";
}

void require_a_kem(const CodeParameters& code, const KeyFilter& filter) {
  if (code.n0 != 2) bad_input("n0 = {} gives no KEM: BIKE's construction has n0 = 2", code.n0);
  require_range("r (for a KEM, which works on the stack)", code.r, 3, limits::r_for_a_kem);
  if (!is_admissible(code.r))
    bad_input(
        "r = {} gives no KEM: a key is invertible, and cannot be folded, if r is a prime with 2 as "
        "a primitive root. The next is {}",
        code.r, admissible_from(code.r));
  if (code.v % 2 == 0 || code.v == code.r)
    bad_input("v = {} gives no KEM: a key is invertible if v is odd and under r", code.v);
  if (filter && passing_share(code, {}, filter) < least_share_of_keys)
    bad_input("{} rejects nearly all keys at {}: raise it", describe(filter), describe(code));
}

// NIST's category, or 0.
int category_of(double attack_bits) {
  int category = 0;
  for (const int lambda : {128, 192, 256}) {
    if (attack_bits >= default_attack_bits(lambda)) category = lambda / 32 - 3;
  }
  return category;
}

void add_the_kem(const Export& exported, std::vector<OutputFile>& files) {
  const CodeParameters& code = exported.experiment.code;
  const kem::Sizes sizes(code);
  const kem::KnownAnswers known = kem::known_answers(exported);
  const SecuritySummary security = summarise_security(code, {}, exported.filter);
  const std::optional<double> attack_bits = std::min(security.message.bits, security.key.bits);
  const std::string name =
      fmt::format("{}-{}-{}-{}", name_of(exported.kem.value()), code.r, code.v, code.t);
  const std::map<std::string, std::string> values = {
      {"@PREFIX@", exported.prefix},
      {"@NAME@", name},
      {"@VERSION@", std::string(version())},
      {"@LEVEL@", std::to_string(category_of(attack_bits.value_or(0)))},
      {"@PUBLIC_KEY@", std::to_string(sizes.public_key)},
      {"@SECRET_KEY@", std::to_string(sizes.secret_key)},
      {"@CIPHERTEXT@", std::to_string(sizes.ciphertext)},
      {"@KAT@", known.digest},
      {"@SOURCES@",
       fmt::format("{} {}", fmt::join(kem_sources, " "), fmt::join(decoder_sources, " "))}};
  for (const std::string file : {"api.h", "META.yml"}) {
    std::string text(exported_source(file + ".in"));
    for (const auto& [place, value] : values) text = replace_all(text, place, value);
    files.push_back({file, text});
  }
  files.insert(files.end(), {{"answers.h", known.header},
                             {"answers.rsp", fmt::format("# {}\n\n{}", name, known.records)},
                             {"README.md", kem_page(exported, attack_bits)}});
}

}  // namespace

Export export_of(const ReportedDesign& design, std::optional<Profile> kem,
                 const std::optional<std::string>& prefix) {
  const CodeParameters& code = design.code;
  validate(code);
  SimulationOptions setup = design.setup;
  const KeyFilter filter = filter_of(setup);
  if (kem) require_a_kem(code, filter);
  require_range("n0 (for an export)", code.n0, 2, limits::n0_for_export);
  setup.ties = Ties::first;
  set_filter(setup, {});
  Export exported{make_experiment(code, setup, Engine::reference), filter, design.standing,
                  design.measured, kem};
  require_range("iterations (for an export)", exported.experiment.decoder.iterations, code.t,
                limits::iterations);
  exported.prefix = prefix
                        ? checked_prefix(*prefix)
                        : fmt::format("bfmax_{:012x}_", digest_of(parameter_lines(exported)) >> 16);
  return exported;
}

std::vector<OutputFile> export_files(const Export& exported) {
  std::vector<OutputFile> files = {{"parameters.h", parameters_text(exported)}};
  const auto copy = [&](const auto& names) {
    for (const char* name : names) files.push_back({name, std::string(exported_source(name))});
  };
  copy(decoder_sources);
  copy(std::array{"check.c", "plugin.c", "plugin.h"});
  files.push_back({"vectors.h", test_vectors(exported.experiment)});
  if (exported.kem) {
    copy(kem_sources);
    copy(std::array{"sha3.c", "kem_check.c", "Makefile"});
    add_the_kem(exported, files);
  } else {
    files.push_back({"README.md", decoder_page(exported)});
  }
  return files;
}

void require_own_folder(const std::filesystem::path& folder, std::span<const OutputFile> files) {
  std::error_code absent;
  const auto has = [&](const char* name, const char* text) {
    return is_regular_file(folder / name, absent) &&
           read_file(folder / name, limits::table_bytes).find(text) != npos;
  };
  const bool is_an_export = has("parameters.h", "#define BFMAX_PARAMETERS_H");
  const bool is_a_kem = has("parameters.h", "#define BFMAX_AS_BIKE");
  const auto start_of_the_kem = std::ranges::find(files, kem_sources[0], &OutputFile::name);
  if (is_a_kem && start_of_the_kem == files.end())
    bad_input("{} holds a KEM: give --kem, or --out a folder of its own", folder.string());
  if (is_a_kem) return;
  // An exported decoder may have got a Makefile, or a KEM, from its user.
  for (const OutputFile& file :
       std::span(is_an_export ? start_of_the_kem : files.begin(), files.end())) {
    if (exists(folder / file.name, absent) && !(is_an_export && file.name == "README.md"))
      bad_input(
          "{} is not of an earlier export, and would be replaced: give --out a folder of its own",
          (folder / file.name).string());
  }
}

}  // namespace bfmax
