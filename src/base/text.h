/* Strings: bounded formatting, owned copies and a growing buffer. */
#ifndef LW_BASE_TEXT_H
#define LW_BASE_TEXT_H

#include "base/macros.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* A buffer that grows. Start it as {0}. */
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} lw_text;

void lw_text_add_bytes(lw_text *text, const char *bytes, size_t length);
void lw_text_add(lw_text *text, const char *string);
void lw_text_add_char(lw_text *text, char character);
void lw_text_repeat(lw_text *text, const char *string, int times);
void lw_text_printf(lw_text *text, const char *format, ...) LW_PRINTF(2, 3);
void lw_text_vprintf(lw_text *text, const char *format, va_list arguments) LW_PRINTF(2, 0);
/* Adds `separator` unless the buffer is empty, then `item`. */
void lw_text_join(lw_text *text, const char *separator, const char *item);
void lw_text_truncate(lw_text *text, size_t length);
/* Never NULL. */
const char *lw_text_string(const lw_text *text);
/* Hands the string to the caller and leaves the buffer empty. */
char *lw_text_take(lw_text *text);
void lw_text_free(lw_text *text);

/* A list of owned strings. Start it as {0}. */
typedef struct {
    char **items;
    size_t count;
} lw_strings;

void lw_strings_add(lw_strings *list, const char *string);
bool lw_strings_has(const lw_strings *list, const char *string);
void lw_strings_add_once(lw_strings *list, const char *string);
/* The trimmed, non-empty parts of `string` between any of the `separators`. */
lw_strings lw_split(const char *string, const char *separators);
void lw_strings_free(lw_strings *list);

/* Like snprintf, but a text that is too long is cut between UTF-8 characters. */
void lw_format(char *buffer, size_t size, const char *format, ...) LW_PRINTF(3, 4);
void lw_copy_into(char *buffer, size_t size, const char *string);

/* FNV-1a. Stored fingerprints depend on it. */
#define LW_HASH_START 0xCBF29CE484222325U
uint64_t lw_hash(uint64_t hash, const char *string);
void lw_vformat(char *buffer, size_t size, const char *format, va_list arguments) LW_PRINTF(3, 0);

char *lw_printf(const char *format, ...) LW_PRINTF(1, 2);
/* NULL for NULL. */
char *lw_copy(const char *string);
/* Frees *slot and puts a copy of `string`, which may be NULL or part of *slot, in its place. */
void lw_replace(char **slot, const char *string);
/* Removes white space from both ends, in place. */
char *lw_trim(char *string);

/* These treat NULL as "". */
static inline bool lw_is_empty(const char *string)
{
    return !string || !*string;
}

static inline bool lw_equal(const char *left, const char *right)
{
    left = left ? left : "";
    right = right ? right : "";
    return *left == *right && strcmp(left, right) == 0;
}

bool lw_equal_ignoring_case(const char *left, const char *right);
static inline const char *lw_or(const char *string, const char *fallback)
{
    return lw_is_empty(string) ? fallback : string;
}

static inline bool lw_starts_with(const char *string, const char *prefix)
{
    while (*prefix && *prefix == *string) {
        prefix++;
        string++;
    }
    return !*prefix;
}

/* Whether `list`, whose entries are joined by bars, has `word`, ignoring ASCII case. */
bool lw_is_one_of(const char *word, const char *list);

/* ASCII only, whatever the locale. */
static inline bool lw_is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline char lw_lower(char character)
{
    return (char)(character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character);
}

static inline bool lw_is_letter(char character)
{
    return lw_lower(character) >= 'a' && lw_lower(character) <= 'z';
}

const char *lw_plural(double count);

/* Finds the likeliest meaning of a mistyped word: start it as {word}, offer every candidate, and
 * read `best`, which stays NULL if none is close. */
typedef struct {
    const char *word;
    const char *best;
    size_t distance;
} lw_suggestion;

void lw_suggest(lw_suggestion *suggestion, const char *candidate);

#endif
