/* An iCalendar file (.ics) as a source with the columns date, end and event. */
#ifndef LW_IMPORTERS_READ_ICS_SOURCE_H
#define LW_IMPORTERS_READ_ICS_SOURCE_H

#include "base/work.h"
#include "importers/read/source.h"

#include <stdio.h>

/* By the first bytes of a file, with a NUL after them. */
bool lw_is_ics(const char *head);

/* The caller keeps the stream. A NULL encoding is detected. NULL on failure. */
lw_source *lw_ics_source_open(FILE *stream, const char *encoding,
                              const lw_work_options *work_options, lw_error *error);

#endif
