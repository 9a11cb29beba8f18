/* The parts are found through the package's relationships (ECMA-376 part 2), not by their usual
 * names, which some writers change. */
#include "importers/read/xlsx_index.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "importers/read/dates.h"
#include "importers/read/workbook.h"
#include "importers/read/xml_part.h"

#include <stdlib.h>
#include <string.h>

void lw_rich_text_element(lw_rich_text *string, const char *name, bool opens)
{
    if (lw_equal(name, "rPh"))
        string->is_in_phonetics = opens;
    else if (lw_equal(name, "t") || lw_equal(name, "v"))
        string->is_in_text = opens && !string->is_in_phonetics;
}

void lw_rich_text_add(lw_rich_text *string, const char *bytes, size_t length)
{
    if (string->is_in_text && string->text.length <= LW_MAX_CELL_BYTES)
        lw_text_add_bytes(&string->text, bytes, length);
}

void lw_rich_text_finish(lw_rich_text *string)
{
    if (string->text.length > LW_MAX_CELL_BYTES || !strstr(lw_text_string(&string->text), "_x"))
        return;
    char *escaped = lw_text_take(&string->text);
    for (const char *at = escaped; *at;) {
        const bool is_escape = lw_starts_with(at, "_x") &&
                               strspn(at + 2, "0123456789ABCDEFabcdef") == 4 && at[6] == '_';
        const uint32_t character = is_escape ? (uint32_t)strtoul(at + 2, NULL, 16) : 0;
        if (character == 0 || (character >= 0xD800 && character <= 0xDFFF)) {
            lw_text_add_char(&string->text, *at++);
        } else {
            lw_utf8_add(&string->text, character);
            at += strlen("_x000D_");
        }
    }
    free(escaped);
}

typedef struct {
    const char *from; /* the part that has them */
    lw_strings ids, types, paths;
} relationships;

static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* A target is a relative reference, which may have steps of . and .. (RFC 3986, section 5.2). */
static char *resolve(const char *from, const char *target)
{
    char *joined = lw_printf("%.*s%s", *target == '/' ? 0 : folder_length(from), from, target);
    lw_strings steps = lw_split(joined, "/\\");
    lw_text path = {0};
    for (size_t i = 0; i < steps.count; i++) {
        if (lw_equal(steps.items[i], "..")) {
            const int folder = folder_length(lw_text_string(&path));
            lw_text_truncate(&path, (size_t)(folder > 0 ? folder - 1 : 0));
        } else if (!lw_equal(steps.items[i], ".")) {
            lw_text_join(&path, "/", steps.items[i]);
        }
    }
    lw_strings_free(&steps);
    free(joined);
    return lw_text_take(&path);
}

static void open_relationship(void *context, const char *name, const char **attributes)
{
    relationships *list = context;
    const char *target = lw_xml_attribute(attributes, "Target");
    const char *type = lw_xml_attribute(attributes, "Type");
    if (!lw_equal(name, "Relationship") || list->ids.count == LW_LONGEST_WORKBOOK_LIST)
        return;
    lw_strings_add(&list->ids, lw_xml_attribute(attributes, "Id"));
    lw_strings_add(&list->types, type + folder_length(type));
    *LW_APPEND(list->paths.items, list->paths.count) = resolve(list->from, target);
}

static bool read_relationships(zip_t *archive, relationships *list, lw_error *error)
{
    const int folder = folder_length(list->from);
    char *path = lw_printf("%.*s_rels/%s.rels", folder, list->from, list->from + folder);
    const bool ok =
        lw_xml_read(archive, path, &(lw_xml_handlers){.open = open_relationship}, list, error);
    free(path);
    return ok;
}

/* With no `id`, the first of its type. NULL if there is none. */
static const char *related_part(const relationships *list, const char *type, const char *id)
{
    for (size_t i = 0; i < list->ids.count; i++)
        if (lw_equal(list->types.items[i], type) && (!id || lw_equal(list->ids.items[i], id)))
            return list->paths.items[i];
    return NULL;
}

static void free_relationships(relationships *list)
{
    lw_strings_free(&list->ids);
    lw_strings_free(&list->types);
    lw_strings_free(&list->paths);
}

typedef struct {
    lw_xlsx_index *index;
    relationships parts;
    bool is_in_number_formats, is_in_cell_styles;
    lw_rich_text string;
} index_reader;

