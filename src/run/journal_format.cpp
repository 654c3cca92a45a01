#include "run/journal_format.hpp"

#include <boost/crc.hpp>

#include "code/parameters.hpp"
#include "model/models.hpp"
#include "support/limits.hpp"

namespace bfmax {
namespace {

constexpr std::string_view format_version = "1";
constexpr std::string_view header =
    "version,n0,r,v,t,length,row_weight,code,decoder,method,iterations,thresholds,seed,"
    "first_trial,trials,failures,last_failure,weights,crc32";

std::string checksum(std::string_view text) {
  boost::crc_32_type crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format("{:08x}", crc.checksum());
}

std::string weights_text(const Weights& weights) {
  std::vector<std::string> parts;
  for (const ExactSum& sum : weights.replicates) parts.push_back(sum.to_string());
  parts.push_back(weights.squares.to_string());
  parts.push_back(weights.near_codewords.to_string());
  parts.push_back(fmt::format("{}", weights.log2_largest));
  for (const auto& [overlap, planted] : weights.planted) {
    parts.push_back(fmt::format("{}:{}:{}", overlap, planted.trials, planted.failures));
  }
  return join(parts, " ");
}

// Hands out the parts of a text in order.
class Fields {
 public:
  Fields(std::string_view text, char separator) {
    if (!text.empty()) parts_ = split(text, separator);
  }

  [[nodiscard]] bool done() const { return next_ == parts_.size(); }

  std::string_view text() {
    if (done()) bad_input("a field is missing");
    return parts_[next_++];
  }

  template <typename T>
  T number(std::string_view name, T low, T high) {
    const std::string_view field = text();
    const auto value = parse_exact<T>(field);
    if (!value) bad_input("{} = {} is not a number", name, quote(field));
    require_range(name, *value, low, high);
    return *value;
  }

  ExactSum sum() {
    const std::string_view field = text();
    auto value = ExactSum::parse(field);
    if (!value) bad_input("weight = {} is not a binary fraction", quote(field));
    return std::move(*value);
  }

