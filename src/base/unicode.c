#include "base/unicode.h"

#include <wchar.h>

uint32_t lw_utf8_next(const char **cursor)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return LW_REPLACEMENT_CHARACTER;
    const int extra = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = bytes[0] & (0x3FU >> extra);
    for (int i = 1; i <= extra; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return LW_REPLACEMENT_CHARACTER;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    const bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < smallest[extra] || character > 0x10FFFF || is_surrogate)
        return LW_REPLACEMENT_CHARACTER;
    *cursor += extra;
    return character;
}

void lw_utf8_add(lw_text *text, uint32_t character)
{
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    const int extra = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    lw_text_add_char(text, (char)(lead[extra] | character >> 6 * extra));
    for (int i = extra - 1; i >= 0; i--)
        lw_text_add_char(text, (char)(0x80 | (character >> 6 * i & 0x3F)));
}

bool lw_utf8_is_valid(const char *string)
{
    while (*string) {
        const char *start = string;
        if (lw_utf8_next(&string) == LW_REPLACEMENT_CHARACTER && string == start + 1)
            return false;
    }
    return true;
}

bool lw_is_ascii(const char *text, size_t length)
{
    uint64_t bits = 0;
    size_t done = 0;
    for (uint64_t word = 0; done + sizeof word <= length; done += sizeof word) {
        memcpy(&word, text + done, sizeof word);
        bits |= word;
    }
    for (; done < length; done++)
        bits |= (unsigned char)text[done];
    return (bits & 0x8080808080808080U) == 0;
}

bool lw_is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

void lw_text_add_plain_run(lw_text *text, const char **cursor)
{
    const char *start = *cursor;
    while (**cursor >= ' ' && **cursor <= '~' && **cursor != '"' && **cursor != '\\')
        ++*cursor;
    lw_text_add_bytes(text, start, (size_t)(*cursor - start));
}

void lw_text_add_printable(lw_text *text, const char *string)
{
    for (lw_text_add_plain_run(text, &string); *string; lw_text_add_plain_run(text, &string)) {
        const uint32_t character = lw_utf8_next(&string);
        if (!lw_is_control(character))
            lw_utf8_add(text, character);
        else if (character == '\n' || character == '\t')
            lw_text_add_char(text, ' ');
        else if (character < 0x100)
            lw_text_printf(text, "\\x%02x", (unsigned)character);
        else
            lw_text_printf(text, "\\u%04x", (unsigned)character);
    }
}

static int character_width(uint32_t character)
{
    const int width = character < 0x80 ? 1 : wcwidth((wchar_t)character);
    return width < 0 ? 1 : width;
}

int lw_width(const char *string)
{
    int width = 0;
    while (*string)
        width +=
            (unsigned char)*string < 0x80 ? (string++, 1) : character_width(lw_utf8_next(&string));
    return width;
}

size_t lw_length_fitting(const char *string, int cells)
{
    const char *end = string;
    for (; cells > 0 && *end && (unsigned char)*end < 0x80; cells--)
        end++;
    for (const char *next = end; *next; end = next) {
        cells -= character_width(lw_utf8_next(&next));
        if (cells < 0)
            break;
    }
    return (size_t)(end - string);
}
