/* The workbook readers. Checksums and links would stop nearly every change to a whole file, so
 * other inputs are packed here, by their first byte: the records of an .xls, the content of an .ods
 * after an O, or else the parts of an .xlsx with NULs between. */
#include "fuzz/source.h"

#include <stdio.h>
#include <unistd.h>
#include <zip.h>

static void write_archive(const char *path, const char *bytes, size_t size)
{
    static const char *const parts[] = {
        "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml",       "xl/styles.xml",
        "xl/workbook.xml",          "xl/_rels/workbook.xml.rels", "_rels/.rels"};
    const bool is_ods = size > 0 && *bytes == 'O';
    zip_t *archive = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    require(archive != NULL);
    for (size_t i = 0, at = is_ods; i < LW_COUNT(parts) && at <= size; i++) {
        const size_t length = strnlen(bytes + at, size - at);
        const zip_int64_t index =
            zip_file_add(archive, is_ods && i == 0 ? "content.xml" : parts[i],
                         zip_source_buffer(archive, bytes + at, length, 0), 0);
        require(index >= 0 &&
                zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0) == 0);
        at += length + 1;
    }
    require(zip_close(archive) == 0);
}

/* Sector 0 is the FAT, 1 the directory, and the rest the stream. */
static void write_compound_file(int descriptor, const uint8_t *records, size_t size)
{
    enum {
        SECTORS = 32,
        END = -2
    };
    struct {
        int32_t header[128], fat[128], root[32], entry[96];
        char stream[SECTORS * 512];
    } file = {.header = {[0] = (int32_t)0xE011CFD0, [7] = 9 << 16, [11] = 1, [12] = 1},
              .fat = {END, END},
              .root = {[19] = 1},
              .entry = {[17] = -1, [18] = -1, [29] = 2, [30] = sizeof file.stream}};
    memcpy(file.entry, "B\0o\0o\0k", 8);
    for (int32_t i = 2; i < 2 + SECTORS; i++)
        file.fat[i] = i + 1;
    memcpy(file.stream, records, size < sizeof file.stream ? size : sizeof file.stream);
    require(write(descriptor, &file, sizeof file) == (ssize_t)sizeof file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char path[] = "/tmp/lotwise-fuzz.XXXXXX";
    const int descriptor = mkstemp(path);
    require(descriptor >= 0);
    if (size > 0 && (data[0] == 'P' || data[0] == 0xD0))
        require(write(descriptor, data, size) == (ssize_t)size);
    else if (size > 0 && data[0] == 0x09)
        write_compound_file(descriptor, data, size);
    else
        write_archive(path, (const char *)data, size);
    close(descriptor);
    read_every_view(path);
    unlink(path);
    return 0;
}
