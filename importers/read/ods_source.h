/* An OpenDocument spreadsheet (.ods) as a source. Only its merges are held in memory. */
#ifndef LW_IMPORTERS_READ_ODS_SOURCE_H
#define LW_IMPORTERS_READ_ODS_SOURCE_H

#include "importers/read/source.h"

#include <zip.h>

/* Takes over the archive. NULL on failure. */
lw_source *lw_ods_source_open(zip_t *archive, lw_error *error);

#endif
