/* Dates as files give them: ISO, day first, month first or with a named month; any time is dropped.
 */
#ifndef LW_IMPORTERS_DATES_H
#define LW_IMPORTERS_DATES_H

#include "base/date.h"
#include "base/error.h"

/* The order that this cell proves: 'd' day first, 'm' month first, or 0. */
char lw_date_evidence(const char *cell);

/* `order` is the file's, or 0 if that is unknown; then a cell such as 03/04/2026 is refused. */
bool lw_date_read(const char *cell, char order, lw_date *date, lw_error *error);

#endif
