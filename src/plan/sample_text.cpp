// A line of `split`, `anneal` or `ensemble` holds a plan or samples, in words parted by spaces. A
// sample is its setting and then its result. A stratum is a class and a level. A start is a level,
// a weight t, and log2 of the share of its keys that pass the filter.
//
// - `count`. Setting: the trials. Result: the failures.
// - `search`. Setting: the class. Result: `0` if it has no start, or `1` and the start.
// - `splitting`. Setting: the class, its start, the effort, the particles and the depth. Result:
//   the number of levels, each with log2 of its rate, its stratum's share or −1, and four
//   diagnostics; if it died, the steps that it tried there; the number of strata at the bottom,
//   each with its share.
// - `annealing`. Setting: the stratum that it runs within, its own stratum, its moves, and 1 if it
//   is reversed, or 2 with the ceiling and the moves of its fallback. Result: 1 if it closed; log2
//   of its forward weight, and of any reverse one; with a fallback, 0, or 1 and the reverse weight
//   that it replaced; the number of strata, each with log2 of its part.
// - `ensemble`. Setting: a cell: its first and last pass from 0, its repeats, W, its word, 1 if
//   that holds the right bit, u and j; then the moves and the rest, as for `annealing`. Result: as
//   for `annealing`, without the strata.
// - `bridge`. Setting: likewise, with β and 1 for real keys after the cell. Result: likewise.
//
// A `plan` counts as one trial. It has its attempt, which is 0 for a step of the pilot; log2 of
// the pilot's DFR; 1 if the count decides; and the number of its arguments, each with a class, a
// kind and log2 of a bound. Its components follow. Each has a setting, its replicates, how many of
// those are reversed, a forecast of their trials, log2 of the density that it bounds, and 1 if the
// filter holds its start down. The lines that follow without a gap are its samples, in that order.
#include "plan/sample_text.hpp"

#include "estimators/annealing/tuning.hpp"
#include "support/fields.hpp"
#include "support/limits.hpp"

namespace bfmax::plan {
namespace {

using classes::Stratum;

constexpr double largest_log2 = 1e12;
constexpr int largest_effort = 1 << 30;
constexpr int most_entries = 1 << 20;
constexpr double no_share = -1;
constexpr int with_a_fallback = 2;  // in place of the 1 of a reversed run

class Writer {
 public:
  explicit Writer(const Scope& scope) : scope_(&scope) {}

  std::string operator()(Count::Setting setting) const {
    return fmt::format("count {}", setting.trials);
  }
  std::string operator()(Way way) const { return "search " + name_of(way); }
  std::string operator()(const splitting::Setting& setting) const {
    return fmt::format("splitting {} {} {} {} {}", name_of(setting.way),
                       start(setting.way, setting.start), setting.effort, setting.particles,
                       setting.depth);
  }
  std::string operator()(const annealing::Setting& setting) const {
    return fmt::format("annealing {} {}", stratum(setting.within), setting.stratum) +
           effort(setting);
  }
  std::string operator()(const ensemble::Setting& setting) const {
    const auto& [word, own, holds_the_right_bit, errors, wrong_flips] = setting.cell;
    std::string text =
        fmt::format("{} {} {} {} {} {} {:d} {} {}", setting.bridge ? "bridge" : "ensemble",
                    own.first_pass, own.last_pass, own.repeats, own.wrong_flips, name_of(word),
                    holds_the_right_bit, errors, wrong_flips);
    if (setting.bridge)
      text += fmt::format(" {} {:d}", setting.bridge->beta, setting.bridge->is_on_real_keys);
    return text + effort(setting);
  }

  std::string operator()(const Count& count) const { return fmt::format(" {}", count.failures); }
  std::string operator()(const Search& search) const {
    return search.start ? " 1 " + start(search.setting, *search.start) : " 0";
  }
  std::string operator()(const splitting::Replicate& replicate) const {
    std::string text = fmt::format(" {}", replicate.rates.size());
    for (const auto& [log2_rate, share, diagnostics] : replicate.rates) {
      text += fmt::format(" {} {}", log2_rate, share.value_or(no_share));
      for (const auto member : splitting::all_diagnostics)
        text += fmt::format(" {}", diagnostics.*member);
    }
    if (replicate.died()) text += fmt::format(" {}", replicate.fruitless_steps);
    return text + by_stratum(replicate.shares);
  }
  std::string operator()(const annealing::Run& run) const {
    return weights(run) + by_stratum(run.parts);
  }
  std::string operator()(const ensemble::Run& run) const { return weights(run); }

