// Preloaded, this kills its process at the rename whose number is in FATAL_RENAME.
#define _POSIX_C_SOURCE 200809L
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

int rename(const char* from, const char* to) {
  static long renames = 0;
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets a variable
  const char* fatal = getenv("FATAL_RENAME");
  if (fatal != NULL && ++renames == strtol(fatal, NULL, 10)) (void)raise(SIGKILL);
  return renameat(AT_FDCWD, from, AT_FDCWD, to);
}
