/* What an xlsx workbook says apart from its cells: its sheets, styles and shared strings. */
#ifndef LW_IMPORTERS_READ_XLSX_INDEX_H
#define LW_IMPORTERS_READ_XLSX_INDEX_H

#include "base/error.h"
#include "importers/read/cell_tables.h"

#include <zip.h>

typedef struct {
    char *name;
    char *path; /* of its part */
    bool is_hidden;
} lw_worksheet;

/* Start it as {0}. */
typedef struct {
    lw_worksheet *sheets;
    size_t sheet_count;
    long day_zero;
    bool is_exact; /* lotwise wrote it, and no spreadsheet has saved it since */
    lw_cell_tables tables;
} lw_xlsx_index;

/* Free the index even after a failure. */
bool lw_xlsx_index_read(zip_t *archive, lw_xlsx_index *index, lw_error *error);
void lw_xlsx_index_free(lw_xlsx_index *index);

/* Gathers a string from its runs of text, for shared and inline strings alike. Start it as {0}. */
typedef struct {
    lw_text text;
    bool is_in_text, is_in_phonetics;
} lw_rich_text;

void lw_rich_text_element(lw_rich_text *string, const char *name, bool opens);
void lw_rich_text_add(lw_rich_text *string, const char *bytes, size_t length);
/* Turns each _x000D_ into its character. */
void lw_rich_text_finish(lw_rich_text *string);

#endif
