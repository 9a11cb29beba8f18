#include "importers/read/encoding.h"

#include "base/file.h"
#include "base/unicode.h"
#include "importers/read/code_page.h"
#include "importers/read/source.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

enum {
    CHUNK = 1 << 15,
    MOST_GROWTH = 4 /* bytes of UTF-8 for one byte of input */
};

static const struct {
    const char *bytes;
    size_t length;
    const char *encoding;
} marks[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},
};

/* Latin text in UTF-16 has a NUL in every other byte. */
static const char *unmarked_utf16(const char *head, size_t length)
{
    size_t nuls[2] = {0, 0};
    for (size_t i = 0; i < length; i++)
        nuls[i % 2] += head[i] == '\0';
    if (nuls[1] > length / 4 && nuls[0] < nuls[1] / 16 + 1)
        return "UTF-16LE";
    return nuls[0] > length / 4 && nuls[1] < nuls[0] / 16 + 1 ? "UTF-16BE" : NULL;
}

bool lw_count_lines(lw_line_count *count, const char *bytes, size_t length, lw_error *error)
{
    lw_line_count sum = *count;
    for (size_t i = 0; i < length; i++) {
        const bool ends_line = bytes[i] == '\r' || bytes[i] == '\n';
        sum.lines += ends_line && !(bytes[i] == '\n' && sum.previous == '\r');
        sum.line_bytes = ends_line ? 0 : sum.line_bytes + 1;
        if (bytes[i] != '\0') /* so that CR LF is one ending in UTF-16 too */
            sum.previous = bytes[i];
    }
    *count = sum;
    if (sum.line_bytes > LW_MAX_LINE_BYTES)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "line %ld is longer than the limit of %ld MiB; is this a CSV file?",
                       sum.lines + 1, LW_MAX_LINE_BYTES >> 20);
    return lw_check_line_count(sum.lines - 1, error);
}

typedef struct {
    iconv_t converter;
    FILE *copy; /* NULL only checks */
    lw_line_count count;
    bool is_malformed, is_past_ascii;
} conversion;

/* glibc's iconv lets through the long forms of UTF-8 that lie past U+10FFFF. */
static size_t length_within_unicode(const char *text, size_t length)
{
    const unsigned char *bytes = (const unsigned char *)text;
    for (size_t i = 0; i + 1 < length; i++)
        if (bytes[i] > 0xF4 || (bytes[i] == 0xF4 && bytes[i + 1] >= 0x90))
            return i;
    return length;
}

static bool pass_on(conversion *state, const char *text, size_t length, lw_error *error)
{
    if (memchr(text, '\0', length)) {
        state->is_malformed = false;
        return LW_FAIL(error, LW_BAD_INPUT,
                       "it is a binary file, not CSV text or a workbook; save it as .xlsx or CSV");
    }
    const bool is_plain = lw_is_ascii(text, length);
    const size_t valid = is_plain ? length : length_within_unicode(text, length);
    state->is_past_ascii |= !is_plain;
    state->is_malformed = state->is_malformed || valid < length;
    return lw_count_lines(&state->count, text, valid, error) && !state->is_malformed &&
           (!state->copy || lw_write_scratch(state->copy, text, length, error));
}

static bool convert_all(conversion *state, FILE *stream, const lw_work_options *work_options,
                        lw_error *error)
{
    char in[CHUNK];
    char out[MOST_GROWTH * CHUNK];
    size_t left = 0;
    for (bool is_last = false; !is_last;) {
        const size_t length = fread(in + left, 1, sizeof in - left, stream);
        char *from = in;
        char *to = out;
        size_t room = sizeof out;
        left += length;
        is_last = length == 0;
        if (!state->copy && lw_is_ascii(in, left)) { /* valid as it stands, and iconv is slow */
            memcpy(out, in, left);
            room -= left;
            left = 0;
        } else {
            /* With no input, iconv gives up a last letter that it held in case an accent followed.
             */
            const size_t result =
                iconv(state->converter, is_last ? NULL : &from, &left, &to, &room);
            state->is_malformed = is_last ? left > 0 : result == (size_t)-1 && errno != EINVAL;
            memmove(in, from, left); /* a character cut by the end of the chunk */
        }
        if (!pass_on(state, out, sizeof out - room, error) ||
            !lw_proceed(work_options, "Reading", 0, error))
            return false;
    }
    return !ferror(stream) || LW_FAIL_ERRNO(error, "read it");
}

