/* A source of rows of typed cells. CSV text, workbooks and calendars all fill it. */
#ifndef LW_IMPORTERS_READ_SOURCE_H
#define LW_IMPORTERS_READ_SOURCE_H

#include "base/error.h"
#include "importers/read/merged_cells.h"

typedef enum {
    LW_ROW_READ,
    LW_ROW_END,
    LW_ROW_FAILED
} lw_row_status;

/* A source can be read in several views: CSV with each separator, a workbook by each sheet. */
typedef struct lw_source lw_source;
struct lw_source {
    /* Goes to the top of a view. */
    bool (*start)(lw_source *source, size_t view, lw_error *error);
    /* Adds the next row's cells to `row`, and sets `progress`. */
    lw_row_status (*read_row)(lw_source *source, lw_error *error);
    void (*release)(lw_source *source);

    lw_strings views;     /* the separators, or the sheets' names */
    size_t shown_views;   /* the rest are hidden sheets */
    size_t *sheet_places; /* where each view is in its workbook */
    bool is_workbook;
    long day_zero;     /* the day number of serial date 0 */
    char encoding[48]; /* "" for a workbook */
    bool is_encoding_guessed;
    char separator;  /* of the view being read; 0 unless it is CSV */
    double progress; /* from 0 to 1 */
    lw_source_row row;
    lw_merged_cells merged;
    lw_strings notes, warnings; /* on how the whole file was read */
};

/* Skips empty lines. Cells are trimmed, and freed of what guards text in CSV: ="0017", '=text. */
lw_row_status lw_source_next(lw_source *source, lw_error *error);
void lw_source_close(lw_source *source);

bool lw_check_line_count(long lines, lw_error *error);

#endif
