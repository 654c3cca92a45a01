#include "compare/context.hpp"

#include "code/parameters.hpp"
#include "compare/contenders.hpp"
#include "decoder/decoders.hpp"
#include "design/designer.hpp"
#include "design/optimum.hpp"
#include "design/steps.hpp"
#include "search/crossing.hpp"
#include "support/parallel.hpp"

namespace bfmax {
namespace {

constexpr std::array margins_shown = {4, 8, 16};
constexpr int curve_points = 32;

// A rival keeps the user's ranges of v and t, but may need any r.
Rival find_rival(const DesignResult& design, Model model, const Workplace& workplace) {
  const CodeParameters& code = design.best.code;
  Spec spec = model == design.spec.decoder ? design.spec : with_decoder(design.spec, model, 0);
  spec.minimize = Objective::size;
  spec.r = {};
  const DfrModel& formula = model_of(spec);
  Rival rival{.model = model};
  if (model == design.spec.decoder) {
    rival.at_design = design.best;
  } else if (code.v <= row_of(model).largest_v) {
    rival.at_design = costed(formula, {code, modelled_dfr(code, {.model = model})});
  }
  try {
    rival.smallest =
        spec.compact
            ? design.best
            : costed(formula, find_optimum(spec, design.target, code.n0, false, workplace).best);
    rival.contender = modelled_contender(spec, *rival.smallest);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::no_solution) throw;
    rival.obstacle = error.what();
  }
  return rival;
}

// From the waterfall to a little past the target.
std::vector<double> trace(const DesignResult& design, Model model, int last, Monitor& monitor) {
  const CodeParameters& code = design.best.code;
  const DfrOptions options = model_options(model, design.setup(), code.t);
  const int first = least_size(design.model(), code, -0.9).value_or(code.r) * 9 / 10;
  std::vector<double> sizes_and_values;
  for (int i = 0, before = 0; i <= curve_points; ++i) {
    monitor.report("tracing the curves");
    const int r = first + static_cast<int>((1.08 * last - first) * i / curve_points);
    if (r < std::max(code.v, code.t) || std::exchange(before, r) == r) continue;
    sizes_and_values.insert(sizes_and_values.end(),
                            {1.0 * r, model_log2_dfr(with_r(code, r), options)});
    if (sizes_and_values.back() < 1.3 * design.target.log2_dfr) break;
  }
  return sizes_and_values;
}

Curve curve_of(const DesignResult& design, Model model, const Workplace& workplace) {
  const CodeParameters& code = design.best.code;
  const Spec& spec = design.spec;
  const int last = std::max(code.r, design.code_to_use().r);
  const std::string inputs =
      fmt::format("{} {} {} {} {} {} {}", words_of(code), last, name_of(model),
                  name_of(spec.decoder), spec.spare_iterations, spec.passes.value_or(0),
                  design.target.log2_dfr) +
      (spec.closing ? " closing" : "");
  const std::string text = recalled(workplace, "curve", inputs, [&] {
    return words_of(trace(design, model, last, *workplace.monitor));
  });
  Fields words(text, ' ');
  const std::vector<double> numbers = read_numbers<double>(words);
  Curve curve{.model = model};
  for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
    curve.points.push_back({with_r(code, static_cast<int>(numbers[i])), numbers[i + 1]});
  return curve;
}

// It keeps the user's ranges of v and t, but may need any r.
Margin find_margin(const DesignResult& design, int bits, const Workplace& workplace) {
  Spec spec = design.spec;
  FullTarget target = design.target;
  target.bounds = target.bounds.raised_by(bits);
  spec.r = {};
  const auto best = find_best_code(spec, target, design.best.code.n0, workplace);
  return {bits, best ? std::optional(costed(design.model(), *best)) : std::nullopt};
}

// The results of `find`, but for those that it cannot give.
template <typename Item, typename Find>
auto side_table(DesignResult& design, std::string_view name, const std::vector<Item>& items,
                const Find& find) {
  using Entry = decltype(find(items[0]));
  std::vector<Entry> table;
  for (auto& [entry, obstacle] : parallel_map(items, [&](const Item& item) {
         std::pair<std::optional<Entry>, std::string> found;
         found.second = obstacle_to([&] { found.first = find(item); });
         return found;
       })) {
    if (entry) table.push_back(std::move(*entry));
    if (!entry) design.omissions.push_back(fmt::format("{} is left out: {}", name, obstacle));
  }
  return table;
}

void add_models(DesignResult& design, const Workplace& workplace) {
  if (!design.spec.compact)
    design.margins = side_table(design, "a margin against attacks",
                                std::vector(margins_shown.begin(), margins_shown.end()),
                                [&](int bits) { return find_margin(design, bits, workplace); });
  std::vector<Model> models{design.spec.decoder};
  if (design.spec.compare) {
    models.assign(all_models.begin(), all_models.end());
    design.rivals = side_table(design, "another decoder", models,
                               [&](Model model) { return find_rival(design, model, workplace); });
  }
  std::erase_if(models, [&](Model model) { return design.best.code.v > row_of(model).largest_v; });
  design.curves = side_table(design, "a curve", models,
                             [&](Model model) { return curve_of(design, model, workplace); });
}

// Unless the effort is `none`, the other codes are screened, and some are measured.
void add_context(std::span<DesignResult> designs, const Workplace& workplace) {
  const Activity activity(*workplace.monitor, "preparing the report");
  parallel_for(designs.size(), [&](std::size_t i) { add_models(designs[i], workplace); });
  for (DesignResult& design : designs) {
    const auto unless_it_fails = [&](const std::function<void()>& work) {
      if (const std::string obstacle = obstacle_to(work); !obstacle.empty())
        design.omissions.push_back("a comparison is left out: " + obstacle);
    };
    for (Rival& rival : design.rivals) {
      if (!rival.contender) continue;
      const bool is_own =
          rival.model == design.spec.decoder && rival.contender->code == design.best.code;
      unless_it_fails([&] {
        rival.contender =
            is_own ? contender_of(design) : screened(*rival.contender, design, workplace);
      });
    }
    if (!design.spec.compare || (design.spec.spare_iterations == 0 && !design.spec.passes))
      continue;
    for (const ContenderSearch& search : contender_searches(design, workplace)) {
      unless_it_fails([&] {
        if (std::optional<Contender> found = search())
          design.contenders.push_back(std::move(*found));
      });
    }
  }
}

}  // namespace

std::string obstacle_to(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::cancelled) throw;
    return error.what();
  }
  return {};
}

std::vector<DesignResult> run_designs(const Spec& spec, const DesignWishes& wishes,
                                      const Workplace& workplace) {
  std::vector<DesignResult> designs(spec.targets.size() * spec.n0.size());
  const Activity searching(*workplace.monitor, "searching");
  parallel_for(designs.size(), [&](std::size_t i) {
    const Target& given = spec.targets[i / spec.n0.size()];
    designs[i] = {find_design(
        narrowed(spec, given), resolve(given, spec.rule, spec.memory_access, spec.log2_ciphertexts),
        spec.n0[i % spec.n0.size()],
        wishes.with_trade_off || (wishes.with_context && !spec.compact), workplace)};
  });
  if (wishes.on_found) wishes.on_found(designs);
  const Activity validating(*workplace.monitor, "validating");
  for (DesignResult& design : designs) {
    if (spec.effort != Effort::none) validate_design(design, workplace);
  }
  if (wishes.on_validated) wishes.on_validated(designs);
  if (wishes.with_context) add_context(designs, workplace);
  return designs;
}

}  // namespace bfmax
