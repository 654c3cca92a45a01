#include "cli/programs/launch.hpp"

#include <cstdlib>

#include "support/errors.hpp"
#include "support/text.hpp"

#ifdef BFMAX_WITH_MPI
#include <mpi.h>

#include <thread>
#endif

namespace bfmax::cli {
namespace {

// As Open MPI, MPICH and srun tell it. A batch script alone sets none of these.
int launched_processes() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): there is one thread so far
    if (const char* value = std::getenv(name)) return parse_exact<int>(value).value_or(1);
  }
  return 1;
}

#ifdef BFMAX_WITH_MPI
// An MPI error ends all ranks, which is the default. The journal then holds what was done.
class MpiRanks final : public Ranks {
 public:
  MpiRanks() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  MpiRanks(const MpiRanks&) = delete;
  MpiRanks& operator=(const MpiRanks&) = delete;
  ~MpiRanks() override { MPI_Finalize(); }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }

  void send(int rank, const Message& message) override {
    MPI_Send(message.data(), static_cast<int>(message.size()), MPI_BYTE, rank, 0, MPI_COMM_WORLD);
  }

  // A blocking receive would spin, and take a core from the ranks that have work.
  Message receive(int rank) override {
    MPI_Status status;
    for (int arrived = 0;; std::this_thread::sleep_for(std::chrono::microseconds(200))) {
      MPI_Iprobe(rank, 0, MPI_COMM_WORLD, &arrived, &status);
      if (arrived != 0) break;
    }
    int bytes = 0;
    MPI_Get_count(&status, MPI_BYTE, &bytes);
    Message message(bytes);
    MPI_Recv(message.data(), bytes, MPI_BYTE, rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
  }

 private:
  int rank_ = 0;
  int size_ = 1;
};
#endif

}  // namespace

std::unique_ptr<Ranks> join_launch() {
  const int processes = launched_processes();
  if (processes <= 1) return nullptr;
#ifdef BFMAX_WITH_MPI
  auto ranks = std::make_unique<MpiRanks>();
  if (ranks->size() == 1) {
    fail(
        "the launcher started {} processes, but MPI sees one: use the mpirun of the MPI that bfmax "
        "was built with, or srun --mpi=pmix",
        processes);
  }
  return ranks;
#else
  fail("the launcher started {} processes, but this bfmax was built without MPI", processes);
#endif
}

}  // namespace bfmax::cli
