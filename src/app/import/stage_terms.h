/* Reads a file of terms into the staging tables. One thread reads rows while another stages those
 * before them. */
#ifndef LW_APP_IMPORT_STAGE_TERMS_H
#define LW_APP_IMPORT_STAGE_TERMS_H

#include "importers/currency_marks.h"
#include "store/store.h"

/* Call it within a transaction. Bad rows are recorded in the sheet, and the others counted. */
bool lw_stage_terms(lw_store *store, lw_sheet *sheet, lw_currency_marks *marks, long *good_rows,
                    lw_error *error);

#endif
