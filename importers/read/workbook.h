/* An xlsx workbook as a source. Only its shared strings and styles are held in memory. */
#ifndef LW_IMPORTERS_READ_WORKBOOK_H
#define LW_IMPORTERS_READ_WORKBOOK_H

#include "importers/read/source.h"

/* About a million rows of twelve columns. */
#define LW_MAX_UNPACKED_MIB 512

#define LW_ENCRYPTED_WORKBOOK                                                                      \
    "it is an encrypted workbook; open it, and save it as .xlsx or CSV with no password"

/* The caller keeps the descriptor. NULL on failure. */
lw_source *lw_workbook_open(int descriptor, lw_error *error);

bool lw_check_unpacked_size(double bytes, lw_error *error);

#endif
