#include "importers/read/encoding.h"

#include "base/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    CHUNK = 1 << 15
};

typedef struct {
    const char *bytes;
    size_t length;
    const char *meaning;
} signature;

#define SIGNATURE(bytes, meaning)                                                                  \
    {                                                                                              \
        bytes, sizeof(bytes) - 1, meaning                                                          \
    }

static const signature marks[] = {
    SIGNATURE("\xEF\xBB\xBF", "UTF-8"),    SIGNATURE("\xFF\xFE\0\0", "UTF-32LE"),
    SIGNATURE("\0\0\xFE\xFF", "UTF-32BE"), SIGNATURE("\xFF\xFE", "UTF-16LE"),
    SIGNATURE("\xFE\xFF", "UTF-16BE"),     {NULL, 0, NULL},
};

static const signature binaries[] = {
    SIGNATURE("PK\x03\x04", "an Excel or LibreOffice workbook, or a zip archive"),
    SIGNATURE("\xD0\xCF\x11\xE0", "an old Excel workbook (.xls)"),
    SIGNATURE("%PDF", "a PDF document"),
    SIGNATURE("\x1F\x8B", "a gzip archive"),
    SIGNATURE("SQLite format 3", "an SQLite database"),
    SIGNATURE("\x89PNG", "a PNG picture"),
    SIGNATURE("\xFF\xD8\xFF", "a JPEG picture"),
    SIGNATURE("<?xml", "an XML document"),
    SIGNATURE("<html", "a web page"),
    SIGNATURE("<!DOCTYPE", "a web page"),
    {NULL, 0, NULL},
};

static const signature *find_signature(const signature *list, const char *head, size_t length)
{
    for (; list->bytes; list++)
        if (length >= list->length && memcmp(head, list->bytes, list->length) == 0)
            return list;
    return NULL;
}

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

static bool fail_on_errno(const char *what, lw_error *error)
{
    return LW_FAIL(error, LW_FAILURE, "cannot %s: %s", what, strerror(errno));
}

static FILE *open_scratch(lw_error *error)
{
    char *path = lw_printf("%s/lotwise.XXXXXX", lw_or(getenv("TMPDIR"), "/tmp"));
    const int descriptor = mkstemp(path);
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w+");
    if (!stream)
        fail_on_errno("make a temporary file (set TMPDIR)", error);
    if (descriptor >= 0)
        unlink(path);
    free(path);
    return stream;
}

static bool write_scratch(FILE *scratch, const char *bytes, size_t length, lw_error *error)
{
    return (fwrite(bytes, 1, length, scratch) == length && fflush(scratch) == 0) ||
           fail_on_errno("write a temporary file (set TMPDIR)", error);
}

typedef struct {
    long lines, line_bytes;
    char previous;
    bool has_non_ascii;
} tally;

static bool count_lines(tally *count, const char *bytes, size_t length, lw_error *error)
{
    for (size_t i = 0; i < length; i++) {
        const bool ends_line = bytes[i] == '\r' || bytes[i] == '\n';
        count->lines += ends_line && !(bytes[i] == '\n' && count->previous == '\r');
        count->line_bytes = ends_line ? 0 : count->line_bytes + 1;
        count->has_non_ascii |= (unsigned char)bytes[i] >= 0x80;
        if (bytes[i] != '\0') /* so that CR LF is one ending in UTF-16 too */
            count->previous = bytes[i];
    }
    if (count->line_bytes > LW_MAX_LINE_BYTES)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "line %ld is longer than the limit of %ld MiB; is this a CSV file?",
                       count->lines + 1, LW_MAX_LINE_BYTES >> 20);
    if (count->lines > LW_MAX_LINES + 1)
        return LW_FAIL(error, LW_BAD_INPUT, "it has more than the limit of %ld rows; split it",
                       LW_MAX_LINES);
    return true;
}

/* Replaces a stream that cannot be rewound by a copy that can. */
static bool spool(lw_source *source, const lw_effort *effort, lw_error *error)
{
    FILE *copy = open_scratch(error);
    char bytes[CHUNK];
    tally count = {0};
    bool ok = copy != NULL;
    for (size_t length = 0; ok && (length = fread(bytes, 1, sizeof bytes, source->stream)) > 0;)
        ok = count_lines(&count, bytes, length, error) &&
             write_scratch(copy, bytes, length, error) && lw_proceed(effort, "Receiving", 0, error);
    ok = ok && lw_proceed(effort, "Receiving", 1, error) &&
         (!ferror(source->stream) || fail_on_errno("read it", error));
    lw_source_close(source);
    source->stream = copy;
    return ok && (fseek(copy, 0, SEEK_SET) == 0 || fail_on_errno("read it", error));
}

typedef struct {
    iconv_t converter;
    FILE *copy; /* NULL only checks */
    tally count;
    bool is_guess; /* of Windows-1252 */
    bool is_malformed;
} conversion;

/* Read as Windows-1252, a UTF-8 accent becomes a capital A with a tilde and then a symbol. */
static bool has_garbled_accent(const char *text, size_t length)
{
    for (size_t i = 2; i < length; i++)
        if (memcmp(text + i - 2, "\xC3\x83\xC2", 3) == 0)
            return true;
    return false;
}

