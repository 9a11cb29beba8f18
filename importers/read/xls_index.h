/* What an .xls workbook says before its sheets: their names, its styles and its shared strings. */
#ifndef LW_IMPORTERS_READ_XLS_INDEX_H
#define LW_IMPORTERS_READ_XLS_INDEX_H

#include "importers/read/cell_tables.h"
#include "importers/read/source.h"

/* Start it as {0}. */
typedef struct {
    unsigned code_page; /* as in lw_xls_record */
    lw_cell_tables tables;
} lw_xls_index;

/* Gives the source its day zero and its sheets, each placed by its offset in the stream. Free the
 * tables even after a failure. */
bool lw_xls_index_read(const lw_text *stream, lw_xls_index *index, lw_source *source,
                       lw_error *error);

#endif
