#include "design/optimum.hpp"

#include "design/compact.hpp"
#include "design/security_summary.hpp"
#include "design/steps.hpp"
#include "run/setup.hpp"
#include "search/domain.hpp"

namespace bfmax {
namespace {

constexpr std::string_view no_code = "none ";
constexpr std::string_view comma = "%2C";
constexpr double charge_of_the_usual_filters = 0.02;  // mostly enough, in bits

// A filter's cost depends on the code, so the search repeats until it has charged enough.
Optimum search_for(const Spec& spec, const FullTarget& target, int n0, bool with_trade_off,
                   Monitor& monitor) {
  const DfrModel& model =
      spec.compact ? forecast_model(spare_of(spec), spec.passes.value()) : model_of(spec);
  SecurityBounds bounds = target.bounds;
  Range t = spec.t;
  if (spec.compact) {
    bounds.charge = charge_of_the_usual_filters;
    t.min = std::max({t.min.value_or(1), *spec.passes - 1, spec.spare_iterations / 2 + 1});
  }
  for (;;) {
    const Requirement security(bounds);
    Optimum optimum = search({n0, target.log2_dfr, spec.r, spec.v, t, spec.minimize, &model,
                              &security, row_of(spec.decoder).largest_v},
                             with_trade_off, monitor);
    const KeyFilter filter = filter_of(with_filters(spec, optimum.best.code));
    const double charge = filter ? filter_cost(optimum.best.code, filter).bits : 0;
    if (charge <= bounds.charge) return optimum;
    bounds.charge = charge;
  }
}

std::string inputs_of(const Spec& spec, const FullTarget& target, int n0, bool with_trade_off) {
  const auto& [attack_bits, rule_of_thumb_bits, access, log2_ciphertexts, charge] = target.bounds;
  std::string text = fmt::format(
      "{} {} {} {} {} {} {} {} {} {} {} {} {}", name_of(spec.decoder), spec.spare_iterations,
      spec.passes.value_or(0), spec.key_filter.value_or(0), name_of(spec.minimize), n0,
      with_trade_off, target.log2_dfr, attack_bits.value_or(0), rule_of_thumb_bits.value_or(0),
      name_of(access), log2_ciphertexts, charge);
  for (const Range& range : {spec.r, spec.v, spec.t})
    text += fmt::format(" {} {} {}", range.min.value_or(0), range.max.value_or(0),
                        words_of(range.values));
  if (spec.closing) text += spec.compact ? " compact" : " closing";
  if (spec.cycle_filter) text += fmt::format(" cycles {}", *spec.cycle_filter);
  return text;
}

std::string rated_words(const RatedCode& rated) {
  const auto& [log2_dfr, log2_low, log2_high, decimal, thresholds, groups] = rated.dfr;
  return fmt::format(" {} {} {} {} {} {} {}", words_of(rated.code), log2_dfr, log2_low, log2_high,
                     decimal, words_of(thresholds), words_of(groups));
}

RatedCode read_rated(Fields& words) {
  return {read_code(words),
          {read_number<double>(words), read_number<double>(words), read_number<double>(words),
           std::string(words.text()), read_numbers<int>(words), read_numbers<int>(words)}};
}

std::string optimum_words(const Optimum& optimum) {
  std::string text = "best" + rated_words(optimum.best);
  if (const std::optional<Obstacle>& obstacle = optimum.next_smaller) {
    text += fmt::format(" obstacle {} {}", obstacle->r, static_cast<int>(obstacle->kind));
    if (obstacle->best) text += " closest" + rated_words(*obstacle->best);
  }
  for (const auto& [parameter, is_upper, value] : optimum.binding_limits)
    text += fmt::format(" limit {} {:d} {}", name_of(parameter), is_upper, value);
  for (const RatedCode& point : optimum.trade_off) text += " point" + rated_words(point);
  return text;
}

Optimum read_optimum(std::string_view text) {
  Optimum optimum;
  for (Fields words(text, ' '); !words.done();) {
    const std::string_view part = words.text();
    if (part == "best") optimum.best = read_rated(words);
    if (part == "obstacle")
      optimum.next_smaller = {read_number<int>(words),
                              static_cast<Obstacle::Kind>(words.number("an obstacle", 0, 2))};
    if (part == "closest" && optimum.next_smaller) optimum.next_smaller->best = read_rated(words);
    if (part == "limit")
      optimum.binding_limits.push_back({parse_name<Parameter>("a limit", words.text()),
                                        read_number<int>(words) == 1, read_number<int>(words)});
    if (part == "point") optimum.trade_off.push_back(read_rated(words));
  }
  return optimum;
}

}  // namespace

Optimum find_optimum(const Spec& spec, const FullTarget& target, int n0, bool with_trade_off,
                     const Workplace& workplace) {
  const std::string text =
      recalled(workplace, "search", inputs_of(spec, target, n0, with_trade_off), [&] {
        try {
          return optimum_words(search_for(spec, target, n0, with_trade_off, *workplace.monitor));
        } catch (const Error& error) {
          if (error.kind() != Error::Kind::no_solution) throw;
          return std::string(no_code) + replace_all(error.what(), ",", comma);
        }
      });
  if (text.starts_with(no_code))
    throw Error(Error::Kind::no_solution, replace_all(text.substr(no_code.size()), comma, ","));
  return read_optimum(text);
}

std::optional<RatedCode> find_best_code(const Spec& spec, const FullTarget& target, int n0,
                                        const Workplace& workplace) {
  try {
    return find_optimum(spec, target, n0, false, workplace).best;
  } catch (const Error& error) {
    // The key filter may reject nearly all keys of a code other than the first.
    if (error.kind() != Error::Kind::no_solution && error.kind() != Error::Kind::bad_input) throw;
    return std::nullopt;
  }
}

std::optional<CodeParameters> find_candidate(Spec spec, FullTarget target, double log2_dfr, int n0,
                                             const Workplace& workplace) {
  target.log2_dfr = std::clamp(log2_dfr, limits::log2_dfr, -1.0);
  auto best = find_best_code(spec, target, n0, workplace);
  spec.r = {.min = upper_end(spec.r)};
  if (!best && spec.r.min) best = find_best_code(spec, target, n0, workplace);
  return best && fits_memory(best->code) ? std::optional(best->code) : std::nullopt;
}

}  // namespace bfmax
