#include "run/messages.hpp"

#include "run/journal/experiment_text.hpp"

namespace bfmax {
namespace {

enum class Tag : std::uint8_t { dismissal, stop, assignment, round };
enum class Held : std::uint8_t { nothing, key, matrix };

void put_code(Bytes& bytes, const Experiment& experiment) {
  const auto* matrix = std::get_if<SparseMatrix>(experiment.fixed_code.get());
  if (experiment.fixed_key() != nullptr) {
    put(bytes, Held::key);
    put_all(bytes, experiment.fixed_key()->supports);
    return;
  }
  put(bytes, matrix != nullptr ? Held::matrix : Held::nothing);
  for (int bit = 0; matrix != nullptr && bit < matrix->columns(); ++bit)
    put_all(bytes, matrix->column(bit));
}

std::shared_ptr<const FixedCode> take_code(ByteReader& reader, const CodeShape& shape) {
  const auto held = reader.take<Held>();
  if (held == Held::nothing) return nullptr;
  if (held == Held::key) {
    Key key(shape.code);
    key.supports = reader.take_all<std::vector<int>>();
    return std::make_shared<const FixedCode>(std::move(key));
  }
  std::vector<std::vector<int>> columns(shape.length);
  for (std::vector<int>& column : columns) column = reader.take_all<std::vector<int>>();
  return std::make_shared<const FixedCode>(SparseMatrix(shape.code.r, std::move(columns)));
}

}  // namespace

Bytes encode(const RankRequest& request) {
  Bytes bytes;
  put(bytes, static_cast<Tag>(request.index()));
  if (const auto* round = std::get_if<Round>(&request)) {
    put_all(bytes, round->brief);
    put(bytes, round->units);
  }
  if (const auto* assignment = std::get_if<Assignment>(&request)) {
    put_all(bytes, experiment_text(assignment->experiment));
    put(bytes, assignment->seed);
    put(bytes, assignment->experiment.engine);
    put_code(bytes, assignment->experiment);
  }
  return bytes;
}

RankRequest decode_request(const Bytes& message) {
  ByteReader reader(message);
  switch (reader.take<Tag>()) {
    case Tag::dismissal: return Dismissal{};
    case Tag::stop: return Stop{};
    case Tag::round: return Round{reader.take_all<Bytes>(), reader.take<UnitRange>()};
    case Tag::assignment: break;
  }
  const auto text = reader.take_all<std::string>();
  Fields fields(text, ',');
  Assignment assignment{read_experiment(fields), reader.take<std::uint64_t>()};
  assignment.experiment.engine = reader.take<Engine>();
  assignment.experiment.fixed_code = take_code(reader, assignment.experiment);
  return assignment;
}

Bytes encode(const RankReply& reply) {
  Bytes bytes;
  put(bytes, reply.seconds);
  put_all(bytes, reply.error);
  for (const UnitResult& result : reply.results) {
    put(bytes, result.unit);
    put_all(bytes, result.bytes);
  }
  return bytes;
}

RankReply decode_reply(const Bytes& message) {
  ByteReader reader(message);
  RankReply reply{.seconds = reader.take<double>(), .error = reader.take_all<std::string>()};
  while (!reader.done())
    reply.results.push_back({reader.take<std::uint64_t>(), reader.take_all<Bytes>()});
  return reply;
}

}  // namespace bfmax
