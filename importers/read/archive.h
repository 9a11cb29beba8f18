/* A zip archive as the workbook that it holds. */
#ifndef LW_IMPORTERS_READ_ARCHIVE_H
#define LW_IMPORTERS_READ_ARCHIVE_H

#include "importers/read/source.h"

/* The caller keeps the descriptor. NULL on failure. */
lw_source *lw_archive_open(int descriptor, lw_error *error);

#endif
