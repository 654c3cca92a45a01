#include "run/cluster.hpp"

#include <numeric>
#include <thread>

#include "decoder/plugin/plugin.hpp"
#include "run/messages.hpp"
#include "run/methods.hpp"
#include "support/stopwatch.hpp"

namespace bfmax {
namespace {

// A failure travels as text, so that every request gets its reply.
RankReply attempt(const std::function<std::vector<UnitResult>()>& work) {
  const Stopwatch watch;
  RankReply reply;
  try {
    reply.results = work();
  } catch (const std::exception& error) {
    reply.error = error.what();
  }
  reply.seconds = watch.seconds();
  return reply;
}

void host_plugin(Experiment& experiment, const Plugins& plugins) {
  const auto own = std::ranges::find(plugins, experiment.decoder.plugin.digest,
                                     [](const auto& plugin) { return digest_of(*plugin); });
  if (own == plugins.end()) fail("its plug-in is not the same file as that of rank 0");
  experiment.decoder.plugin = hosted(*own, experiment.code);
}

// A blocking receive would spin, and take a core from the ranks that have work.
Bytes await(Cluster& cluster, int rank) {
  while (!cluster.has_message(rank)) {
    checkpoint();
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  return cluster.receive(rank);
}

// Does rank 0's part of a request that the other ranks have been sent, and collects all replies.
std::vector<RankReply> work_with(Cluster* cluster,
                                 const std::function<std::vector<UnitResult>()>& own) {
  const int ranks = cluster != nullptr ? cluster->size() : 1;
  std::vector<RankReply> replies(1);
  try {
    const Stopwatch watch;
    replies[0] = {own(), watch.seconds()};
    for (int rank = 1; rank < ranks; ++rank) replies.push_back(decode_reply(await(*cluster, rank)));
  } catch (...) {
    const Activity::Share uninterrupted(nullptr);
    const int first = static_cast<int>(replies.size());
    for (int rank = first; rank < ranks; ++rank) cluster->send(rank, encode(Stop{}));
    for (int rank = first; rank < ranks; ++rank) await(*cluster, rank);
    throw;
  }
  for (int rank = 1; rank < ranks; ++rank) {
    if (!replies[rank].error.empty()) fail("rank {} failed: {}", rank, replies[rank].error);
  }
  return replies;
}

}  // namespace

// The other ranks are told first, so that all run their pilots at the same time.
Dispatcher::Dispatcher(const Experiment& experiment, std::uint64_t seed, Monitor& monitor,
                       Cluster* cluster)
    : cluster_(cluster), speeds_(cluster != nullptr ? cluster->size() : 1) {
  for (int rank = 1; rank < std::ssize(speeds_); ++rank)
    cluster->send(rank, encode(Assignment{experiment, seed}));
  work_with(cluster, [&] {
    pool_.emplace(row_of(experiment.method).prepare(experiment, seed, monitor));
    return std::vector<UnitResult>();
  });
}

void Dispatcher::learn_speed(int rank, UnitRange share, double seconds) {
  if (seconds < 0.02 || share.count < 16) return;  // too short to tell
  const double speed = static_cast<double>(share.count) / seconds;
  speeds_[rank] = speeds_[rank] == 0 ? speed : (speeds_[rank] + speed) / 2;
}

std::vector<UnitResult> Dispatcher::run(const Round& round) {
  const UnitRange range = round.units;
  const int ranks = static_cast<int>(speeds_.size());
  if (ranks == 1) return pool_.value().run(round);
  const bool all_measured = std::ranges::min(speeds_) > 0;
  const double total = std::accumulate(speeds_.begin(), speeds_.end(), 0.0);
  std::vector<UnitRange> shares;
  double part = 0;
  for (int rank = 0; rank < ranks; ++rank) {
    part += all_measured ? speeds_[rank] / total : 1.0 / ranks;
    const auto upto = static_cast<std::uint64_t>(part * static_cast<double>(range.count));
    const std::uint64_t end =
        rank + 1 < ranks ? range.first + std::min(upto, range.count) : range.end();
    const std::uint64_t first = shares.empty() ? range.first : shares.back().end();
    shares.push_back({first, end - first});
    if (rank > 0) cluster_->send(rank, encode(Round{round.brief, shares.back()}));
  }

  std::vector<RankReply> replies =
      work_with(cluster_, [&] { return pool_.value().run({round.brief, shares[0]}); });
  std::vector<UnitResult> results;
  for (int rank = 0; rank < ranks; ++rank) {
    learn_speed(rank, shares[rank], replies[rank].seconds);
    std::ranges::move(replies[rank].results, std::back_inserter(results));
  }
  return results;
}

void serve(Cluster& cluster, const std::function<Plugins()>& load_own_plugins) {
  std::optional<WorkerPool> pool;
  for (;;) {
    const RankRequest request = decode_request(await(cluster, 0));
    if (std::holds_alternative<Dismissal>(request)) return;
    if (std::holds_alternative<Stop>(request)) continue;
    // Rank 0 waits for each reply, so a message before that can only be a Stop.
    Monitor monitor([&](const Progress& /*progress*/) { return !cluster.has_message(0); });
    const Activity activity(monitor, "serving");
    const RankReply reply = attempt([&] {
      if (const auto* round = std::get_if<Round>(&request)) return pool.value().run(*round);
      auto [experiment, seed] = std::get<Assignment>(request);
      if (!experiment.decoder.plugin.digest.empty()) host_plugin(experiment, load_own_plugins());
      pool.emplace(row_of(experiment.method).prepare(experiment, seed, monitor));
      return std::vector<UnitResult>();
    });
    cluster.send(0, encode(reply));
  }
}

bool all_ranks_agree(Cluster& cluster, const std::string& command) {
  const Bytes own(command.begin(), command.end());
  if (cluster.rank() != 0) {
    cluster.send(0, own);
    return await(cluster, 0).at(0) == 1;
  }
  bool agree = true;
  for (int rank = 1; rank < cluster.size(); ++rank) agree = await(cluster, rank) == own && agree;
  for (int rank = 1; rank < cluster.size(); ++rank) cluster.send(rank, Bytes(1, agree ? 1 : 0));
  return agree;
}

void dismiss(Cluster& cluster) {
  for (int rank = 1; rank < cluster.size(); ++rank) cluster.send(rank, encode(Dismissal{}));
}

}  // namespace bfmax
