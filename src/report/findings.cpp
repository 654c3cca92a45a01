#include "report/findings.hpp"

#include <algorithm>

#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "report/phrases.hpp"

namespace bfmax {
namespace {

constexpr int enough_groups = 4;

std::string compact_advice(const DesignResult& design) {
  const CodeParameters& code = design.best.code;
  const std::string decoder = decoder_name(design.setup_to_use());
  if (!design.validation)
    return fmt::format(
        "For {}, under {}, the model forecasts an upper limit of {}. That may be off by 5 bits "
        "or more, and nothing was measured: measure before you use it.",
        code_text(code), decoder, dfr_text(design.best.dfr.log2_high));
  const FullMeasurement& run = design.validation->measured.value();
  if (const Recommendation* chosen = design.recommended())
    return fmt::format("Use {}{}, under {}. A fresh run gives {}.", code_text(code),
                       chosen->in_range ? "" : ", which is outside the range given for r", decoder,
                       measured_text(run));
  return fmt::format(
      "No r is recommended: the last run, at {}, {}.", code_text(code),
      run.converged ? "gives " + measured_text(run) : "has not converged, because " + run.doubt);
}

std::string unmeasured_advice(const DesignResult& design) {
  const std::string start = fmt::format("r = {} meets the target by the model alone, at {}",
                                        design.best.code.r, dfr_text(design.best.dfr.log2_high));
  if (const FullMeasurement* run = design.refuting_run()) {
    return fmt::format("{}, but the real decoder misses it, at {}. Do not use it.", start,
                       measured_text(*run));
  }
  if (design.has_floor()) return start + ".";
  if (design.validation)
    return start + ". No r is recommended: the code is too large to be measured at that depth.";
  return start + ". It was not measured at that depth, and the model is often optimistic" +
         (row_of(design.spec.decoder).is_far_off() ? "" : " by a few bits") +
         ": measure before you use it.";
}

std::string place_of(const CodeParameters& code, const CodeParameters& other) {
  if (code.v == other.v && code.t == other.t) return fmt::format("r = {}", code.r);
  return code_text(code);
}

std::string optimum_text(const DesignResult& design, const FullMeasurement& measured) {
  const double log2_target = design.target.log2_dfr;
  const std::string start =
      fmt::format("At the model's optimum, {},", place_of(design.best.code, design.code_to_use()));
  const char* outcome = misses(measured, log2_target) ? "misses" : "may miss";
  if (meets(measured, log2_target)) outcome = "meets";
  if (!measured.converged) {
    return fmt::format(
        "{} a short run gives {}, and has not converged; the code {} the target of 2^{}.", start,
        measured.log2_dfr ? "about " + dfr_text(*measured.log2_dfr) : "no estimate", outcome,
        log2_target);
  }
  return fmt::format(
      "{} {} {} and {} the target of 2^{}{}.", start,
      measured.is_of_real_keys() ? "the real decoder measures" : "the regular ensemble gives",
      measured.log2_dfr ? dfr_text(*measured.log2_dfr) : measured_text(measured), outcome,
      log2_target, measured.log2_dfr ? ": " + agreement_text(measured) : "");
}

std::string measured_advice(const DesignResult& design, const FullMeasurement& measured) {
  const Recommendation* chosen = design.recommended();
  if (chosen == nullptr) {
    const FullMeasurement& last = design.validation.value().runs.back().measurement;
    if (design.validation.value().runs.back().check == Check::second_seed)
      return fmt::format("No r is recommended: at r = {} the second seed gives {}.",
                         last.experiment.code.r, measured_text(last));
    if (last.converged)
      return "No r is recommended: no fresh run confirmed one; a higher effort may. " +
             optimum_text(design, measured);
    return fmt::format(
        "No r is recommended: the measurement at r = {} has not converged, because {}.",
        last.experiment.code.r, last.doubt);
  }
  const CodeParameters& code = chosen->code();
  const std::string limit = dfr_text(chosen->confirmation.log2_high);
  std::string text = "Use " + place_of(code, design.best.code);
  if (!chosen->in_range)
    text += ", which is outside the range given for r: none in it was confirmed";
  if (code == design.best.code && !measured.converged &&
      !misses(measured, design.target.log2_dfr)) {
    text += fmt::format(", the model's optimum. A fresh run gives at most {}.", limit);
  } else {
    text += fmt::format(
        ". {} At r = {} a fresh run gives at most {}, and the attack bounds still hold.",
        optimum_text(design, measured), code.r, limit);
  }
  if (const std::vector<int>& groups = chosen->confirmation.experiment.decoder.groups;
      !groups.empty())
    text += fmt::format(" That holds for the groups {} alone.", join(groups, ","));
  if (code.r < design.best.code.r)
    text += fmt::format(" Take {} if the model must meet the target too.",
                        place_of(design.best.code, code));
  return text;
}

std::string ranked_text(const Contender& contender, const Contender& smallest) {
  return fmt::format("{} needs r = {} ({}, {} times the key size)", decoder_name(contender.setup),
                     contender.code.r, name_of(contender.standing),
                     rounded(1.0 * contender.code.r / smallest.code.r, 2).text);
}

}  // namespace

std::string code_text(const CodeParameters& code) {
  return fmt::format("r = {}, v = {}, t = {}", code.r, code.v, code.t);
}

std::string advice_text(const DesignResult& design) {
  const FullMeasurement* measured = design.measured();
  std::string text;
  if (design.spec.compact) {
    text = compact_advice(design);
  } else {
    text = measured != nullptr ? measured_advice(design, *measured) : unmeasured_advice(design);
  }
  if (design.has_floor()) {
    const Screen& screen = design.validation.value().screen;
    text += fmt::format(" Do not use r = {}: {}. That is above the target{}.", design.best.code.r,
                        screen_text(screen), screen.blames_keys() ? "" : "; a larger v lowers it");
  }
  if (const auto& cost = design.security_to_use().filter) text += " " + filter_text(*cost);
  if (design.trusts_a_far_off_model()) text += " " + row_of(design.spec.decoder).warning;
  return text;
}

std::string next_smaller_text(const DesignResult& design) {
  if (design.spec.compact) return {};
  if (!design.next_smaller) return "The range holds no smaller admissible r.";
  const Obstacle& obstacle = *design.next_smaller;
  const std::string start = fmt::format("At the next smaller admissible r, {},", obstacle.r);
  if (!obstacle.best) {
    const bool message = obstacle.kind == Obstacle::Kind::message_attack;
    return fmt::format("{} no allowed {} resists {} recovery.", start, message ? "t" : "v",
                       message ? "message" : "key");
  }
  const auto& [code, dfr] = *obstacle.best;
  if (dfr.log2_high <= design.target.log2_dfr)
    return fmt::format("{} a secure code needs t = {}, which costs more to decode.", start, code.t);
  return fmt::format(
      "{} security needs a t of {} or more, and the best choice, v = {}, has a modelled DFR of at "
      "least 2^{}, above the target.",
      start, code.t, code.v, rounded_down(dfr.log2_low, 4).text);
}

std::string few_groups_text(const DesignResult& design) {
  const int spare = spare_of(design.spec).passes();
  const auto groups = static_cast<int>(design.best.dfr.groups.size());
  if (groups == 0 || groups >= std::min(enough_groups, spare)) return {};
  return fmt::format(
      "{} of the {} passes are spare ones, which leaves {} and makes the key much larger: give "
      "--passes {}, or --compact, whose one closing pass does their work",
      spare, spare + groups, counted(groups, "group"), spare + 2 * enough_groups);
}

std::vector<std::string> limit_texts(const DesignResult& design) {
  std::vector<std::string> texts;
  for (const BindingLimit& limit : design.binding_limits) {
    const auto name = name_of(limit.parameter);
    std::string finding;
    if (std::ranges::count(design.binding_limits, limit.parameter, &BindingLimit::parameter) == 1) {
      finding = fmt::format("The optimum lies on the {} limit set for {} ({})",
                            limit.is_upper ? "upper" : "lower", name, limit.value);
    } else if (limit.is_upper) {
      finding = fmt::format("The range set for {} allows only one value", name);
    } else {
      continue;
    }
    texts.push_back(finding + "; a wider range may hold a better code.");
  }
  return texts;
}

std::string evidence_text(const Contender& contender) {
  const bool by_run =
      contender.measured &&
      (contender.standing != Standing::refuted
           ? contender.measured->converged || contender.measured->log2_low.has_value()
           : contender.measured->log2_at_least > contender.screen.log2_low());
  if (by_run) return measured_text(*contender.measured);
  if (contender.standing != Standing::refuted) return {};
  return "a floor, found by the screen";
}

std::string verdict_text(const Contender& contender, double log2_target) {
  constexpr std::array words = {"modelled only", "measured under 2^{}", "above 2^{}",
                                "under 2^{} on the regular ensemble"};
  return fmt::format(
      "{} {}",
      fmt::format(fmt::runtime(words.at(static_cast<std::size_t>(contender.standing))),
                  log2_target),
      scope_text(contender.setup));
}

// A code is ranked unless it is refuted, or rests on a model that is known to be far off.
std::string ranking_text(const DesignResult& design) {
  std::vector<Contender> ranked;
  std::string unranked;
  for (const Rival& rival : design.rivals) {
    if (!rival.contender) continue;
    const Contender& one = *rival.contender;
    if (one.standing == Standing::refuted) {
      unranked += fmt::format(
          " The model's code with r = {} is {} ({}). That decoder needs a larger one, "
          "which a design for it finds.",
          one.code.r, verdict_text(one, design.target.log2_dfr), evidence_text(one));
    } else if (one.standing == Standing::modelled && row_of(rival.model).is_far_off()) {
      unranked += fmt::format(
          " The model's code for {}, with r = {}, is not measured and so not ranked. {}",
          decoder_name(one.setup), one.code.r, row_of(rival.model).warning);
    } else {
      ranked.push_back(one);
    }
  }
  if (ranked.empty()) return std::string(trim(unranked));
  std::ranges::sort(
      ranked, {}, [](const Contender& one) { return std::pair(one.code.r, model_of(one.setup)); });
  const Contender& first = ranked[0];
  std::vector<std::string> others;
  for (const Contender& other : std::span(ranked).subspan(1))
    others.push_back(ranked_text(other, first));
  const bool by_models = std::ranges::none_of(ranked, is_confirmed, &Contender::standing);
  return fmt::format("{}, {} gives the smallest code, with r = {} ({}){}{}.{}",
                     by_models ? "By the models alone" : "Of the codes that can be ranked",
                     decoder_name(first.setup), first.code.r, name_of(first.standing),
                     others.empty() ? "" : "; ", in_words(others), unranked);
}

}  // namespace bfmax
