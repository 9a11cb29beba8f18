/* Opens a file, a pipe or a string as the source that its content calls for. */
#ifndef LW_IMPORTERS_READ_ORIGIN_H
#define LW_IMPORTERS_READ_ORIGIN_H

#include "base/work.h"
#include "importers/read/source.h"

typedef struct {
    const char *path;     /* "-" is standard input */
    const char *content;  /* if set, read this in place of a file */
    const char *encoding; /* an iconv name; NULL detects it */
    char separator;       /* 0 tries each */
} lw_origin;

/* NULL on failure. A pipe, or text that is not UTF-8, goes through a temporary file. */
lw_source *lw_source_open(const lw_origin *origin, const lw_work_options *work_options,
                          lw_error *error);

#endif
