/* Writes reports and long tables to a stream in any format, and checks every write. */
#ifndef LW_OUTPUT_WRITER_H
#define LW_OUTPUT_WRITER_H

#include "output/csv.h"
#include "output/grid.h"

#include <stdio.h>

/* Start it with the first five fields. */
typedef struct {
    FILE *stream;
    lw_format_kind format;
    int width; /* for tables; 0 wraps nothing */
    bool is_unicode;
    bool is_terminal; /* then even CSV has its control characters spelled out */
    bool has_started;
    size_t row_count;
    int failure; /* the errno of the first write that failed */
    lw_grid grid;
} lw_writer;

bool lw_write_report(lw_writer *writer, const lw_report *report, lw_error *error);

/* Writes the rows that `table` holds now, and empties it for the next part. */
bool lw_write_rows(lw_writer *writer, lw_table *table, lw_error *error);
/* Writes the last part, and closes the table. */
bool lw_write_last_rows(lw_writer *writer, lw_table *table, lw_error *error);

/* For CSV and JSON, the two halves of writing a row, so that threads can share the encoding. */
void lw_encode_row(const lw_writer *writer, const lw_table *table, size_t row, lw_text *text);
void lw_write_encoded_row(lw_writer *writer, const lw_table *table, const char *encoded);

void lw_writer_free(lw_writer *writer);

#endif
