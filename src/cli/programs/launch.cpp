#include "cli/programs/launch.hpp"

#include <cstdlib>

#include "cli/signals.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

#ifdef BFMAX_WITH_MPI
#include <mpi.h>
#include <thread>
#endif

namespace bfmax::cli {
namespace {

std::string_view variable(const char* name) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): there is one thread so far
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

// As Open MPI, MPICH and srun tell it. A batch script alone sets none of these.
constexpr const char* open_mpi_size = "OMPI_COMM_WORLD_SIZE";
int launched_processes() {
  for (const char* name : {open_mpi_size, "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (!variable(name).empty()) return parse_exact<int>(variable(name)).value_or(1);
  }
  return 1;
}

#ifdef BFMAX_WITH_MPI
// An MPI error ends all ranks, which is the default. The journal then holds what was done.
class MpiRanks final : public Cluster {
 public:
  MpiRanks() {
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &thread_level_);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  MpiRanks(const MpiRanks&) = delete;
  MpiRanks& operator=(const MpiRanks&) = delete;
  ~MpiRanks() override { MPI_Finalize(); }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }

  [[nodiscard]] bool allows_threads() const { return thread_level_ >= MPI_THREAD_FUNNELED; }

  void send(int rank, const Bytes& message) override {
    MPI_Send(message.data(), static_cast<int>(message.size()), MPI_BYTE, rank, 0, MPI_COMM_WORLD);
  }

  [[nodiscard]] bool has_message(int rank) override {
    // This is the one call that other threads make. Where they may not, the first one notices
    // later.
    if (thread_level_ < MPI_THREAD_SERIALIZED && std::this_thread::get_id() != first_thread_)
      return false;
    int arrived = 0;
    MPI_Iprobe(rank, 0, MPI_COMM_WORLD, &arrived, MPI_STATUS_IGNORE);
    return arrived != 0;
  }

  Bytes receive(int rank) override {
    MPI_Status status;
    MPI_Probe(rank, 0, MPI_COMM_WORLD, &status);
    int bytes = 0;
    MPI_Get_count(&status, MPI_BYTE, &bytes);
    Bytes message(bytes);
    MPI_Recv(message.data(), bytes, MPI_BYTE, rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
  }

 private:
  int rank_ = 0;
  int size_ = 1;
  int thread_level_ = MPI_THREAD_SINGLE;
  std::thread::id first_thread_ = std::this_thread::get_id();
};
#endif

}  // namespace

bool is_under_open_mpi() {
  return !variable(open_mpi_size).empty();
}

Launch join_launch() {
  const int processes = launched_processes();
  if (processes <= 1 || !variable("BFMAX_NO_MPI").empty()) return {};
#ifdef BFMAX_WITH_MPI
  auto ranks = std::make_unique<MpiRanks>();
  install_signal_handlers();  // MPI may have put in its own
  if (ranks->size() > 1 && !ranks->allows_threads())
    return {std::move(ranks),
            "this MPI allows no threads, so each rank runs on one: start a rank for each core",
            true};
  if (ranks->size() > 1) return {.cluster = std::move(ranks)};
  const char* cause =
      "MPI sees one; to share the work, use srun --mpi=pmix, or the mpirun of the MPI that bfmax "
      "was built with";
#else
  const char* cause = "this bfmax was built without MPI";
#endif
  return {.warning = fmt::format("running alone: the launcher started {} processes, but {}. Give "
                                 "--no-mpi or set BFMAX_NO_MPI=1 if that is what you want",
                                 processes, cause)};
}

}  // namespace bfmax::cli
