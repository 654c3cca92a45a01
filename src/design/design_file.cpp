#include "design/design_file.hpp"

#include <nlohmann/json.hpp>

#include "numeric/rounding.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

using Entry = nlohmann::ordered_json;

constexpr int report_format = 2;

// It ties the figures to the code and the decoder against a slip, and not against a forger.
std::string digest_of_entry(Entry entry) {
  entry.erase("name");
  entry.erase("digest");
  return fmt::format("{:016x}", digest_of(nlohmann::json(entry).dump()));
}

std::string figure(std::optional<double> log2_value, Rounding rounding) {
  return log2_value ? fixed_decimal(*log2_value, 4, rounding) : "";
}

Entry entry_of(const DesignedCode& design) {
  const Recommendation* chosen = design.recommended();
  const CodeParameters& code = design.code_to_use();
  const SimulationOptions setup = design.setup_to_use();
  Entry entry = {{"name", design.target.name},
                 {"lambda", design.target.lambda},
                 {"decoder", name_of(design.spec.decoder)},
                 {"n0", code.n0},
                 {"r", code.r},
                 {"v", code.v},
                 {"t", code.t},
                 {"spare_iterations", design.spec.spare_iterations},
                 {"groups", setup.groups},
                 {"ties", name_of(setup.ties)},
                 {"validated", design.validation.has_value()},
                 {"standing", name_of(design.standing())}};
  if (setup.key_filter) entry["key_filter"] = *setup.key_filter;
  if (setup.closing) entry["closing"] = true;
  if (setup.cycle_filter) entry["cycle_filter"] = *setup.cycle_filter;
  if (chosen != nullptr) {
    const FullMeasurement& run = chosen->confirmation;
    entry["run"] = {{"method", name_of(run.experiment.method)},
                    {"seed", std::to_string(run.seed.value())},
                    {"attempt", run.attempts},
                    {"log2_dfr", figure(run.log2_dfr, Rounding::up)},
                    {"log2_low", figure(run.log2_low, Rounding::down)},
                    {"log2_high", figure(run.log2_high, Rounding::up)}};
  }
  entry["digest"] = digest_of_entry(entry);
  return entry;
}

int whole_of(const std::string& name, const Entry& value, int low, int high) {
  if (!value.is_number_integer())
    bad_input("{} = {} is not a whole number", name, quote(value.dump()));
  require_range(name, value.get<double>(), low, high);
  return value.get<int>();
}

ReportedDesign read_design(const Entry& entry) {
  const auto whole = [&](const char* name, int low, int high) {
    return whole_of(name, entry.at(name), low, high);
  };
  const auto text = [&](const char* name) { return entry.at(name).get<std::string>(); };
  ReportedDesign design{text("name"),
                        whole("lambda", 1, limits::lambda),
                        text("decoder"),
                        {whole("n0", 2, limits::n0), whole("r", 1, limits::r),
                         whole("v", 1, limits::v), whole("t", 1, limits::t)}};
  design.setup.spare_iterations = whole("spare_iterations", 0, limits::iterations);
  for (const Entry& group : entry.at("groups"))
    design.setup.groups.push_back(whole_of("a group", group, 1, limits::t));
  design.setup.ties = parse_name<Ties>("ties", text("ties"));
  if (entry.contains("key_filter")) design.setup.key_filter = whole("key_filter", 2, limits::v + 1);
  design.setup.closing = entry.value("closing", false);
  if (entry.contains("cycle_filter"))
    design.setup.cycle_filter = whole("cycle_filter", 0, limits::cycles);
  design.is_validated = entry.at("validated").get<bool>();
  design.is_altered = text("digest") != digest_of_entry(entry);
  if (design.is_altered) return design;

  design.standing = parse_name<Standing>("standing", text("standing"));
  if (const auto run = entry.find("run"); run != entry.end())
    design.measured = {run->at("log2_dfr"), run->at("log2_low"), run->at("log2_high")};
  return design;
}

}  // namespace

std::string design_file_text(std::span<const DesignedCode> designs) {
  Entry file = {{"format", report_format}};
  for (const DesignedCode& design : designs) file["designs"].push_back(entry_of(design));
  return file.dump(1) + "\n";
}

std::vector<ReportedDesign> read_design_file(const Entry& file) {
  try {
    if (file.at("format") != report_format)
      bad_input("format {} needs a later bfmax: this one reads {}", quote(file.at("format").dump()),
                report_format);
    std::vector<ReportedDesign> designs;
    for (const Entry& entry : file.at("designs")) designs.push_back(read_design(entry));
    return designs;
  } catch (const Entry::exception& error) {
    bad_input("this is not what a design writes: {}", error.what());
  }
}

}  // namespace bfmax
