#include "output/xlsx_package.h"

#include "base/macros.h"
#include "base/memory.h"

#include <errno.h>
#include <stdbool.h>
#include <string.h>
#include <zip.h>

#define SCHEMAS "http://schemas.openxmlformats.org/"
#define RELATIONS SCHEMAS "officeDocument/2006/relationships"
#define RELATIONSHIPS(list)                                                                        \
    LW_XML_DECLARATION "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">" list      \
                       "</Relationships>"
#define RELATIONSHIP(id, type, target)                                                             \
    "<Relationship Id=\"" id "\" Type=\"" RELATIONS "/" type "\" Target=\"" target "\"/>"
#define PART_TYPE(path, type)                                                                      \
    "<Override PartName=\"/xl/" path "\" "                                                         \
    "ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml." type "+xml\"/>"
#define SHEET "worksheets/sheet1.xml"

/* clang-format off */
static const char content_types[] = LW_XML_DECLARATION
    "<Types xmlns=\"" SCHEMAS "package/2006/content-types\">"
    "<Default Extension=\"rels\" "
    "ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
    "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
    PART_TYPE("workbook.xml", "sheet.main")
    PART_TYPE(SHEET, "worksheet")
    PART_TYPE("styles.xml", "styles")
    "</Types>";

/* By the appName, the importers know that every digit of a number is meant. */
static const char workbook[] = LW_XML_DECLARATION
    "<workbook xmlns=\"" LW_SPREADSHEET_NAMESPACE "\" xmlns:r=\"" RELATIONS "\">"
    "<fileVersion appName=\"lotwise\"/><workbookPr/><bookViews><workbookView/></bookViews>"
    "<sheets><sheet name=\"lotwise\" sheetId=\"1\" r:id=\"rId1\"/></sheets></workbook>";

/* The cellXfs are in the order of lw_xlsx_style. Excel expects the two fills. */
static const char styles[] = LW_XML_DECLARATION
    "<styleSheet xmlns=\"" LW_SPREADSHEET_NAMESPACE "\">"
    "<numFmts count=\"2\"><numFmt numFmtId=\"164\" formatCode=\"yyyy-mm-dd\"/>"
    "<numFmt numFmtId=\"165\" formatCode=\"yyyy-mm-dd hh:mm:ss &quot;UTC&quot;\"/></numFmts>"
    "<fonts count=\"2\"><font><sz val=\"11\"/><name val=\"Calibri\"/></font>"
    "<font><b/><sz val=\"11\"/><name val=\"Calibri\"/></font></fonts>"
    "<fills count=\"2\"><fill><patternFill patternType=\"none\"/></fill>"
    "<fill><patternFill patternType=\"gray125\"/></fill></fills>"
    "<borders count=\"1\"><border><left/><right/><top/><bottom/><diagonal/></border></borders>"
    "<cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\"/></cellStyleXfs>"
    "<cellXfs count=\"4\">"
    "<xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\" xfId=\"0\"/>"
    "<xf numFmtId=\"0\" fontId=\"1\" fillId=\"0\" borderId=\"0\" xfId=\"0\" applyFont=\"1\"/>"
    "<xf numFmtId=\"164\" fontId=\"0\" fillId=\"0\" borderId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"165\" fontId=\"0\" fillId=\"0\" borderId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "</cellXfs>"
    "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>"
    "</styleSheet>";

static const char *const parts[][2] = {
    {"[Content_Types].xml", content_types},
    {"_rels/.rels", RELATIONSHIPS(RELATIONSHIP("rId1", "officeDocument", "xl/workbook.xml"))},
    {"xl/workbook.xml", workbook},
    {"xl/_rels/workbook.xml.rels", RELATIONSHIPS(RELATIONSHIP("rId1", "worksheet", SHEET)
                                                 RELATIONSHIP("rId2", "styles", "styles.xml"))},
    {"xl/styles.xml", styles}};
/* clang-format on */

static bool add_part(zip_t *archive, const char *path, zip_source_t *content)
{
    enum {
        QUICK = 3 /* libzip's own level, 9, takes several times as long */
    };
    const zip_int64_t index = content ? zip_file_add(archive, path, content, 0) : -1;
    if (index < 0)
        zip_source_free(content);
    return index >= 0 &&
           zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_DEFLATE, QUICK) == 0;
}

static int copy_out(zip_source_t *packed, FILE *stream)
{
    char bytes[BUFSIZ];
    zip_int64_t size = zip_source_open(packed);
    while (size >= 0 && (size = zip_source_read(packed, bytes, sizeof bytes)) > 0)
        if (fwrite(bytes, 1, (size_t)size, stream) != (size_t)size)
            return errno;
    return size < 0 ? EIO : 0;
}

/* It is packed in memory, as libzip goes back over what it has written. */
int lw_write_xlsx_package(FILE *sheet, FILE *stream)
{
    zip_source_t *packed = lw_allocated(zip_source_buffer_create(NULL, 0, 0, NULL));
    zip_t *archive = lw_allocated(zip_open_from_source(packed, ZIP_TRUNCATE, NULL));
    zip_source_keep(packed);
    bool ok = true;
    for (size_t i = 0; ok && i < LW_COUNT(parts); i++) {
        ok = add_part(archive, parts[i][0],
                      zip_source_buffer(archive, parts[i][1], strlen(parts[i][1]), 0));
    }
    ok = add_part(archive, "xl/" SHEET, zip_source_filep(archive, sheet, 0, -1)) && ok &&
         zip_close(archive) == 0;
    if (!ok)
        zip_discard(archive);
    const int failure = ok ? copy_out(packed, stream) : EIO;
    zip_source_free(packed);
    return failure;
}
