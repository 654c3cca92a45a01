#include "estimators/splitting/worker.hpp"

namespace bfmax::splitting {
namespace {

enum class Task : std::uint8_t { search, stretch, road };

class ChainWorker final : public Worker {
 public:
  ChainWorker(const Experiment& experiment, std::uint64_t seed, std::unique_ptr<Worker> of_the_road)
      : experiment_(experiment),
        seed_(seed),
        ladders_(ladders_of(experiment)),
        chain_(experiment, ladders_),
        of_the_road_(std::move(of_the_road)) {}

  void begin(const Bytes& brief) override {
    ByteReader reader(brief);
    task_ = reader.take<Task>();
    name_ = reader.take<RoundName>();
    if (task_ == Task::road) return of_the_road_->begin(reader.take_all<Bytes>());
    if (task_ == Task::search) {
      ways_ = reader.take_all<std::vector<Way>>();
      log2_scale_ = reader.take<double>();
      return;
    }
    stretch_ = reader.take<Stretch>();
    for (starts_.clear(); !reader.done();) starts_.push_back(take_state(reader));
  }

  Bytes run(std::uint64_t unit) override {
    if (task_ == Task::road) return of_the_road_->run(unit);
    RandomStream random = name_.stream(seed_, experiment_.code, unit);
    Bytes bytes;
    if (task_ == Task::search) {
      Oracle judge(experiment_);
      const Ladder& ladder = ladder_of(ladders_, ways_.at(unit));
      const Search search{ladder.way, find_start(experiment_, ladder, log2_scale_, judge, random)};
      put(bytes, SearchResult{search, judge.take_work()});
      return bytes;
    }
    const Haul haul = chain_.run(stretch_, stretch_.is_entry ? State() : starts_.at(unit), random);
    put(bytes, haul.weight);
    put_state(bytes, haul.pick);
    put_all(bytes, haul.shares);
    put(bytes, haul.diagnostics);
    put(bytes, haul.work);
    return bytes;
  }

 private:
  Experiment experiment_;
  std::uint64_t seed_;
  std::vector<Ladder> ladders_;
  Particle chain_;
  std::unique_ptr<Worker> of_the_road_;
  Task task_ = Task::search;
  RoundName name_;
  std::vector<Way> ways_;
  double log2_scale_ = 0;
  Stretch stretch_;
  std::vector<State> starts_;
};

Round round_of(Task task, RoundName name, std::size_t units) {
  Round round{.units = {0, units}};
  put(round.brief, task);
  put(round.brief, name);
  return round;
}

}  // namespace

Round search_round(RoundName name, std::span<const Way> ways, double log2_scale) {
  Round round = round_of(Task::search, name, ways.size());
  put_all(round.brief, ways);
  put(round.brief, log2_scale);
  return round;
}

SearchResult read_search(const UnitResult& result) {
  return ByteReader(result.bytes).take<SearchResult>();
}

Round stretch_round(RoundName name, const Stretch& stretch, std::span<const State> chains,
                    int count) {
  Round round = round_of(Task::stretch, name, stretch.is_entry ? count : chains.size());
  put(round.brief, stretch);
  for (const State& state : chains) put_state(round.brief, state);
  return round;
}

Haul read_haul(const UnitResult& result) {
  ByteReader reader(result.bytes);
  return {reader.take<double>(), take_state(reader), reader.take_all<std::vector<CellShare>>(),
          reader.take<Diagnostics>(), reader.take<Work>()};
}

Round road_round(const Round& round) {
  Round marked = round_of(Task::road, {}, round.units.count);
  put_all(marked.brief, round.brief);
  return marked;
}

std::unique_ptr<Worker> make_worker(const Experiment& experiment, std::uint64_t seed,
                                    std::unique_ptr<Worker> of_the_road) {
  return std::make_unique<ChainWorker>(experiment, seed, std::move(of_the_road));
}

}  // namespace bfmax::splitting
