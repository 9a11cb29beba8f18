#include "importers/read/origin.h"

#include "base/file.h"
#include "importers/read/archive.h"
#include "importers/read/csv_source.h"
#include "importers/read/ics_source.h"
#include "importers/read/workbook.h"
#include "importers/read/xls_source.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define SIGNATURE(bytes, meaning)                                                                  \
    {                                                                                              \
        bytes, sizeof(bytes) - 1, meaning                                                          \
    }

static const struct {
    const char *bytes;
    size_t length;
    const char *meaning;
} unreadable[] = {
    SIGNATURE("%PDF", "a PDF document"),
    SIGNATURE("\x1F\x8B", "a gzip archive"),
    SIGNATURE("SQLite format 3", "an SQLite database"),
    SIGNATURE("\x89PNG", "a PNG picture"),
    SIGNATURE("\xFF\xD8\xFF", "a JPEG picture"),
    SIGNATURE("\x09\x00\x04\x00", "an Excel 2 worksheet"),
    SIGNATURE("\x09\x02\x06\x00", "an Excel 3 worksheet"),
    SIGNATURE("\x09\x04\x06\x00", "an Excel 4 worksheet"),
    SIGNATURE("<?xml", "an XML document"),
    SIGNATURE("<html", "a web page"),
    SIGNATURE("<!DOCTYPE", "a web page"),
};

typedef enum {
    CSV,
    ICS,
    ZIP,
    XLS
} file_kind;

/* By the first bytes, with a NUL after them. */
static file_kind kind_of(const char *head)
{
    return lw_starts_with(head, "PK\x03\x04")         ? ZIP
           : lw_starts_with(head, "\xD0\xCF\x11\xE0") ? XLS
           : lw_is_ics(head)                          ? ICS
                                                      : CSV;
}

static FILE *open_content(const char *content)
{
    const size_t length = strlen(content);
    FILE *stream = fmemopen(NULL, length + 1, "w+");
    if (stream &&
        (fwrite(content, 1, length, stream) != length || fseek(stream, 0, SEEK_SET) != 0)) {
        fclose(stream);
        return NULL;
    }
    return stream;
}

static FILE *open_stream(const lw_origin *origin)
{
    if (origin->content)
        return open_content(origin->content);
    if (!lw_equal(origin->path, "-"))
        return fopen(origin->path, "rb");
    const int descriptor = dup(STDIN_FILENO);
    return descriptor < 0 ? NULL : fdopen(descriptor, "rb");
}

static bool copy_stream(FILE *from, FILE *to, const lw_work_options *work_options, lw_error *error)
{
    char bytes[1 << 15] = "";
    lw_line_count count = {0};
    bool is_binary = false;
    long total = 0;
    for (size_t length = 0; (length = fread(bytes, 1, sizeof bytes - 1, from)) > 0;
         total += (long)length) {
        is_binary |= total == 0 && (kind_of(bytes) == ZIP || kind_of(bytes) == XLS);
        if (!(is_binary ? lw_check_unpacked_size((double)total, error)
                        : lw_count_lines(&count, bytes, length, error)) ||
            !lw_write_scratch(to, bytes, length, error) ||
            !lw_proceed(work_options, "Receiving", 0, error))
            return false;
    }
    return lw_proceed(work_options, "Receiving", 1, error) &&
           ((!ferror(from) && fseek(to, 0, SEEK_SET) == 0) || LW_FAIL_ERRNO(error, "read it"));
}

/* Replaces a stream that cannot be rewound by a copy that can. */
static bool make_seekable(FILE **stream, const lw_work_options *work_options, lw_error *error)
{
    struct stat status;
    if (fstat(fileno(*stream), &status) == 0 && S_ISREG(status.st_mode))
        return true;
    FILE *copy = lw_open_scratch(error);
    if (!copy)
        return false;
    const bool ok = copy_stream(*stream, copy, work_options, error);
    fclose(*stream);
    *stream = copy;
    return ok;
}

static bool find_kind(FILE *stream, file_kind *kind, lw_error *error)
{
    char head[64] = "";
    const long start = ftell(stream);
    const size_t length = fread(head, 1, sizeof head - 1, stream);
    if (ferror(stream) || fseek(stream, start, SEEK_SET) != 0)
        return LW_FAIL_ERRNO(error, "read it");
    *kind = kind_of(head);
    for (size_t i = 0; i < LW_COUNT(unreadable); i++)
        if (length >= unreadable[i].length &&
            memcmp(head, unreadable[i].bytes, unreadable[i].length) == 0)
            return LW_FAIL(error, LW_BAD_INPUT,
                           "it is %s, not CSV text or a workbook; save it as .xlsx or CSV",
                           unreadable[i].meaning);
    return true;
}

lw_source *lw_source_open(const lw_origin *origin, const lw_work_options *work_options,
                          lw_error *error)
{
    FILE *stream = open_stream(origin);
    if (!stream) {
        lw_error_set_errno(error, "open it");
        return NULL;
    }
    file_kind kind = CSV;
    lw_source *source = NULL;
    const bool ok = (origin->content || make_seekable(&stream, work_options, error)) &&
                    find_kind(stream, &kind, error);
    lw_decoded text = {.stream = stream};
    if (ok && kind == ZIP)
        source = lw_archive_open(fileno(stream), error);
    else if (ok && kind == XLS)
        source = lw_xls_source_open(stream, error);
    else if (ok && kind == ICS)
        source = lw_ics_source_open(stream, origin->encoding, work_options, error);
    else if (ok && lw_decode(&text, origin->encoding, work_options, error))
        return lw_csv_source_open(&text, origin->separator);
    fclose(text.stream);
    return source;
}
