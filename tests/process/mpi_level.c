/* Loaded in front of MPI, it provides the thread level THREAD_LEVEL, and aborts if
   another thread than the first calls MPI. */
#include <mpi.h>
#include <pthread.h>
#include <stdlib.h>

static pthread_t first_thread;

int MPI_Init_thread(int* count, char*** words, int required, int* provided) {
  const int status = PMPI_Init_thread(count, words, required, provided);
  first_thread = pthread_self();
  *provided = THREAD_LEVEL;
  return status;
}

int MPI_Iprobe(int source, int tag, MPI_Comm ranks, int* flag, MPI_Status* status) {
  if (!pthread_equal(first_thread, pthread_self())) abort();
  return PMPI_Iprobe(source, tag, ranks, flag, status);
}
