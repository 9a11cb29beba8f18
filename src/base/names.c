#include "base/names.h"

#include "base/memory.h"
#include "base/text.h"
#include "base/unicode.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

static bool is_ascii(const char *text)
{
    return lw_is_ascii(text, strlen(text));
}

/* Text that is not UTF-8 comes back as it is. */
static char *mapped(const char *text, utf8proc_option_t options)
{
    if (is_ascii(text))
        return lw_copy(text);
    utf8proc_uint8_t *result = NULL;
    const utf8proc_ssize_t length = utf8proc_map((const utf8proc_uint8_t *)text, 0, &result,
                                                 UTF8PROC_NULLTERM | UTF8PROC_STABLE | options);
    return length >= 0 || length == UTF8PROC_ERROR_NOMEM ? lw_allocated(result) : lw_copy(text);
}

/* `sequence` is longer than one byte, so this works in place. */
static void replace_all(char *text, const char *sequence, char replacement)
{
    const size_t length = strlen(sequence);
    char *to = strstr(text, sequence);
    if (!to)
        return;
    for (const char *from = to; *from; to++) {
        const bool matches = *from == *sequence && lw_starts_with(from, sequence);
        *to = *from;
        if (matches)
            *to = replacement;
        from += matches ? length : 1;
    }
    *to = '\0';
}

/* In place: lower-case ASCII, with single spaces between the words. */
static char *tidied(char *key)
{
    char *to = key;
    for (const char *from = lw_trim(key); *from; from++)
        if (from[0] != ' ' || from[1] != ' ')
            *to++ = lw_lower(*from);
    *to = '\0';
    return key;
}

char *lw_name_key(const char *name)
{
    char *key = mapped(lw_or(name, ""),
                       UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
    /* Turkish pairs a dotless i with I, and i with a dotted I. */
    replace_all(key, "\u0131", 'i');
    replace_all(key, "i\u0307", 'i');
    return tidied(key);
}

/* Through the capital, so that both of Greek's small sigmas give one. */
static utf8proc_int32_t small_letter(utf8proc_int32_t letter, void *unused)
{
    enum {
        DOTLESS_I = 0x131
    };
    (void)unused;
    return letter == DOTLESS_I ? letter : utf8proc_tolower(utf8proc_toupper(letter));
}

char *lw_spelling_key(const char *name)
{
    char *plain = mapped(lw_or(name, ""), UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_IGNORE);
    utf8proc_uint8_t *small = NULL;
    if (!is_ascii(plain) && utf8proc_map_custom((const utf8proc_uint8_t *)plain, 0, &small,
                                                UTF8PROC_NULLTERM, small_letter, NULL) >= 0) {
        free(plain);
        plain = (char *)small;
    }
    return tidied(plain);
}

/* Apart from case and white space, which is all that the key of an ASCII name changes. */
static bool differ_in_letters(const char *left, const char *right)
{
    for (;; left++, right++) {
        while (*left && *left <= ' ')
            left++;
        while (*right && *right <= ' ')
            right++;
        if (!*left || lw_lower(*left) != lw_lower(*right))
            return *left || *right;
    }
}

bool lw_is_same_name(const char *left, const char *right)
{
    if (lw_equal(left, right))
        return true;
    if (is_ascii(lw_or(left, "")) && is_ascii(lw_or(right, "")) &&
        differ_in_letters(lw_or(left, ""), lw_or(right, "")))
        return false;
    char *left_key = lw_name_key(left);
    char *right_key = lw_name_key(right);
    const bool is_same = lw_equal(left_key, right_key);
    free(left_key);
    free(right_key);
    return is_same;
}

char *lw_name_composed(const char *name)
{
    char *composed = mapped(name, UTF8PROC_COMPOSE);
    replace_all(composed, "\u00A0", ' ');
    return composed;
}

char *lw_name_unaccented(const char *name)
{
    return mapped(name, UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_IGNORE | UTF8PROC_STRIPMARK);
}