 private:
  std::vector<std::string_view> parts_;
  std::size_t next_ = 0;
};

Weights parse_weights(std::string_view text, const JournalRow& row) {
  Weights weights;
  Fields fields(text, ' ');
  for (ExactSum& sum : weights.replicates) sum = fields.sum();
  weights.squares = fields.sum();
  weights.near_codewords = fields.sum();
  weights.log2_largest = fields.number("largest weight", -infinity, 1e6);
  const bool any = row.tally.failures > 0;
  if (any != (weights.total() != ExactSum()) || any != (weights.squares != ExactSum())) {
    bad_input("the weights do not fit the failures");
  }
  while (!fields.done()) {
    Fields entry(fields.text(), ':');
    PlantedCount& planted =
        weights.planted[entry.number("overlap", 1, std::min(row.what.code.v, row.what.code.t))];
    planted.trials = entry.number<std::uint64_t>("planted trials", 1, row.tally.trials);
    planted.failures = entry.number<std::uint64_t>("planted failures", 0, planted.trials);
  }
  return weights;
}

Case parse_case(Fields& fields) {
  constexpr int longest = limits::n0 * limits::r;
  Case what;
  what.code.n0 = fields.number("n0", 0, longest);
  what.code.r = fields.number("r", 1, limits::r);
  what.code.v = fields.number("v", 0, what.code.r);
  what.code.t = fields.number("t", 1, limits::t);
  what.length = fields.number("length", what.code.t, longest);
  what.row_weight = fields.number("row_weight", 0, what.length);
  what.fingerprint = fields.text();
  what.decoder = parse_name<Decoder>("decoder", fields.text());
  what.method = parse_name<Method>("method", fields.text());
  what.iterations = fields.number("iterations", 1, limits::iterations);
  for (Fields list(fields.text(), ' '); !list.done();) {
    what.thresholds.push_back(
        list.number("threshold", 1, what.code.v > 0 ? what.code.v : what.code.r));
  }
  if (what.fingerprint.empty() || what.method == Method::rare) validate(what.code);
  if (what.thresholds.empty() != (what.decoder == Decoder::bfmax)) {
    bad_input("the thresholds do not fit the decoder");
  }
  return what;
}

JournalRow parse_row(std::string_view body) {
  Fields fields(body, ',');
  const std::string_view version = fields.text();
  if (version != format_version) {
    bad_input("format version {} needs a later bfmax: this one reads version {}", quote(version),
              format_version);
  }
  JournalRow row{.what = parse_case(fields)};
  row.seed = fields.number<std::uint64_t>("seed", 0, ~std::uint64_t{0});
  row.first_trial = fields.number<std::uint64_t>("first_trial", 0, limits::trials);
  row.tally.trials = fields.number<std::uint64_t>("trials", 1, limits::trials - row.first_trial);
  row.tally.failures = fields.number<std::uint64_t>("failures", 0, row.tally.trials);
  if (row.tally.failures > 0) {
    row.last_failure = fields.number("last_failure", row.first_trial, row.end() - 1);
  } else {
    fields.text();
  }
  const std::string_view weights = fields.text();
  if (row.what.method == Method::rare) row.tally.weights = parse_weights(weights, row);
  return row;
}

// The text before the checksum, if that is right.
std::optional<std::string_view> verified(std::string_view line) {
  const std::size_t comma = line.rfind(',');
  if (comma == std::string_view::npos ||
      checksum(line.substr(0, comma)) != line.substr(comma + 1)) {
    return std::nullopt;
  }
  return line.substr(0, comma);
}

// False at the end of the stream, where `line` holds what was torn. Keeps only the start of a
// line that is too long, but counts all its bytes.
bool read_line(std::istream& stream, std::string& line, std::size_t& bytes) {
  line.clear();
  for (int c = 0; (c = stream.rdbuf()->sbumpc()) != std::char_traits<char>::eof();) {
    ++bytes;
    if (c == '\n') return true;
    if (line.size() < limits::journal_line_bytes) line += static_cast<char>(c);
  }
  return false;
}

}  // namespace

std::string journal_header() {
  return std::string(header) + "\n";
}

std::string journal_line(const JournalRow& row) {
  const Case& what = row.what;
  const std::string body =
      fmt::format("{},{},{},{},{},{},{},{},{},{},{},{},{},{},{},{},{},{}", format_version,
                  what.code.n0, what.code.r, what.code.v, what.code.t, what.length, what.row_weight,
                  what.fingerprint, name_of(what.decoder), name_of(what.method), what.iterations,
                  join(what.thresholds, " "), row.seed, row.first_trial, row.tally.trials,
                  row.tally.failures, row.last_failure ? std::to_string(*row.last_failure) : "",
                  what.method == Method::rare ? weights_text(row.tally.weights) : "");
  return body + "," + checksum(body) + "\n";
}

JournalContents parse_journal(std::istream& stream) {
  JournalContents contents;
  std::string line;
  std::size_t bytes = 0;
  const bool whole_header = read_line(stream, line, bytes);
  if (line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
  if (!whole_header && header.starts_with(line)) return contents;
  if (!whole_header || trim(line) != header) {
    bad_input("line 1 is {}: this is not a bfmax journal, or one from a later release",
              quote(line));
  }
  contents.whole_bytes = bytes;
  for (std::size_t number = 2;; ++number) {
    const bool whole = read_line(stream, line, bytes);
    const std::string_view text = trim(line);
    const auto body = verified(text);
    if (!whole && !body) return contents;
    contents.whole_bytes = bytes;
    if (body) {
      contents.rows.push_back(
          at_place(fmt::format("line {}", number), [&] { return parse_row(*body); }));
    } else if (!text.empty() && text != header) {  // journals may be concatenated
      contents.damaged_lines.push_back(number);
    }
  }
}

}  // namespace bfmax
