// What a report sets beside a design: the models' curves, and the other decoders and schemes.
#include "code/parameters.hpp"
#include "decoder/decoders.hpp"
#include "design/designer.hpp"
#include "design/optimum.hpp"
#include "design/published.hpp"
#include "search/crossing.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

constexpr std::array margins_shown = {4, 8, 16};
constexpr int curve_points = 32;
constexpr int least_spare_shown = 12;
constexpr int spare_shown_beyond = 4;

// The same spec for another decoder, over all keys.
Spec with_decoder(Spec spec, Model decoder, int spare_iterations) {
  spec.decoder = decoder;
  spec.spare_iterations = spare_iterations;
  spec.passes.reset();
  spec.ties = Ties::random;
  spec.key_filter.reset();
  return spec;
}

Contender modelled_contender(const Spec& spec, const RatedCode& rated) {
  return {.setup = setup_of(spec), .code = rated.code, .log2_modelled = rated.dfr.log2_high};
}

// The recommended code, or else the model's optimum.
Contender contender_of(const DesignResult& design) {
  if (const Recommendation* chosen = design.recommended()) {
    return {.setup = design.setup,
            .code = chosen->code(),
            .log2_modelled = chosen->confirmation.model.log2_dfr,
            .measured = chosen->confirmation,
            .standing = Standing::measured};
  }
  Contender contender{.setup = design.setup,
                      .code = design.best.code,
                      .log2_modelled = design.best.dfr.log2_high,
                      .standing = design.is_refuted() ? Standing::refuted : Standing::modelled};
  if (design.validation) {
    contender.screen = design.validation->screen;
    contender.measured = design.validation->measured;
  }
  return contender;
}

Contender screened(Contender contender, const Spec& spec, const FullTarget& target) {
  if (spec.effort == Effort::none) return contender;
  contender.screen = screen(contender.code, contender.setup, target.log2_dfr, spec.seed);
  if (contender.screen.refutes(target.log2_dfr)) contender.standing = Standing::refuted;
  return contender;
}

// A rival keeps the user's ranges of v and t, but may need any r.
Rival find_rival(const Spec& given, const DesignResult& design, Model model, Monitor& monitor) {
  const CodeParameters& code = design.best.code;
  Spec spec = model == design.decoder ? given : with_decoder(given, model, 0);
  spec.minimize = Objective::size;
  spec.r = {};
  const DfrModel& formula = dfr_model(model, spec.spare_iterations, spec.passes);
  Rival rival{.model = model};
  if (model == design.decoder) {
    rival.at_design = design.best;
  } else if (code.v <= row_of(model).largest_v) {
    rival.at_design = costed(formula, {code, modelled_dfr(code, {.model = model})});
  }
  try {
    rival.smallest =
        costed(formula, find_optimum(spec, design.target, code.n0, false, monitor).best);
    rival.contender = modelled_contender(spec, *rival.smallest);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::no_solution) throw;
    rival.obstacle = error.what();
  }
  return rival;
}

// From the waterfall to a little past the target.
Curve trace_curve(const DesignResult& design, Model model, Monitor& monitor) {
  const CodeParameters& code = design.best.code;
  const DfrOptions options = model_options(model, design.setup, code.t);
  const int first = least_size(design.model(), code, -0.9).value_or(code.r) * 9 / 10;
  const int last =
      std::max(code.r, design.recommended() != nullptr ? design.recommended()->code().r : 0);
  Curve curve{.model = model};
  for (int i = 0; i <= curve_points; ++i) {
    monitor.report("tracing the curves");
    const CodeParameters point =
        with_r(code, first + static_cast<int>((1.08 * last - first) * i / curve_points));
    if (point.r < std::max(code.v, code.t) ||
        (!curve.points.empty() && curve.points.back().code == point))
      continue;
    curve.points.push_back({point, model_log2_dfr(point, options)});
    if (curve.points.back().log2_dfr < 1.3 * design.target.log2_dfr) break;
  }
  return curve;
}

