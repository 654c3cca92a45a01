/* Marks secrets as undefined, so that Valgrind or MemorySanitizer reports any branch or address
 * that depends on one. The export's own files get it too, by -include. */
#ifndef BFMAX_TAINT_H
#define BFMAX_TAINT_H

#include <stddef.h>
#include <stdint.h>

#if defined(FOR_VALGRIND)
#include <valgrind/memcheck.h>
#define MARK_SECRET(address, bytes) (void)VALGRIND_MAKE_MEM_UNDEFINED(address, bytes)
#define MARK_PUBLIC(address, bytes) (void)VALGRIND_MAKE_MEM_DEFINED(address, bytes)
#elif defined(FOR_THE_SANITIZER)
#include <sanitizer/msan_interface.h>
#define MARK_SECRET __msan_poison
#define MARK_PUBLIC __msan_unpoison
#else
#define MARK_SECRET(address, bytes)
#define MARK_PUBLIC(address, bytes)
#endif

#define BFMAX_DECLASSIFY MARK_PUBLIC

#endif
