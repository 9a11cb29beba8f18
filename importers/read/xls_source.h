/* A workbook of Excel 5 to 2003 (.xls) as a source. It is held in memory. */
#ifndef LW_IMPORTERS_READ_XLS_SOURCE_H
#define LW_IMPORTERS_READ_XLS_SOURCE_H

#include "importers/read/source.h"

#include <stdio.h>

/* The caller keeps the stream. NULL on failure. */
lw_source *lw_xls_source_open(FILE *stream, lw_error *error);

#endif
