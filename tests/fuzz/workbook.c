/* The workbook reader. Checksums would stop nearly every change to an archive, so an input that is
 * not one is taken as the text of the parts, with NULs between, and zipped here. */
#include "base/unicode.h"
#include "fuzz/fuzz.h"
#include "importers/read/origin.h"

#include <stdio.h>
#include <unistd.h>
#include <zip.h>

static void write_archive(const char *path, const char *bytes, size_t size)
{
    static const char *const parts[] = {
        "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml",       "xl/styles.xml",
        "xl/workbook.xml",          "xl/_rels/workbook.xml.rels", "_rels/.rels"};
    zip_t *archive = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    require(archive != NULL);
    for (size_t i = 0, at = 0; i < LW_COUNT(parts) && at <= size; i++) {
        const size_t length = strnlen(bytes + at, size - at);
        const zip_int64_t index =
            zip_file_add(archive, parts[i], zip_source_buffer(archive, bytes + at, length, 0), 0);
        require(index >= 0 &&
                zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0) == 0);
        at += length + 1;
    }
    require(zip_close(archive) == 0);
}

static void read_sheet(lw_source *source, size_t view)
{
    lw_error error;
    const bool ok = source->start(source, view, &error);
    while (ok && lw_source_next(source, &error) == LW_ROW_READ)
        for (size_t i = 0; i < source->row.count; i++)
            require(lw_utf8_is_valid(lw_cell_text(&source->row, i)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char path[] = "/tmp/lotwise-fuzz.XXXXXX";
    const int descriptor = mkstemp(path);
    require(descriptor >= 0);
    if (size > 0 && data[0] == 'P')
        require(write(descriptor, data, size) == (ssize_t)size);
    else
        write_archive(path, (const char *)data, size);
    close(descriptor);
    lw_error error;
    lw_source *source = lw_source_open(&(lw_origin){.path = path}, &(lw_work_options){0}, &error);
    for (size_t view = 0; source && view < source->views.count; view++)
        read_sheet(source, view);
    lw_source_close(source);
    unlink(path);
    return 0;
}
