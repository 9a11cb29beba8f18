/* Bytes to UTF-8 text that can be read more than once. */
#ifndef LW_IMPORTERS_READ_ENCODING_H
#define LW_IMPORTERS_READ_ENCODING_H

#include "base/work.h"

#include <stdio.h>

typedef struct {
    FILE *stream; /* seekable; once decoded, valid UTF-8 with no NUL */
    long start;   /* the offset after any byte-order mark */
    long lines;
    char encoding[48];
    bool is_past_ascii;
    bool is_guessed; /* nothing in the file names its encoding, and it is not UTF-8 */
} lw_decoded;

/* Start `text` with its stream, which this may close and replace by a temporary file. The caller
 * closes it either way. A NULL encoding is detected. */
bool lw_decode(lw_decoded *text, const char *encoding, const lw_work_options *work_options,
               lw_error *error);

/* Start it as {0}. */
typedef struct {
    long lines, line_bytes;
    char previous;
} lw_line_count;

/* Fails past the limits on the number and length of lines. */
bool lw_count_lines(lw_line_count *count, const char *bytes, size_t length, lw_error *error);

#endif