 private:
  static std::string effort(const auto& setting) {
    if (!setting.fallback) return fmt::format(" {} {:d}", setting.moves, setting.reverses);
    return fmt::format(" {} {} {} {}", setting.moves, with_a_fallback,
                       setting.fallback->log2_ceiling, setting.fallback->moves);
  }
  static std::string weights(const auto& run) {
    const auto& [has_closed, log2_forward, log2_reverse] = run.weights;
    std::string text = fmt::format(" {:d} {}", has_closed, log2_forward);
    if (log2_reverse) text += fmt::format(" {}", *log2_reverse);
    if (!run.setting.fallback) return text;
    return text + (run.log2_replaced ? fmt::format(" 1 {}", *run.log2_replaced) : " 0");
  }
  [[nodiscard]] std::string stratum(Stratum one) const {
    return fmt::format("{} {}", name_of(one.way), scope_->class_of(one.way).label(one.index));
  }
  [[nodiscard]] std::string start(Way way, const splitting::Start& one) const {
    return fmt::format("{} {} {}", scope_->class_of(way).label(one.place.index), one.place.t,
                       one.log2_passing);
  }
  [[nodiscard]] std::string by_stratum(const auto& entries) const {
    std::string text = fmt::format(" {}", entries.size());
    for (const auto& [one, value] : entries) text += fmt::format(" {} {}", stratum(one), value);
    return text;
  }

  const Scope* scope_;
};

class Reader {
 public:
  Reader(std::string_view text, const Scope& scope) : words_(text, ' '), scope_(&scope) {}

  std::vector<Sample> samples() {
    std::vector<Sample> all;
    while (all.empty() || !words_.done())
      all.push_back(std::visit([&](const auto& one) { return Sample(sample(one)); }, setting()));
    return all;
  }

  Plan plan() {
    words_.text();
    Plan plan{words_.number("the attempt", 0, most_entries), log2_or_none("the scale"), flag()};
    for (int i = words_.number("the arguments", 0, most_entries); i > 0; --i)
      plan.arguments.push_back({failure_class().way,
                                parse_name<Argument::Kind>("an argument", words_.text()),
                                log2_or_none("a bound")});
    while (plan.components.empty() || !words_.done()) {
      plan.components.push_back({setting(), words_.number("the replicates", 1, most_entries),
                                 words_.number("the reverse runs", 0, most_entries),
                                 words_.number("the trials", 0.0, 1e30), log2("a weight"), flag()});
    }
    require_range("the samples of a plan", plan.samples(), 1, most_entries);
    return plan;
  }

 private:
  bool flag() { return words_.number("a flag", 0, 1) == 1; }
  double log2(std::string_view name) { return words_.number(name, -largest_log2, largest_log2); }
  double log2_or_none(std::string_view name) {
    const double value = words_.number(name, -infinity, largest_log2);
    if (value != -infinity) require_range(name, value, -largest_log2, largest_log2);
    return value;
  }
  const FailureClass& failure_class() {
    return scope_->class_of(parse_name<Way>("class", words_.text()));
  }
  int index(const FailureClass& own) {
    return own.index_of(words_.number("a level", 0, limits::r));
  }
  Stratum stratum() {
    const FailureClass& own = failure_class();
    return {own.way, index(own)};
  }
  splitting::Start start(const FailureClass& own) {
    const int top = index(own);
    return {{top, words_.number("the first t", own.code.t,
                                splitting::heaviest_error(scope_->experiment, own.levels[top]))},
            log2("the passing share")};
  }

  auto with_effort(auto setting) {
    const auto moves = [&] { return words_.number("the moves", 1, annealing::tuning::most_moves); };
    setting.moves = moves();
    const int kind = words_.number("the kind of run", 0, with_a_fallback);
    setting.reverses = kind > 0;
    if (kind == with_a_fallback) setting.fallback = {log2("a ceiling"), moves()};
    return setting;
  }

  ensemble::Setting ensemble_setting(bool is_a_bridge) {
    const auto place = [&] { return words_.number("a cell", 0, limits::t); };
    const annealing::Stratum own{place(), place(), place(), place()};
    const ensemble::Cell cell{parse_name<Way>("class", words_.text()), own, flag(), place(),
                              place()};
    ensemble::Setting setting{cell};
    if (is_a_bridge) setting.bridge = {words_.number("beta", 0.01, 100.0), flag()};
    if (!exists(cell, scope_->experiment.code, scope_->namings.value()))
      bad_input("this experiment has no cell {}", quote(describe(cell)));
    return with_effort(setting);
  }

