#include "export/page.hpp"

#include <numbers>

#include "code/parameters.hpp"
#include "estimators/ensemble/filters.hpp"
#include "export/literal_kem.hpp"
#include "export/sources.hpp"
#include "numeric/rounding.hpp"
#include "report/phrases.hpp"

namespace bfmax {
namespace {

std::string keys_text(const Export& exported) {
  const KeyFilter& filter = exported.filter;
  std::vector<std::string> faults;
  if (filter.multiplicity)
    faults.push_back(
        fmt::format("in which a distance within a block, or a shift between two, occurs {} times",
                    *filter.multiplicity));
  if (filter.cycles)
    faults.push_back(
        fmt::format("that has more than {} four-cycles for each shift", *filter.cycles));
  if (faults.empty()) return "all keys";
  return fmt::format("the keys that pass {}. {} every key {}{}", describe(filter),
                     exported.kem ? "Key generation rejects" : "**Key generation must reject",
                     join(faults, ", and every key "), exported.kem ? "" : "**");
}

std::string measuring_command(const Export& exported) {
  const CodeParameters& code = exported.experiment.code;
  const DecoderSettings& decoder = exported.experiment.decoder;
  const KeyFilter filter =
      exported.filter || !decoder.closing ? exported.filter : ensemble::usual_filter(code);
  std::string text =
      fmt::format("bfmax simulate --n0 {} --r {} --v {} --t {} --iterations {} --ties first",
                  code.n0, code.r, code.v, code.t, decoder.iterations);
  if (!decoder.groups.empty()) text += " --groups " + join(decoder.groups, ",");
  if (filter.multiplicity) text += fmt::format(" --key-filter {}", *filter.multiplicity);
  if (filter.cycles) text += fmt::format(" --cycle-filter {}", *filter.cycles);
  return fmt::format(
      "```sh\n{} {}\n```{}", text,
      decoder.closing ? "--closing --method ensemble" : "--method anneal",
      filter == exported.filter
          ? ""
          : "\n\nThat figure holds only with those filters, which this export lacks.");
}

std::string rate_text(const Export& exported) {
  const std::optional<ReportedRate>& measured = exported.measured;
  if (!measured)
    return fmt::format(
        "**There is no measured failure rate (DFR) for this decoder.** It is meant for {}. Measure "
        "it before you use it:\n\n{}",
        keys_text(exported), measuring_command(exported));
  if (exported.standing == Standing::ensemble)
    return fmt::format(
        "**Its failure rate (DFR) is at most 2^{}, with the standing *ensemble*.** That is no "
        "measurement of this code: it is a bound on random regular codes, estimated at 2^{}, with "
        "heuristic allowances for real keys. It is meant for uniform errors and {}.",
        measured->log2_high, measured->log2_dfr, keys_text(exported));
  const std::string figure =
      measured->log2_dfr.empty()
          ? fmt::format("under 2^{}", measured->log2_high)
          : fmt::format("2^{}, with the 95% interval from 2^{} to 2^{}", measured->log2_dfr,
                        measured->log2_low, measured->log2_high);
  return fmt::format(
      "**Its measured failure rate (DFR) is {}, with the standing *measured*.** That is the "
      "average over uniform errors and {}. "
      "A measurement is evidence and no proof: it can miss a class of failures, and then errs "
      "low.{}",
      figure, keys_text(exported), measured->caveat.empty() ? "" : " " + measured->caveat);
}

std::string opening(const Export& exported) {
  return fmt::format(
      "{}, for the quasi-cyclic code with {}. bfmax {} wrote it, under the MIT licence. "
      "Its symbols start with `{}`.",
      decoder_name(exported.experiment), describe(exported.experiment.code), version(),
      exported.prefix);
}

// A sample of w of n is at most exp(wn / 2^32) times as likely as a uniform one. The key has two,
// and they count again in the share that passes the filters.
double bits_for_the_bias(const CodeParameters& code) {
  return std::ldexp(1.0 * code.t * code.n() + 4.0 * code.v * code.r, -32) / std::numbers::ln2;
}

}  // namespace

std::string decoder_page(const Export& exported) {
  return fmt::format("# BF-Max in constant time\n\nThis is {}\n\n{}\n\n{}", opening(exported),
                     rate_text(exported), exported_source("interface.md"));
}

std::string kem_page(const Export& exported, std::optional<double> attack_bits) {
  const kem::Sizes sizes(exported.experiment.code);
  return fmt::format(
      "# A KEM on BF-Max\n\n**This is research code. It has had no audit, and there is no proof of "
      "its IND-CCA security.**\n\nIt has the profile `{}`, a public key of {} bytes, a secret key "
      "of "
      "{} and a ciphertext of {}. Its decoder is {}\n\n{}\n\nThe sampler's bias raises any such "
      "rate by at most {} bits. The cheapest known attack on one ciphertext {}.\n\n{}",
      name_of(exported.kem.value()), sizes.public_key, sizes.secret_key, sizes.ciphertext,
      opening(exported), rate_text(exported),
      fixed_decimal(bits_for_the_bias(exported.experiment.code), 3, Rounding::up),
      attack_bits ? "costs 2^" + fixed_decimal(*attack_bits, 1, Rounding::down)
                  : "could not be estimated",
      exported_source("kem.md"));
}

}  // namespace bfmax
