/* For the targets that read a file as a source of rows. */
#ifndef TESTS_FUZZ_SOURCE_H
#define TESTS_FUZZ_SOURCE_H

#include "base/unicode.h"
#include "fuzz/fuzz.h"
#include "importers/read/origin.h"

static inline void read_view(lw_source *source, size_t view)
{
    enum {
        MOST_ROWS = 2000 /* a few bytes can repeat a row for millions */
    };
    lw_error error;
    const bool ok = source->start(source, view, &error);
    for (int rows = 0; ok && rows < MOST_ROWS && lw_source_next(source, &error) == LW_ROW_READ;
         rows++)
        for (size_t i = 0; i < source->row.count; i++)
            require(lw_utf8_is_valid(lw_cell_text(&source->row, i)));
}

static inline void read_every_view(const char *path)
{
    lw_error error;
    lw_source *source = lw_source_open(&(lw_origin){.path = path}, &(lw_work_options){0}, &error);
    for (size_t view = 0; source && view < source->views.count; view++)
        read_view(source, view);
    lw_source_close(source);
}

#endif