// Without spare iterations a design is quick to measure; the others take as long as this one.
std::optional<Contender> with_spare(const Spec& given, const DesignResult& design, int spare,
                                    const Workplace& workplace) {
  Spec spec = with_decoder(given, design.decoder, spare);
  spec.r = {};
  const int n0 = design.best.code.n0;
  const auto best = find_best_code(spec, design.target, n0, *workplace.monitor);
  if (!best) return std::nullopt;
  if (spare > 0 || spec.effort == Effort::none)
    return screened(modelled_contender(spec, *best), spec, design.target);
  DesignResult other = find_design(spec, design.target, n0, false, *workplace.monitor);
  other.validation = validate_design(other, workplace);
  return contender_of(other);
}

Contender judged(const PublishedSet& set, const Spec& spec, const FullTarget& target,
                 const Workplace& workplace) {
  Contender contender{std::string(set.scheme), set.setup(), set.code};
  contender.log2_modelled = model_value(make_experiment(set.code, contender.setup)).log2_dfr;
  contender = screened(std::move(contender), spec, target);
  if (spec.effort == Effort::none || contender.standing == Standing::refuted) return contender;
  const Measurer measurer(contender.setup, spec.effort, spec.seed, workplace, contender.scheme);
  const FullMeasurement& seen =
      contender.measured.emplace(measurer.scout(set.code, target.log2_dfr));
  if (meets(seen, target.log2_dfr)) contender.standing = Standing::measured;
  if (misses(seen, target.log2_dfr)) contender.standing = Standing::refuted;
  return contender;
}

// BF-Max with other numbers of spare iterations, the rivals, and the published sets.
std::vector<Contender> find_contenders(const Spec& spec, const DesignResult& design,
                                       const Workplace& workplace) {
  std::vector<Contender> contenders;
  const int own = design.spare_iterations();
  for (int spare = 0; spare <= std::max(least_spare_shown, own + spare_shown_beyond); spare += 2) {
    if (spare / 2 == own / 2) {
      contenders.push_back(contender_of(design));
    } else if (auto other = with_spare(spec, design, spare, workplace)) {
      contenders.push_back(std::move(*other));
    }
  }
  for (const Rival& rival : design.rivals) {
    if (rival.contender && rival.model != design.decoder) contenders.push_back(*rival.contender);
  }
  for (const PublishedSet& set : published_sets()) {
    if (set.lambda == design.target.lambda && -set.lambda == design.target.log2_dfr &&
        set.code.n0 == design.best.code.n0)
      contenders.push_back(judged(set, spec, design.target, workplace));
  }
  return contenders;
}

// It keeps the user's ranges of v and t, but may need any r.
Margin find_margin(Spec spec, const DesignResult& design, int bits, Monitor& monitor) {
  FullTarget target = design.target;
  for (std::optional<double>* bound :
       {&target.bounds.attack_bits, &target.bounds.rule_of_thumb_bits}) {
    if (*bound) **bound += bits;
  }
  spec.r = {};
  const auto best = find_best_code(spec, target, design.best.code.n0, monitor);
  return {bits, best ? std::optional(costed(design.model(), *best)) : std::nullopt};
}

void add_models(const Spec& spec, DesignResult& design, Monitor& monitor) {
  design.margins = parallel_map(std::vector(margins_shown.begin(), margins_shown.end()),
                                [&](int bits) { return find_margin(spec, design, bits, monitor); });
  std::vector<Model> models{design.decoder};
  if (spec.compare) {
    models.assign(all_models.begin(), all_models.end());
    design.rivals =
        parallel_map(models, [&](Model model) { return find_rival(spec, design, model, monitor); });
  }
  std::erase_if(models, [&](Model model) { return design.best.code.v > row_of(model).largest_v; });
  design.curves =
      parallel_map(models, [&](Model model) { return trace_curve(design, model, monitor); });
}

}  // namespace

void add_context(std::span<DesignResult> designs, const Workplace& workplace) {
  const Activity activity(*workplace.monitor, "comparing the decoders");
  parallel_for(designs.size(),
               [&](std::size_t i) { add_models(designs[i].spec, designs[i], *workplace.monitor); });
  for (DesignResult& design : designs) {
    const Spec& spec = design.spec;
    for (Rival& rival : design.rivals) {
      if (!rival.contender) continue;
      const bool is_own =
          rival.model == design.decoder && rival.contender->code == design.best.code;
      rival.contender =
          is_own ? contender_of(design) : screened(*rival.contender, spec, design.target);
    }
    if (spec.compare && design.spare_iterations() > 0)
      design.contenders = find_contenders(spec, design, workplace);
  }
}

}  // namespace bfmax
