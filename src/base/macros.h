/* Macros that every file may use. */
#ifndef LW_BASE_MACROS_H
#define LW_BASE_MACROS_H

#include <stdbool.h>
#include <stddef.h>

#define LW_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
/* Before a short loop of fixed length, in the innermost arithmetic. */
#define LW_UNROLLED _Pragma("GCC unroll 16")
/* For its functions that take large values, which the compiler would rather pass through memory. */
#define LW_INLINED inline __attribute__((always_inline))
#define LW_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#endif
