/* Bytes to UTF-8 text that can be read more than once. */
#ifndef LW_IMPORTERS_SOURCE_H
#define LW_IMPORTERS_SOURCE_H

#include "base/work.h"

#include <stdio.h>

/* Limits on any file, well above real use. */
#define LW_MAX_LINES 10000000L
#define LW_MAX_LINE_BYTES (16L << 20)
#define LW_MAX_FIELD_BYTES (1L << 20)
#define LW_MAX_COLUMNS 1000

typedef struct {
    const char *path;     /* "-" is standard input */
    const char *content;  /* if set, read this in place of a file */
    const char *encoding; /* an iconv name; NULL detects it */
} lw_origin;

typedef struct {
    FILE *stream; /* seekable, valid UTF-8, no NUL */
    long start;   /* the offset after any byte-order mark */
    long lines;
    char encoding[48];
    bool is_guessed; /* nothing in the file names its encoding, and it is not UTF-8 */
} lw_source;

/* A pipe, or text in another encoding, goes through a temporary file. */
bool lw_source_open(lw_source *source, const lw_origin *origin, const lw_effort *effort,
                    lw_error *error);
void lw_source_close(lw_source *source);

#endif