static void open_in_workbook(void *context, const char *name, const char **attributes)
{
    index_reader *reader = context;
    lw_xlsx_index *index = reader->index;
    if (lw_equal(name, "fileVersion"))
        index->is_exact = lw_equal(lw_xml_attribute(attributes, "appName"), "lotwise");
    if (lw_equal(name, "workbookPr") &&
        lw_is_one_of(lw_xml_attribute(attributes, "date1904"), "1|true"))
        index->day_zero = LW_SERIAL_1904;
    if (!lw_equal(name, "sheet") || index->sheet_count == LW_LONGEST_WORKBOOK_LIST)
        return;
    const char *path =
        related_part(&reader->parts, "worksheet", lw_xml_attribute(attributes, "id"));
    if (path) /* else it is a chart */
        *LW_APPEND(index->sheets, index->sheet_count) = (lw_worksheet){
            lw_copy(lw_xml_attribute(attributes, "name")), lw_copy(path),
            lw_is_one_of(lw_xml_attribute(attributes, "state"), "hidden|veryHidden")};
}

static void open_in_styles(void *context, const char *name, const char **attributes)
{
    index_reader *reader = context;
    const long id = strtol(lw_xml_attribute(attributes, "numFmtId"), NULL, 10);
    reader->is_in_number_formats |= lw_equal(name, "numFmts");
    reader->is_in_cell_styles |= lw_equal(name, "cellXfs");
    if (reader->is_in_number_formats && lw_equal(name, "numFmt"))
        lw_define_format(&reader->index->tables, id, lw_xml_attribute(attributes, "formatCode"));
    if (reader->is_in_cell_styles && lw_equal(name, "xf"))
        lw_add_cell_style(&reader->index->tables, id);
}

static void close_in_styles(void *context, const char *name)
{
    index_reader *reader = context;
    reader->is_in_number_formats &= !lw_equal(name, "numFmts");
    reader->is_in_cell_styles &= !lw_equal(name, "cellXfs");
}

static void open_in_strings(void *context, const char *name, const char **attributes)
{
    (void)attributes;
    lw_rich_text_element(&((index_reader *)context)->string, name, true);
}

static void add_to_string(void *context, const char *bytes, size_t length)
{
    lw_rich_text_add(&((index_reader *)context)->string, bytes, length);
}

static void close_in_strings(void *context, const char *name)
{
    index_reader *reader = context;
    lw_text *text = &reader->string.text;
    lw_rich_text_element(&reader->string, name, false);
    if (!lw_equal(name, "si"))
        return;
    lw_rich_text_finish(&reader->string);
    lw_add_shared_string(&reader->index->tables, lw_text_string(text));
    lw_text_truncate(text, 0);
}

static bool read_parts(zip_t *archive, index_reader *reader, lw_error *error)
{
    static const lw_xml_handlers in_workbook = {.open = open_in_workbook};
    static const lw_xml_handlers in_styles = {open_in_styles, close_in_styles, NULL};
    static const lw_xml_handlers in_strings = {open_in_strings, close_in_strings, add_to_string};
    if (!read_relationships(archive, &reader->parts, error) ||
        !lw_xml_read(archive, reader->parts.from, &in_workbook, reader, error))
        return false;
    const char *styles = related_part(&reader->parts, "styles", NULL);
    const char *strings = related_part(&reader->parts, "sharedStrings", NULL);
    /* Some writers list the strings' part though they wrote every string inline. */
    const bool has_strings = strings && zip_name_locate(archive, strings, ZIP_FL_NOCASE) >= 0;
    return (!styles || lw_xml_read(archive, styles, &in_styles, reader, error)) &&
           (!has_strings || lw_xml_read(archive, strings, &in_strings, reader, error)) &&
           (reader->index->sheet_count > 0 ||
            lw_fail_on_damage(reader->parts.from, "it has no sheet", error));
}

bool lw_xlsx_index_read(zip_t *archive, lw_xlsx_index *index, lw_error *error)
{
    relationships package = {.from = ""};
    index_reader reader = {.index = index};
    index->day_zero = LW_SERIAL_1900;
    bool ok = zip_name_locate(archive, "_rels/.rels", ZIP_FL_NOCASE) < 0 ||
              read_relationships(archive, &package, error);
    reader.parts.from = lw_or(related_part(&package, "officeDocument", NULL), "xl/workbook.xml");
    ok = ok && read_parts(archive, &reader, error);
    free_relationships(&reader.parts);
    free_relationships(&package);
    lw_text_free(&reader.string.text);
    return ok;
}

void lw_xlsx_index_free(lw_xlsx_index *index)
{
    for (size_t i = 0; i < index->sheet_count; i++) {
        free(index->sheets[i].name);
        free(index->sheets[i].path);
    }
    free(index->sheets);
    lw_cell_tables_free(&index->tables);
    *index = (lw_xlsx_index){0};
}
