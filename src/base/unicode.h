/* UTF-8 text on its way to a terminal. */
#ifndef LW_BASE_UNICODE_H
#define LW_BASE_UNICODE_H

#include "base/text.h"

#include <stdint.h>

#define LW_REPLACEMENT_CHARACTER 0xFFFDU

/* Reads one character and moves past it. A byte that is not UTF-8 reads as U+FFFD. */
uint32_t lw_utf8_next(const char **cursor);
void lw_utf8_add(lw_text *text, uint32_t character);
bool lw_utf8_is_valid(const char *string);
bool lw_is_ascii(const char *text, size_t length);

/* True for characters that command a terminal or reorder a line. */
bool lw_is_control(uint32_t character);

/* Adds `string` with each control character spelled out, as in \x1b. All user text passes through
 * here before it reaches a terminal. */
void lw_text_add_printable(lw_text *text, const char *string);

/* Terminal cells taken by printable text. */
int lw_width(const char *string);
/* The length in bytes of the longest start of `string` that fits in `cells`. */
size_t lw_length_fitting(const char *string, int cells);

/* Adds the ASCII at *cursor that no format escapes, and moves past it. */
void lw_text_add_plain_run(lw_text *text, const char **cursor);

#endif
