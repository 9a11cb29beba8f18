/* JSON strings. */
#ifndef LW_BASE_JSON_H
#define LW_BASE_JSON_H

#include "base/text.h"

/* Adds `string` in quotes. Control characters are escaped, so the result is safe on a terminal. */
void lw_text_add_json(lw_text *text, const char *string);

#endif
