/* An xlsx workbook as a source. Only its shared strings, styles and merges are held in memory. */
#ifndef LW_IMPORTERS_READ_XLSX_SOURCE_H
#define LW_IMPORTERS_READ_XLSX_SOURCE_H

#include "importers/read/source.h"

#include <zip.h>

/* Takes over the archive. NULL on failure. */
lw_source *lw_xlsx_source_open(zip_t *archive, lw_error *error);

#endif
