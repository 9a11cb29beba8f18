/* What the libFuzzer targets share. tests/fuzz/run builds and runs them. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(int condition)
{
    if (!condition)
        abort();
}

/* The input up to its first NUL, in memory of its own exact size. */
static inline char *as_string(const uint8_t *data, size_t size)
{
    return lw_allocated(strndup((const char *)data, size));
}

#endif