  annealing::Setting annealed_setting() {
    annealing::Setting setting{.within = stratum()};
    setting.stratum = words_.number("the stratum", 0,
                                    static_cast<int>(scope_->namings.value().strata().size()) - 1);
    return with_effort(setting);
  }

  Setting setting() {
    const std::string_view kind = words_.text();
    if (kind == "count")
      return Count::Setting{words_.number<std::uint64_t>("the trials", 1, limits::trials)};
    if (scope_->is_ensemble() && (kind == "ensemble" || kind == "bridge"))
      return ensemble_setting(kind == "bridge");
    if (scope_->is_ensemble()) bad_input("the sample {} needs a later bfmax", quote(kind));
    if (kind == "search") return failure_class().way;
    if (kind == "annealing" && scope_->namings) return annealed_setting();
    if (kind != "splitting") bad_input("the sample {} needs a later bfmax", quote(kind));
    const FailureClass& own = failure_class();
    const splitting::Start top = start(own);
    return splitting::Setting{own.way, top, words_.number("effort", 1, largest_effort),
                              words_.number("the particles", 1, most_entries),
                              words_.number("the depth", 1, own.steps_under(top.place) + 1)};
  }

  Count sample(Count::Setting setting) {
    return {setting, words_.number<std::uint64_t>("the failures", 0, setting.trials)};
  }
  Search sample(Way way) {
    return {way, flag() ? std::optional(start(scope_->class_of(way))) : std::nullopt};
  }

  splitting::Replicate sample(const splitting::Setting& setting) {
    splitting::Replicate replicate{setting};
    const int all = scope_->class_of(setting.way).steps_under(setting.start.place) + 1;
    const int reached = words_.number("the levels", 1, all);
    for (int i = 0; i < reached; ++i) {
      if (replicate.died()) bad_input("a replicate goes on after its end");
      splitting::LevelRate& rate =
          replicate.rates.emplace_back(splitting::LevelRate{log2_or_none("a rate")});
      if (const double share = words_.number("a share", no_share, 1.0); share >= 0)
        rate.share = share;
      for (const auto member : splitting::all_diagnostics)
        rate.diagnostics.*member = words_.number("a share", 0.0, 1.0);
    }
    if (replicate.died()) replicate.fruitless_steps = words_.number("the steps", 1.0, 1e18);
    const bool has_shares = reached == all && !classes::has_strata(setting.way);
    for (int i = words_.number("the strata", 0, has_shares ? most_entries : 0); i > 0; --i)
      replicate.shares.push_back({stratum(), words_.number("a share", 0.0, 1.0)});
    return replicate;
  }

  template <typename Run>
  Run weighed(const auto& setting) {
    Run run{setting, {flag(), log2("a weight")}};
    if (setting.reverses) run.weights.log2_reverse = log2("a weight");
    if (setting.fallback && flag()) run.log2_replaced = log2("a weight");
    return run;
  }

  annealing::Run sample(const annealing::Setting& setting) {
    auto run = weighed<annealing::Run>(setting);
    const bool may_fail = run.weights.has_closed && setting.within == Stratum();
    for (int i = words_.number("the strata", 0, may_fail ? annealing::replays : 0); i > 0; --i) {
      const Stratum found = stratum();
      run.parts[found] = log2("a weight");
    }
    return run;
  }

  ensemble::Run sample(const ensemble::Setting& setting) { return weighed<ensemble::Run>(setting); }

  Fields words_;
  const Scope* scope_;
};

}  // namespace

std::string text_of(const Plan& plan, const Scope& scope) {
  std::string text = fmt::format("plan {} {} {:d} {}", plan.attempt, plan.log2_scale,
                                 plan.count_decides, plan.arguments.size());
  for (const auto& [way, kind, log2_bound] : plan.arguments)
    text += fmt::format(" {} {} {}", name_of(way), name_of(kind), log2_bound);
  for (const auto& [setting, replicates, reverse_runs, trials, log2_weight, is_barred] :
       plan.components)
    text += fmt::format(" {} {} {} {} {} {:d}", std::visit(Writer(scope), setting), replicates,
                        reverse_runs, trials, log2_weight, is_barred);
  return text;
}

std::string text_of(const Sample& sample, const Scope& scope) {
  return std::visit(Writer(scope), setting_of(sample)) + std::visit(Writer(scope), sample);
}

Entry read_entry(std::string_view text, const Scope& scope) {
  Reader reader(text, scope);
  return text.starts_with("plan ") ? Entry(reader.plan()) : Entry(reader.samples());
}

}  // namespace bfmax::plan
