#include "importers/read/archive.h"

#include "importers/read/ods_source.h"
#include "importers/read/workbook.h"
#include "importers/read/xlsx_source.h"
#include "importers/read/xml_part.h"

#include <unistd.h>

static bool has_part(zip_t *archive, const char *path)
{
    return zip_name_locate(archive, path, ZIP_FL_NOCASE) >= 0;
}

static bool check_kind(zip_t *archive, lw_error *error)
{
    static const char *const others[][2] = {
        {"xl/workbook.bin", "a binary Excel workbook (.xlsb)"},
        {"Index/Document.iwa", "a Numbers document"},
        {"word/document.xml", "a Word document"},
    };
    for (size_t i = 0; i < LW_COUNT(others); i++)
        if (has_part(archive, others[i][0]))
            return LW_FAIL(error, LW_BAD_INPUT, "it is %s; open it, and save it as .xlsx or CSV",
                           others[i][1]);
    if (has_part(archive, "META-INF/manifest.xml") &&
        lw_xml_may_mention(archive, "META-INF/manifest.xml", "encryption-data"))
        return LW_FAIL(error, LW_BAD_INPUT, LW_ENCRYPTED_WORKBOOK);
    return has_part(archive, "content.xml") || has_part(archive, "_rels/.rels") ||
           has_part(archive, "xl/workbook.xml") ||
           LW_FAIL(error, LW_BAD_INPUT,
                   "it is a zip archive, not a workbook; unpack it, and give "
                   "the .xlsx or CSV file inside");
}

/* By the sizes that the archive states, so nothing is unpacked first. Reading holds it to them. */
static bool check_entries(zip_t *archive, lw_error *error)
{
    double bytes = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive, 0); i++) {
        zip_stat_t entry;
        if (zip_stat_index(archive, (zip_uint64_t)i, 0, &entry) != 0)
            return lw_fail_on_damage("its list of parts", zip_strerror(archive), error);
        if (entry.encryption_method != ZIP_EM_NONE)
            return LW_FAIL(error, LW_BAD_INPUT, LW_ENCRYPTED_WORKBOOK);
        bytes += (double)entry.size;
    }
    return lw_check_unpacked_size(bytes, error);
}

static zip_t *open_archive(int descriptor, lw_error *error)
{
    int code = 0;
    const int own = dup(descriptor);
    zip_t *archive = own < 0 ? NULL : zip_fdopen(own, 0, &code);
    if (archive)
        return archive;
    if (own < 0) {
        lw_error_set_errno(error, "open it");
        return NULL;
    }
    close(own);
    lw_fail_on_damage("the zip archive",
                      code == ZIP_ER_NOZIP ? "it is cut short" : "it cannot be read", error);
    return NULL;
}

lw_source *lw_archive_open(int descriptor, lw_error *error)
{
    zip_t *archive = open_archive(descriptor, error);
    if (!archive)
        return NULL;
    if (!check_entries(archive, error) || !check_kind(archive, error)) {
        zip_discard(archive);
        return NULL;
    }
    return (has_part(archive, "content.xml") ? lw_ods_source_open : lw_xlsx_source_open)(archive,
                                                                                         error);
}
