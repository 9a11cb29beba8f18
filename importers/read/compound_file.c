/* A stream is a chain of sectors, each naming the next in a table, the FAT. Short streams are
 * chains of 64-byte sectors within one long stream, with a table of their own. */
#include "importers/read/compound_file.h"

#include "base/memory.h"
#include "importers/read/workbook.h"

#include <stdlib.h>

#define LAST_SECTOR 0xFFFFFFFAU /* numbers above it end a chain */

enum {
    HEADER_SIZE = 512,
    ENTRY_SIZE = 128,
    SHORT_SECTOR_SIZE = 64,
    SHORTEST_LONG_STREAM = 4096
};

/* Offsets in the header, and in an entry of the directory. */
enum {
    SECTOR_SHIFT = 30,
    FAT_SECTOR_COUNT = 44,
    FIRST_DIRECTORY_SECTOR = 48,
    FIRST_SHORT_FAT_SECTOR = 60,
    FIRST_FAT_LIST_SECTOR = 68,
    FAT_LIST = 76
};
enum {
    LEFT_SIBLING = 68,
    RIGHT_SIBLING = 72,
    CHILD = 76,
    FIRST_SECTOR = 116,
    STREAM_SIZE = 120
};

typedef struct {
    const char *bytes;
    size_t length, sector_size;
    lw_text fat;
} sectors;

static size_t number_at(const char *bytes, size_t offset)
{
    return (size_t)lw_little_endian(bytes + offset, 4);
}

/* Some writers leave the last sector short. */
static bool add_sector(const sectors *from, size_t sector, lw_text *to)
{
    if (sector >= (from->length + from->sector_size - 1) / from->sector_size ||
        to->length >= from->length) /* the chain is a loop */
        return false;
    const size_t left = from->length - sector * from->sector_size;
    lw_text_add_bytes(to, from->bytes + sector * from->sector_size,
                      left < from->sector_size ? left : from->sector_size);
    return true;
}

/* Up to `size` bytes, or to the end of the chain. */
static bool read_chain(const sectors *from, size_t sector, size_t size, lw_text *to)
{
    for (; sector <= LAST_SECTOR && to->length < size;
         sector = number_at(from->fat.bytes, 4 * sector))
        if (sector >= from->fat.length / 4 || !add_sector(from, sector, to))
            return false;
    lw_text_truncate(to, size);
    return true;
}

static bool read_stream(const sectors *from, const char *entry, lw_text *to)
{
    const size_t size = number_at(entry, STREAM_SIZE);
    return read_chain(from, number_at(entry, FIRST_SECTOR), size, to) && to->length == size;
}

/* The header lists the FAT's first sectors. Further lists each end with the place of the next. */
static bool read_fat(const char *header, sectors *file)
{
    const char *list = header + FAT_LIST;
    const char *end = header + HEADER_SIZE;
    size_t next_list = number_at(header, FIRST_FAT_LIST_SECTOR);
    for (size_t left = number_at(header, FAT_SECTOR_COUNT); left > 0; left--, list += 4) {
        if (list == end) {
            if (next_list >= file->length / file->sector_size)
                return false;
            list = file->bytes + next_list * file->sector_size;
            end = list + file->sector_size - 4;
            next_list = number_at(end, 0);
        }
        if (!add_sector(file, number_at(list, 0), &file->fat))
            return false;
    }
    return true;
}

static bool is_named(const char *entry, const char *name)
{
    for (size_t i = 0; i <= strlen(name); i++)
        if (lw_lower(entry[2 * i]) != lw_lower(name[i]) || entry[2 * i + 1] != '\0')
            return false;
    return true;
}

/* Among the root's own children, as an embedded document has streams of the same names. */
static const char *find_entry(const lw_text *directory, const char *name)
{
    const size_t count = directory->length / ENTRY_SIZE;
    size_t *pending = lw_allocate(2 * count + 1, sizeof *pending);
    size_t pending_count = 1;
    const char *found = NULL;
    pending[0] = number_at(directory->bytes, CHILD);
    for (size_t visits = 0; !found && pending_count > 0 && visits < count;) {
        const size_t number = pending[--pending_count];
        if (number >= count)
            continue;
        const char *entry = directory->bytes + number * ENTRY_SIZE;
        found = is_named(entry, name) ? entry : NULL;
        pending[pending_count++] = number_at(entry, LEFT_SIBLING);
        pending[pending_count++] = number_at(entry, RIGHT_SIBLING);
        visits++;
    }
    free(pending);
    return found;
}

static bool read_short_stream(const char *header, const sectors *file, const char *root,
                              const char *entry, lw_text *to)
{
    lw_text pool = {0};
    sectors within = {.sector_size = SHORT_SECTOR_SIZE};
    bool ok = read_stream(file, root, &pool) &&
              read_chain(file, number_at(header, FIRST_SHORT_FAT_SECTOR), SIZE_MAX, &within.fat);
    within.bytes = pool.bytes;
    within.length = pool.length;
    ok = ok && read_stream(&within, entry, to);
    lw_text_free(&within.fat);
    lw_text_free(&pool);
    return ok;
}

static bool fail_on_sectors(lw_error *error)
{
    return lw_fail_on_damage("its sectors", "it is cut short, or they do not link up", error);
}

static bool find_workbook(const char *header, const sectors *file, const lw_text *directory,
                          lw_text *to, lw_error *error)
{
    const char *entry = find_entry(directory, "Workbook");
    entry = entry ? entry : find_entry(directory, "Book"); /* Excel 5 and 95 */
    if (find_entry(directory, "EncryptedPackage"))
        return LW_FAIL(error, LW_BAD_INPUT, LW_ENCRYPTED_WORKBOOK);
    if (!entry)
        return LW_FAIL(error, LW_BAD_INPUT,
                       "it is an Office document with no workbook; copy its table into a "
                       "spreadsheet, and save that");
    return (number_at(entry, STREAM_SIZE) < SHORTEST_LONG_STREAM
                ? read_short_stream(header, file, directory->bytes, entry, to)
                : read_stream(file, entry, to)) ||
           fail_on_sectors(error);
}

static bool unpack(const lw_text *whole, lw_text *to, lw_error *error)
{
    const char *header = whole->bytes;
    const uint64_t shift =
        whole->length > HEADER_SIZE ? lw_little_endian(header + SECTOR_SHIFT, 2) : 0;
    if ((shift != 9 && shift != 12) || whole->length < (size_t)1 << shift)
        return fail_on_sectors(error);
    const size_t size = (size_t)1 << shift;
    sectors file = {.bytes = header + size, .length = whole->length - size, .sector_size = size};
    lw_text directory = {0};
    const bool ok = read_fat(header, &file) &&
                            read_chain(&file, number_at(header, FIRST_DIRECTORY_SECTOR), SIZE_MAX,
                                       &directory) &&
                            directory.length >= ENTRY_SIZE
                        ? find_workbook(header, &file, &directory, to, error)
                        : fail_on_sectors(error);
    lw_text_free(&directory);
    lw_text_free(&file.fat);
    return ok;
}

bool lw_read_workbook_stream(FILE *stream, lw_text *bytes, lw_error *error)
{
    lw_text whole = {0};
    char chunk[1 << 15];
    bool ok = true;
    for (size_t length = 0; ok && (length = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        ok = lw_check_unpacked_size((double)(whole.length + length), error);
        lw_text_add_bytes(&whole, chunk, ok ? length : 0);
    }
    ok = ok && (!ferror(stream) || LW_FAIL_ERRNO(error, "read it")) && unpack(&whole, bytes, error);
    lw_text_free(&whole);
    return ok;
}
