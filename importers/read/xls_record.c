#include "importers/read/xls_record.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "importers/read/compound_file.h"

#include <iconv.h>
#include <stdlib.h>

enum {
    HEAD_SIZE = 4,
    CONTINUE = 0x003C
};

/* The flags before a string's characters. */
enum {
    IS_WIDE = 1,
    HAS_PHONETICS = 4,
    HAS_RUNS = 8
};

bool lw_xls_next(lw_xls_record *record)
{
    const lw_text *stream = record->stream;
    if (record->is_broken || record->end > stream->length ||
        stream->length - record->end < HEAD_SIZE)
        return false;
    const char *head = stream->bytes + record->end;
    record->type = (unsigned)lw_little_endian(head, 2);
    record->at = record->end + HEAD_SIZE;
    record->end = record->at + (size_t)lw_little_endian(head + 2, 2);
    record->is_broken = record->end > stream->length;
    return !record->is_broken;
}

static bool has_more(lw_xls_record *record)
{
    while (!record->is_broken && record->at == record->end)
        record->is_broken = !lw_xls_next(record) || record->type != CONTINUE;
    return !record->is_broken;
}

uint64_t lw_xls_number(lw_xls_record *record, size_t bytes)
{
    uint64_t number = 0;
    for (size_t i = 0; i < bytes && has_more(record); i++)
        number |= (uint64_t)(unsigned char)record->stream->bytes[record->at++] << 8 * i;
    return number;
}

void lw_xls_skip(lw_xls_record *record, size_t bytes)
{
    for (; bytes > 0 && has_more(record); bytes--)
        record->at++;
}

static void add_character(lw_text *text, uint32_t character)
{
    const bool is_half = character >= 0xD800 && character <= 0xDFFF;
    if (character != 0)
        lw_utf8_add(text, is_half ? LW_REPLACEMENT_CHARACTER : character);
}

/* UTF-16, or only its low bytes. Each Continue record says afresh which. */
static void add_unicode(lw_xls_record *record, size_t length, lw_text *text)
{
    uint64_t flags = length > 0 || record->at < record->end ? lw_xls_number(record, 1) : 0;
    const uint64_t runs = flags & HAS_RUNS ? lw_xls_number(record, 2) : 0;
    const uint64_t phonetics = flags & HAS_PHONETICS ? lw_xls_number(record, 4) : 0;
    uint32_t held = 0; /* it may be the first half of a pair */
    for (; length > 0 && !record->is_broken; length--) {
        if (record->at == record->end)
            flags = lw_xls_number(record, 1);
        const uint32_t unit = (uint32_t)lw_xls_number(record, flags & IS_WIDE ? 2 : 1);
        const bool is_pair = held >> 10 == 0xD800 >> 10 && unit >> 10 == 0xDC00 >> 10;
        add_character(text, is_pair ? 0x10000 + ((held & 0x3FF) << 10 | (unit & 0x3FF)) : held);
        held = is_pair ? 0 : unit;
    }
    add_character(text, held);
    lw_xls_skip(record, (size_t)(4 * runs));
    lw_xls_skip(record, (size_t)phonetics);
}

static void add_in_code_page(lw_xls_record *record, size_t length, lw_text *text)
{
    const unsigned page = record->code_page;
    char name[16];
    lw_format(name, sizeof name, "CP%u",
              page == 367 || page == 1200 || page == 32769 ? 1252 : page);
    iconv_t converter = iconv_open("UTF-8", page == 10000 || page == 32768 ? "MACINTOSH" : name);
    if (converter == (iconv_t)-1) { /* NOLINT(performance-no-int-to-ptr): iconv's way to fail */
        record->is_broken = true;
        return;
    }
    size_t room = 4 * length;
    char *bytes = lw_allocate(length + room + 1, 1);
    char *from = bytes;
    char *to = bytes + length;
    for (size_t i = 0; i < length; i++)
        bytes[i] = (char)lw_xls_number(record, 1);
    record->is_broken |= iconv(converter, &from, &(size_t){length}, &to, &room) == (size_t)-1 ||
                         iconv(converter, NULL, NULL, &to, &room) == (size_t)-1;
    lw_text_add(text, bytes + length);
    free(bytes);
    iconv_close(converter);
}

void lw_xls_string(lw_xls_record *record, size_t length_bytes, lw_text *text)
{
    const size_t length = (size_t)lw_xls_number(record, length_bytes);
    (record->code_page ? add_in_code_page : add_unicode)(record, length, text);
    lw_text_add_char(text, '\0');
}
