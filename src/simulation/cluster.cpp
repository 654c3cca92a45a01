#include "simulation/cluster.hpp"

#include <numeric>

#include "simulation/messages.hpp"
#include "simulation/plain.hpp"
#include "simulation/rare/pilot.hpp"
#include "support/parallel.hpp"
#include "support/stopwatch.hpp"

namespace bfmax {
namespace {

// The other ranks are told first, so that all run their pilots at the same time.
WorkerFactory announce(const Experiment& experiment, Monitor& monitor, Cluster* cluster,
                       int threads) {
  if (cluster != nullptr) {
    const Message message = encode(Assignment{experiment, threads});
    for (int rank = 1; rank < cluster->size(); ++rank) cluster->send(rank, message);
  }
  return workers_for(experiment, monitor);
}

// A failure travels as text, so that every request gets its reply.
template <typename Work>
Reply attempt(const Work& work) {
  const Stopwatch watch;
  Reply reply;
  try {
    reply.samples = work();
  } catch (const std::exception& error) {
    reply.error = error.what();
  }
  reply.seconds = watch.seconds();
  return reply;
}

// Returns the first request that is not a range of trials.
Request serve_assignment(Cluster& cluster, const Experiment& experiment) {
  std::optional<WorkerPool> pool;
  const Reply preparation = attempt([&] {
    Monitor monitor;
    pool.emplace(workers_for(experiment, monitor));
    return std::vector<Sample>();
  });
  for (;;) {
    Request request = decode_request(cluster.receive(0));
    const auto* range = std::get_if<TrialRange>(&request);
    if (range == nullptr) return request;
    cluster.send(0, encode(pool ? attempt([&] { return pool->run(*range); }) : preparation));
  }
}

}  // namespace

WorkerFactory workers_for(const Experiment& experiment, Monitor& monitor) {
  return experiment.what.method == Method::rare ? rare_workers(experiment, monitor)
                                                : plain_workers(experiment);
}

Dispatcher::Dispatcher(const Experiment& experiment, Monitor& monitor, Cluster* cluster,
                       int threads)
    : cluster_(cluster),
      speeds_(cluster != nullptr ? cluster->size() : 1),
      pool_(announce(experiment, monitor, cluster, threads)) {}

void Dispatcher::learn_speed(int rank, TrialRange share, double seconds) {
  if (seconds < 0.02 || share.count < 16) return;  // too short to tell
  const double speed = static_cast<double>(share.count) / seconds;
  speeds_[rank] = speeds_[rank] == 0 ? speed : (speeds_[rank] + speed) / 2;
}

std::vector<Sample> Dispatcher::run(TrialRange range) {
  const int ranks = static_cast<int>(speeds_.size());
  if (ranks == 1) return pool_.run(range);
  const bool all_measured = std::ranges::min(speeds_) > 0;
  const double total = std::accumulate(speeds_.begin(), speeds_.end(), 0.0);
  std::vector<TrialRange> shares;
  double part = 0;
  for (int rank = 0; rank < ranks; ++rank) {
    part += all_measured ? speeds_[rank] / total : 1.0 / ranks;
    const auto upto = static_cast<std::uint64_t>(part * static_cast<double>(range.count));
    const std::uint64_t end =
        rank + 1 < ranks ? range.first + std::min(upto, range.count) : range.end();
    const std::uint64_t first = shares.empty() ? range.first : shares.back().end();
    shares.push_back({first, end - first});
    if (rank > 0) cluster_->send(rank, encode(shares.back()));
  }

  std::vector<Reply> replies{attempt([&] { return pool_.run(shares[0]); })};
  for (int rank = 1; rank < ranks; ++rank) replies.push_back(decode_reply(cluster_->receive(rank)));
  std::vector<Sample> samples;
  for (int rank = 0; rank < ranks; ++rank) {
    const Reply& reply = replies[rank];
    if (!reply.error.empty()) fail("rank {} failed: {}", rank, reply.error);
    learn_speed(rank, shares[rank], reply.seconds);
    samples.insert(samples.end(), reply.samples.begin(), reply.samples.end());
  }
  return samples;
}

void serve(Cluster& cluster) {
  Request request = decode_request(cluster.receive(0));
  while (const auto* next = std::get_if<Assignment>(&request)) {
    const Assignment assignment = *next;
    with_threads(assignment.threads,
                 [&] { request = serve_assignment(cluster, assignment.experiment); });
  }
}

void dismiss(Cluster& cluster) {
  for (int rank = 1; rank < cluster.size(); ++rank) cluster.send(rank, encode(Dismissal{}));
}

}  // namespace bfmax