/* On success text->stream is UTF-8; on failure it is as it was. */
static bool convert(lw_decoded *text, const char *encoding, bool *is_malformed,
                    const lw_work_options *work_options, lw_error *error)
{
    conversion state = {.converter = iconv_open("UTF-8", encoding)};
    if (state.converter == (iconv_t)-1) /* NOLINT(performance-no-int-to-ptr): iconv's way to fail */
        return LW_FAIL(error, LW_USAGE, "unknown encoding '%.40s'; 'iconv -l' lists them",
                       encoding);
    const bool needs_copy = !lw_equal(encoding, "UTF-8");
    state.copy = needs_copy ? lw_open_scratch(error) : NULL;
    const bool ok =
        (!needs_copy || state.copy) &&
        (fseek(text->stream, text->start, SEEK_SET) == 0 || LW_FAIL_ERRNO(error, "read it")) &&
        convert_all(&state, text->stream, work_options, error);
    iconv_close(state.converter);
    if (state.copy)
        fclose(ok ? text->stream : state.copy);
    if (state.copy && ok) {
        text->stream = state.copy;
        text->start = 0;
    }
    *is_malformed = state.is_malformed;
    if (state.is_malformed)
        lw_error_set(error, LW_BAD_INPUT,
                     "line %ld is not valid %s text; save the file again as UTF-8, or name its "
                     "encoding with --encoding",
                     state.count.lines + 1, encoding);
    text->is_past_ascii = state.is_past_ascii;
    text->lines = state.count.lines + 1;
    lw_copy_into(text->encoding, sizeof text->encoding, encoding);
    return ok;
}

static bool convert_from_code_page(lw_decoded *text, const lw_work_options *work_options,
                                   lw_error *error)
{
    bool is_malformed = false;
    if (fseek(text->stream, text->start, SEEK_SET) != 0)
        return LW_FAIL_ERRNO(error, "read it");
    const char *guess = lw_guess_code_page(text->stream);
    if (!guess)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "it mixes UTF-8 with another encoding; save it again as UTF-8, or name its "
                       "encoding with --encoding");
    text->is_guessed = true;
    return convert(text, guess, &is_malformed, work_options, error) ||
           (is_malformed && convert(text, LW_USUAL_CODE_PAGE, &is_malformed, work_options, error));
}

bool lw_decode(lw_decoded *text, const char *encoding, const lw_work_options *work_options,
               lw_error *error)
{
    char head[1024];
    text->start = ftell(text->stream);
    const size_t length = fread(head, 1, sizeof head, text->stream);
    for (size_t i = 0; i < LW_COUNT(marks); i++) {
        if (length >= marks[i].length && memcmp(head, marks[i].bytes, marks[i].length) == 0) {
            text->start += (long)marks[i].length;
            encoding = marks[i].encoding;
            break;
        }
    }
    encoding = lw_or(encoding, unmarked_utf16(head, length));
    bool is_malformed = false;
    if (!convert(text, lw_or(encoding, "UTF-8"), &is_malformed, work_options, error))
        return !encoding && is_malformed && convert_from_code_page(text, work_options, error);
    text->is_guessed = !encoding && text->is_past_ascii &&
                       fseek(text->stream, text->start, SEEK_SET) == 0 &&
                       lw_is_utf8_by_chance(text->stream);
    return !text->is_guessed ||
           convert(text, LW_USUAL_CODE_PAGE, &is_malformed, work_options, error);
}
