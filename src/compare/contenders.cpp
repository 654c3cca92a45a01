#include "compare/contenders.hpp"

#include "design/designer.hpp"
#include "design/optimum.hpp"
#include "model/bfmax_passes.hpp"
#include "run/setup.hpp"

namespace bfmax {
namespace {

constexpr int least_spare_shown = 12;
constexpr int spare_shown_beyond = 4;
constexpr std::array wrong_flips_shown = {2, 4, 8, 12, 16};
constexpr std::array groups_shown = {4, 8};

Spec in_passes(Spec spec, int wrong_flips, int groups) {
  spec.decoder = Model::bfmax;
  spec.spare_iterations = 2 * wrong_flips;
  spec.passes = groups + spare_of(spec).passes();
  return spec;
}

// The other decoders that are searched for. They keep the user's ranges of v and t.
std::vector<Spec> variants_of(const DesignResult& design) {
  Spec own = design.spec;
  own.r = {};
  std::vector<Spec> specs = {with_decoder(own, own.decoder, 0)};
  if (!own.passes) {
    const int most = std::max(least_spare_shown, own.spare_iterations + spare_shown_beyond);
    for (int spare = 2; spare <= most; spare += 2)
      specs.push_back(with_decoder(own, own.decoder, spare));
    specs[own.spare_iterations / 2] = own;
    return specs;
  }
  specs.insert(specs.begin(), own);
  if (own.compact) return specs;
  const CodeParameters& code = design.best.code;
  for (const int groups : groups_shown) {
    for (const int k : wrong_flips_shown) {
      const Spec other = in_passes(own, k, groups);
      const bool is_own = 2 * k == own.spare_iterations && other.passes == own.passes;
      if (!is_own && 2 * std::max(groups, 2 * k) <= code.t &&
          !passes_model_obstacle(code, 2 * groups, k))
        specs.push_back(other);
    }
  }
  return specs;
}

// With t single flips a design is quick to measure; the others take as long as this one.
std::optional<Contender> contender_for(const Spec& spec, const DesignResult& design,
                                       const Workplace& workplace) {
  if (spec.spare_iterations == design.spec.spare_iterations && spec.passes == design.spec.passes)
    return contender_of(design);
  const int n0 = design.best.code.n0;
  const auto best = find_best_code(spec, design.target, n0, workplace);
  if (!best) return std::nullopt;
  if (spec.spare_iterations > 0 || spec.effort == Effort::none)
    return screened(modelled_contender(spec, *best), design, workplace);
  DesignedCode other = find_design(spec, design.target, n0, false, workplace);
  validate_design(other, workplace);
  return contender_of(other);
}

// A short run would give each report a lower limit of its own, so the set is only screened.
Contender judged(const PublishedSet& set, const DesignResult& design, const Workplace& workplace) {
  Contender contender{set, set.setup(), set.code};
  contender.log2_modelled = model_value(make_experiment(set.code, contender.setup)).log2_dfr;
  return screened(std::move(contender), design, workplace);
}

}  // namespace

Spec with_decoder(Spec spec, Model decoder, int spare_iterations) {
  spec.decoder = decoder;
  spec.spare_iterations = spare_iterations;
  spec.passes.reset();
  spec.ties = Ties::random;
  spec.key_filter.reset();
  spec.cycle_filter.reset();
  spec.closing = spec.compact = false;
  spec.second_seed.reset();
  return spec;
}

Contender modelled_contender(const Spec& spec, const RatedCode& rated) {
  return {.setup = setup_of(spec), .code = rated.code, .log2_modelled = rated.dfr.log2_high};
}

Contender contender_of(const DesignedCode& design) {
  if (const Recommendation* chosen = design.recommended()) {
    return {.setup = design.setup(),
            .code = chosen->code(),
            .log2_modelled = chosen->confirmation.model.log2_dfr,
            .measured = chosen->confirmation,
            .standing = design.standing()};
  }
  Contender contender{.setup = design.setup(),
                      .code = design.best.code,
                      .log2_modelled = design.best.dfr.log2_high,
                      .standing = design.standing()};
  if (design.validation) {
    contender.screen = design.validation->screen;
    contender.measured = design.validation->measured;
  }
  return contender;
}

Contender screened(Contender contender, const DesignResult& design, const Workplace& workplace) {
  if (design.spec.effort == Effort::none) return contender;
  const double log2_target = design.target.log2_dfr;
  contender.screen =
      screen(contender.code, contender.setup, log2_target, design.spec.seed, workplace);
  contender.standing = standing_of(nullptr, contender.screen, log2_target);
  return contender;
}

std::vector<ContenderSearch> contender_searches(const DesignResult& design,
                                                const Workplace& workplace) {
  std::vector<ContenderSearch> searches;
  for (const Spec& spec : variants_of(design))
    searches.emplace_back([&, spec] { return contender_for(spec, design, workplace); });
  for (const Rival& rival : design.rivals) {
    if (rival.model != design.spec.decoder) searches.emplace_back([&] { return rival.contender; });
  }
  for (const PublishedSet& set : published_sets()) {
    if (set.lambda == design.target.lambda && -set.lambda == design.target.log2_dfr &&
        set.code.n0 == design.best.code.n0)
      searches.emplace_back([&] { return judged(set, design, workplace); });
  }
  return searches;
}

}  // namespace bfmax
