#include "run/messages.hpp"

#include <nlohmann/json.hpp>

namespace bfmax {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CodeParameters, n0, r, v, t)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Key, n0, r, v, supports)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Case, code, length, row_weight, fingerprint, decoder, method,
                                   iterations, thresholds)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Experiment, what, seed, engine)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(TrialRange, first, count)

namespace {

using Json = nlohmann::json;

Json code_json(const FixedCode& code) {
  if (const auto* key = std::get_if<Key>(&code)) return *key;
  const auto& matrix = std::get<SparseMatrix>(code);
  std::vector<std::vector<int>> columns;
  columns.reserve(matrix.columns());
  for (int bit = 0; bit < matrix.columns(); ++bit) {
    columns.emplace_back(matrix.column(bit).begin(), matrix.column(bit).end());
  }
  return {{"rows", matrix.rows()}, {"columns", columns}};
}

FixedCode code_from(const Json& json) {
  if (!json.contains("rows")) return json.get<Key>();
  return SparseMatrix(json.at("rows"), json.at("columns"));
}

}  // namespace

Message encode(const Request& request) {
  Json json = Json::object();
  if (const auto* range = std::get_if<TrialRange>(&request)) json = *range;
  if (std::holds_alternative<Stop>(request)) json["stop"] = true;
  if (const auto* experiment = std::get_if<Experiment>(&request)) {
    json = *experiment;
    if (experiment->fixed_code) json["code"] = code_json(*experiment->fixed_code);
  }
  return Json::to_cbor(json);
}

Request decode_request(const Message& message) {
  const Json json = Json::from_cbor(message);
  if (json.empty()) return Dismissal{};
  if (json.contains("stop")) return Stop{};
  if (!json.contains("what")) return json.get<TrialRange>();
  auto experiment = json.get<Experiment>();
  if (json.contains("code"))
    experiment.fixed_code = std::make_shared<const FixedCode>(code_from(json.at("code")));
  return experiment;
}

// Samples can be many, so they travel as they lie in memory.
Message encode(const Reply& reply) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(reply.samples.data());
  const Json samples = Json::binary(Message(bytes, bytes + reply.samples.size() * sizeof(Sample)));
  return Json::to_cbor({{"samples", samples}, {"seconds", reply.seconds}, {"error", reply.error}});
}

Reply decode_reply(const Message& message) {
  const Json json = Json::from_cbor(message);
  const Message& bytes = json.at("samples").get_binary();
  Reply reply{std::vector<Sample>(bytes.size() / sizeof(Sample)), json.at("seconds"),
              json.at("error")};
  std::ranges::copy(bytes, reinterpret_cast<std::uint8_t*>(reply.samples.data()));
  return reply;
}

}  // namespace bfmax
