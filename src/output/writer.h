/* Writes reports and long tables to a stream in any format, and checks every write. */
#ifndef LW_OUTPUT_WRITER_H
#define LW_OUTPUT_WRITER_H

#include "base/error.h"
#include "output/grid.h"
#include "output/report.h"

#include <stdio.h>

typedef struct lw_writer lw_writer;

typedef struct {
    const char *name;
    const char *extension; /* may be NULL */
    bool is_for_people;    /* it has the titled columns and the sentences, and not the keyed ones */

    void (*put_report)(lw_writer *writer, const lw_report *report);
    /* A format whose rows depend on each other, as aligned columns do, has only this. */
    void (*put_rows)(lw_writer *writer, const lw_table *table);
    /* Any other encodes a row on its own, on any thread, and then puts it. */
    void (*encode_row)(const lw_writer *writer, const lw_table *table, size_t row, lw_text *text);
    void (*put_row)(lw_writer *writer, const char *encoded);
    /* The rest may be NULL. */
    void (*open_table)(lw_writer *writer, const lw_table *table);
    void (*close_table)(lw_writer *writer);
    void (*discard)(lw_writer *writer); /* frees the state of a table that was never closed */
    const char *ending;
} lw_output_format;

/* Start it with the first five fields. */
struct lw_writer {
    FILE *stream;
    const lw_output_format *format;
    int width; /* for tables; 0 wraps nothing */
    bool is_unicode;
    bool is_terminal; /* then even CSV has its control characters spelled out */
    bool has_started;
    size_t row_count;
    int failure;             /* the errno of the first write that failed */
    bool is_scratch_failure; /* it was a temporary file that failed */
    lw_grid grid;
    void *state; /* the format's own */
};

bool lw_write_report(lw_writer *writer, const lw_report *report, lw_error *error);

/* Writes the rows that `table` holds now, and empties it for the next part. */
bool lw_write_rows(lw_writer *writer, lw_table *table, lw_error *error);
/* Writes the last part, and closes the table. */
bool lw_write_last_rows(lw_writer *writer, lw_table *table, lw_error *error);

/* Writes what the format's encode_row gave. */
void lw_write_encoded_row(lw_writer *writer, const lw_table *table, const char *encoded);

void lw_writer_free(lw_writer *writer);

/* For the formats. A failure sticks to the writer. */
void lw_writer_put(lw_writer *writer, const char *text);
void lw_writer_put_table(lw_writer *writer, const lw_table *table);
void lw_writer_put_data(lw_writer *writer, const lw_report *report);

#endif
