#include "base/text.h"

#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void reserve(lw_text *text, size_t extra)
{
    if (text->bytes && text->length + extra < text->capacity)
        return;
    text->capacity = 2 * (text->length + extra) + 16;
    text->bytes = lw_resize(text->bytes, text->capacity, 1);
}

void lw_text_add_bytes(lw_text *text, const char *bytes, size_t length)
{
    reserve(text, length);
    if (length)
        memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void lw_text_add(lw_text *text, const char *string)
{
    lw_text_add_bytes(text, string, strlen(string));
}

void lw_text_add_char(lw_text *text, char character)
{
    reserve(text, 1);
    text->bytes[text->length++] = character;
    text->bytes[text->length] = '\0';
}

void lw_text_repeat(lw_text *text, const char *string, int times)
{
    const size_t length = strlen(string);
    if (times <= 0)
        return;
    reserve(text, length * (size_t)times);
    for (int i = 0; i < times; i++)
        for (size_t j = 0; j < length; j++)
            text->bytes[text->length++] = string[j];
    text->bytes[text->length] = '\0';
}

void lw_text_vprintf(lw_text *text, const char *format, va_list arguments)
{
    char brief[256]; /* most fit, and are then formatted only once */
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(brief, sizeof brief, format, again);
    va_end(again);
    if (length < 0)
        return;
    if ((size_t)length < sizeof brief) {
        lw_text_add_bytes(text, brief, (size_t)length);
        return;
    }
    reserve(text, (size_t)length);
    vsnprintf(text->bytes + text->length, (size_t)length + 1, format, arguments);
    text->length += (size_t)length;
}

void lw_text_printf(lw_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    lw_text_vprintf(text, format, arguments);
    va_end(arguments);
}

void lw_text_join(lw_text *text, const char *separator, const char *item)
{
    if (text->length)
        lw_text_add(text, separator);
    lw_text_add(text, item);
}

void lw_text_truncate(lw_text *text, size_t length)
{
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

const char *lw_text_string(const lw_text *text)
{
    return text->bytes ? text->bytes : "";
}

char *lw_text_take(lw_text *text)
{
    char *string = text->bytes ? text->bytes : lw_allocate(1, 1);
    *text = (lw_text){0};
    return string;
}

void lw_text_free(lw_text *text)
{
    free(text->bytes);
    *text = (lw_text){0};
}

void lw_strings_add(lw_strings *list, const char *string)
{
    *LW_APPEND(list->items, list->count) = lw_copy(string);
}

bool lw_strings_has(const lw_strings *list, const char *string)
{
    for (size_t i = 0; i < list->count; i++)
        if (lw_equal(list->items[i], string))
            return true;
    return false;
}

void lw_strings_add_once(lw_strings *list, const char *string)
{
    if (!lw_strings_has(list, string))
        lw_strings_add(list, string);
}

lw_strings lw_split(const char *string, const char *separators)
{
    lw_strings parts = {0};
    if (lw_is_empty(string))
        return parts;
    char *copy = lw_copy(string);
    char *rest = NULL;
    for (char *part = strtok_r(copy, separators, &rest); part;
         part = strtok_r(NULL, separators, &rest))
        if (*lw_trim(part))
            lw_strings_add(&parts, part);
    free(copy);
    return parts;
}

void lw_strings_free(lw_strings *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (lw_strings){0};
}

void lw_vformat(char *buffer, size_t size, const char *format, va_list arguments)
{
    const int length = vsnprintf(buffer, size, format, arguments);
    if (length < 0)
        buffer[0] = '\0';
    if (length < 0 || (size_t)length < size)
        return;
    size_t end = size - 1;
    while (end > 0 && ((unsigned char)buffer[end - 1] & 0xC0) == 0x80)
        end--;
    if (end > 0 && (unsigned char)buffer[end - 1] >= 0xC0)
        buffer[end - 1] = '\0';
}

void lw_format(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    lw_vformat(buffer, size, format, arguments);
    va_end(arguments);
}

void lw_copy_into(char *buffer, size_t size, const char *string)
{
    const size_t length = strlen(string);
    if (length < size)
        memcpy(buffer, string, length + 1);
    else
        lw_format(buffer, size, "%s", string);
}

uint64_t lw_hash(uint64_t hash, const char *string)
{
    for (; *string; string++)
        hash = (hash ^ (unsigned char)*string) * 0x100000001B3U;
    return hash;
}

char *lw_printf(const char *format, ...)
{
    lw_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    lw_text_vprintf(&text, format, arguments);
    va_end(arguments);
    return lw_text_take(&text);
}

char *lw_copy(const char *string)
{
    return string ? lw_allocated(strdup(string)) : NULL;
}

void lw_replace(char **slot, const char *string)
{
    char *copy = lw_copy(string);
    free(*slot);
    *slot = copy;
}

char *lw_trim(char *string)
{
    static const char white[] = " \t\r\n";
    const char *start = string + strspn(string, white);
    size_t length = strlen(start);
    while (length > 0 && strchr(white, start[length - 1]))
        length--;
    memmove(string, start, length);
    string[length] = '\0';
    return string;
}

bool lw_equal_ignoring_case(const char *left, const char *right)
{
    return strcasecmp(lw_or(left, ""), lw_or(right, "")) == 0;
}

bool lw_is_one_of(const char *word, const char *list)
{
    for (const char *entry = list; entry; entry = strchr(entry, '|')) {
        entry += *entry == '|';
        size_t length = 0;
        while (word[length] && word[length] != '|' &&
               lw_lower(word[length]) == lw_lower(entry[length]))
            length++;
        if (!word[length] && (entry[length] == '|' || !entry[length]))
            return true;
    }
    return false;
}

const char *lw_plural(double count)
{
    return count == 1 ? "" : "s";
}

enum {
    LONGEST_WORD = 64
};

static size_t least(size_t left, size_t right)
{
    return left < right ? left : right;
}

/* Levenshtein distance, ignoring case. `right` is shorter than LONGEST_WORD. */
static size_t edit_distance(const char *left, const char *right)
{
    const size_t length = strlen(right);
    size_t row[LONGEST_WORD] = {0};
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (size_t i = 0; left[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            const size_t replaced = diagonal + (strncasecmp(&left[i], &right[j - 1], 1) != 0);
            diagonal = row[j];
            row[j] = least(replaced, least(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

void lw_suggest(lw_suggestion *suggestion, const char *candidate)
{
    const size_t length = strlen(suggestion->word);
    if (length >= LONGEST_WORD || strlen(candidate) >= LONGEST_WORD)
        return;
    const size_t distance = edit_distance(suggestion->word, candidate);
    const bool is_close =
        distance <= 1 + length / 3 || (length >= 4 && strstr(candidate, suggestion->word));
    if (is_close && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
