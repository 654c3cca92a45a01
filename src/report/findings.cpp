#include "report/findings.hpp"

#include "report/phrases.hpp"

namespace bfmax {
namespace {

std::string unmeasured_advice(const DesignResult& design) {
  const std::string start = fmt::format("r = {} meets the target by the model alone, at {}",
                                        design.best.code.r, dfr_text(design.best.dfr.log2_high));
  if (const FullMeasurement* run = design.refuting_run()) {
    return fmt::format("{}, but the real decoder misses it, at {}. Do not use it.", start,
                       measured_text(*run));
  }
  if (design.has_floor()) return start + ".";
  if (design.decoder == Model::bfmax) {
    return start +
           ". It was not measured at that depth, and the formula is often optimistic by a few "
           "bits: measure before you use it.";
  }
  return start +
         ". There is no rare-event method for this decoder, so the model is checked only where "
         "failures can be counted.";
}

std::string measured_advice(const DesignResult& design, const FullMeasurement& measured) {
  const int r = design.best.code.r;
  if (!measured.converged) {
    return fmt::format(
        "No r is recommended: the measurement at r = {} has not converged, because {}.", r,
        measured.doubt);
  }
  const char* outcome = measured.log2_low > design.target.log2_dfr ? "misses" : "may miss";
  if (measured.log2_high <= design.target.log2_dfr) outcome = "meets";
  const std::string at_optimum = fmt::format(
      "At the formula's optimum, r = {}, the real decoder measures {} and {} the target of 2^{}{}.",
      r, measured.log2_dfr ? dfr_text(*measured.log2_dfr) : measured_text(measured), outcome,
      design.target.log2_dfr, measured.log2_dfr ? ": " + agreement_text(measured) : "");
  const Recommendation* chosen = design.recommended();
  if (chosen == nullptr)
    return "No r is recommended: no fresh run confirmed one; a higher effort may. " + at_optimum;
  std::string text = fmt::format(
      "Use r = {0}{1}. {2} At r = {0} a fresh run gives at most {3}, and the attack bounds still "
      "hold.",
      chosen->code().r,
      chosen->in_range ? "" : ", which is outside the range given for r: none in it was confirmed",
      at_optimum, dfr_text(chosen->confirmation.log2_high));
  if (chosen->code().r < r)
    text += fmt::format(" Take r = {} if the formula must meet the target too.", r);
  return text;
}

}  // namespace

std::string design_label(const DesignResult& design) {
  return fmt::format("{}, n0 = {}", one_line(design.target.name), design.best.code.n0);
}

std::string advice_text(const DesignResult& design) {
  const FullMeasurement* measured = design.measured();
  std::string text =
      measured != nullptr ? measured_advice(design, *measured) : unmeasured_advice(design);
  if (design.has_floor()) {
    text += fmt::format(" Do not use r = {}: {}. That is above the target; a larger v lowers it.",
                        design.best.code.r, floor_text(design.validation->floor));
  }
  if (design.decoder == Model::bf2) text += fmt::format(" {}", weak_key_caveat);
  return text;
}

std::string next_smaller_text(const DesignResult& design) {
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

std::vector<std::string> limit_texts(const DesignResult& design) {
  std::vector<std::string> texts;
  for (const BindingLimit& limit : design.binding_limits) {
    texts.push_back(fmt::format(
        "The optimum lies on the {} limit set for {} ({}); a wider range may hold a better code.",
        limit.is_upper ? "upper" : "lower", name_of(limit.parameter), limit.value));
  }
  return texts;
}

std::string ranking_text(const DesignResult& design) {
  std::vector<Rival> ranked;
  std::ranges::copy_if(design.rivals, std::back_inserter(ranked),
                       [](const Rival& rival) { return rival.smallest.has_value(); });
  if (ranked.empty()) return {};
  const auto size = [](const Rival& rival) { return rival.smallest.value().code.r; };
  std::ranges::sort(ranked, {},
                    [&](const Rival& rival) { return std::pair(size(rival), rival.model); });
  std::vector<std::string> others;
  for (const Rival& rival : std::span(ranked).subspan(1)) {
    others.push_back(fmt::format("{} needs r = {} ({} times the key size)",
                                 decoder_name(rival.model), size(rival),
                                 rounded(1.0 * size(rival) / size(ranked[0]), 2).text));
  }
  return fmt::format("By the models, {} gives the smallest code, with r = {}{}{}.{}",
                     decoder_name(ranked[0].model), size(ranked[0]), others.empty() ? "" : "; ",
                     in_words(others),
                     ranked[0].model == Model::bf2 ? fmt::format(" {}", weak_key_caveat) : "");
}

}  // namespace bfmax
