/* Guesses the legacy code page of text that is not UTF-8. */
#ifndef LW_IMPORTERS_READ_CODE_PAGE_H
#define LW_IMPORTERS_READ_CODE_PAGE_H

#include <stdbool.h>
#include <stdio.h>

#define LW_USUAL_CODE_PAGE "Windows-1252"

/* Reads the stream to its end. Returns a name for iconv, or NULL if part of the text is UTF-8. */
const char *lw_guess_code_page(FILE *stream);
/* For valid UTF-8 that is not all ASCII: whether it reads better as Windows-1252. */
bool lw_is_utf8_by_chance(FILE *stream);

#endif