static bool convert_all(conversion *state, FILE *stream, const lw_effort *effort, lw_error *error)
{
    char in[CHUNK];
    char out[4 * CHUNK];
    size_t left = 0;
    for (size_t length = 0; (length = fread(in + left, 1, sizeof in - left, stream)) > 0;) {
        char *from = in;
        char *to = out;
        size_t room = sizeof out;
        left += length;
        state->is_malformed =
            iconv(state->converter, &from, &left, &to, &room) == (size_t)-1 && errno != EINVAL;
        memmove(in, from, left); /* a character cut by the end of the chunk */
        const size_t made = sizeof out - room;
        if (state->is_guess && has_garbled_accent(out, made))
            return LW_FAIL(error, LW_BAD_INPUT,
                           "it mixes UTF-8 with another encoding; save it again as UTF-8, or name "
                           "its encoding with --encoding");
        if (memchr(out, '\0', made))
            return LW_FAIL(error, LW_BAD_INPUT,
                           "it is a binary file, not CSV text; save it as CSV");
        if (!count_lines(&state->count, out, made, error) || state->is_malformed ||
            (state->copy && !write_scratch(state->copy, out, made, error)) ||
            !lw_proceed(effort, "Reading", 0, error))
            return false;
    }
    state->is_malformed = left > 0;
    return !state->is_malformed && (!ferror(stream) || fail_on_errno("read it", error));
}

/* Leaves source->stream as UTF-8. On malformed text, `state` tells how far it got. */
static bool decode(lw_source *source, const char *encoding, conversion *state,
                   const lw_effort *effort, lw_error *error)
{
    *state =
        (conversion){.converter = iconv_open("UTF-8", encoding), .is_guess = source->is_guessed};
    if (state->converter ==
        (iconv_t)-1) /* NOLINT(performance-no-int-to-ptr): iconv's own way to fail */
        return LW_FAIL(error, LW_USAGE, "unknown encoding '%.40s'; 'iconv -l' lists them",
                       encoding);
    const bool needs_copy = !lw_equal(encoding, "UTF-8");
    state->copy = needs_copy ? open_scratch(error) : NULL;
    const bool ok =
        (!needs_copy || state->copy) &&
        (fseek(source->stream, source->start, SEEK_SET) == 0 || fail_on_errno("read it", error)) &&
        convert_all(state, source->stream, effort, error);
    iconv_close(state->converter);
    if (state->copy) {
        lw_source_close(source);
        source->stream = state->copy;
        source->start = 0;
    }
    if (state->is_malformed)
        lw_error_set(error, LW_BAD_INPUT,
                     "line %ld is not valid %s text; save the file again as UTF-8, or name its "
                     "encoding with --encoding",
                     state->count.lines + 1, encoding);
    source->lines = state->count.lines + 1;
    lw_format(source->encoding, sizeof source->encoding, "%s", encoding);
    return ok;
}

static bool decode_detecting(lw_source *source, const char *encoding, const lw_effort *effort,
                             lw_error *error)
{
    char head[1024];
    source->start = ftell(source->stream);
    const size_t length = fread(head, 1, sizeof head, source->stream);
    const signature *binary = find_signature(binaries, head, length);
    if (binary)
        return LW_FAIL(error, LW_BAD_INPUT, "it is %s, not CSV text; save it as CSV",
                       binary->meaning);
    const signature *mark = find_signature(marks, head, length);
    if (mark) {
        source->start += (long)mark->length;
        encoding = mark->meaning;
    }
    encoding = lw_or(encoding, unmarked_utf16(head, length));
    conversion state;
    if (decode(source, lw_or(encoding, "UTF-8"), &state, effort, error))
        return true;
    /* After good UTF-8 accents, a bad byte is damage and not another encoding. */
    source->is_guessed = !encoding && state.is_malformed && !state.count.has_non_ascii;
    return source->is_guessed && decode(source, "Windows-1252", &state, effort, error);
}

static FILE *open_origin(const lw_origin *origin)
{
    if (!origin->content)
        return lw_equal(origin->path, "-") ? stdin : fopen(origin->path, "rb");
    const size_t length = strlen(origin->content);
    FILE *stream = fmemopen(NULL, length + 1, "w+");
    if (stream &&
        (fwrite(origin->content, 1, length, stream) != length || fseek(stream, 0, SEEK_SET) != 0)) {
        fclose(stream);
        return NULL;
    }
    return stream;
}

bool lw_source_open(lw_source *source, const lw_origin *origin, const lw_effort *effort,
                    lw_error *error)
{
    *source = (lw_source){.stream = open_origin(origin)};
    if (!source->stream)
        return fail_on_errno("open it", error);
    struct stat status;
    const bool is_seekable =
        origin->content || (fstat(fileno(source->stream), &status) == 0 && S_ISREG(status.st_mode));
    if ((is_seekable || spool(source, effort, error)) &&
        decode_detecting(source, origin->encoding, effort, error))
        return true;
    lw_source_close(source);
    return false;
}

void lw_source_close(lw_source *source)
{
    if (source->stream && source->stream != stdin)
        fclose(source->stream);
    source->stream = NULL;
}
