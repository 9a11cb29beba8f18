#include "importers/read/xls_index.h"

#include "importers/read/dates.h"
#include "importers/read/workbook.h"
#include "importers/read/xls_record.h"

/* The records (MS-XLS 2.3) that matter here. */
enum {
    DATE_1904 = 0x0022,
    FILE_PASS = 0x002F,
    CODE_PAGE = 0x0042,
    BOUND_SHEET = 0x0085,
    XF = 0x00E0,
    SST = 0x00FC,
    FORMAT = 0x041E
};

enum {
    EXCEL_97 = 0x0600,
    USUAL_CODE_PAGE = 1252,
    WORKSHEET = 0
};

static void read_sheet(lw_xls_record *record, lw_source *source, lw_text *name)
{
    const size_t offset = (size_t)lw_xls_number(record, 4);
    const bool is_hidden = (lw_xls_number(record, 1) & 3) != 0;
    const bool is_worksheet = lw_xls_number(record, 1) == WORKSHEET;
    lw_xls_string(record, 1, name);
    if (is_worksheet)
        lw_add_sheet(source, name->bytes, is_hidden, offset);
}

static void read_strings(lw_xls_record *record, lw_cell_tables *tables, lw_text *string)
{
    lw_xls_skip(record, 4); /* how often they are used */
    /* Some writers overstate the count. A cell that needs a missing string is found out later. */
    lw_xls_record next = *record;
    for (uint64_t left = lw_xls_number(&next, 4); left > 0; left--) {
        lw_text_truncate(string, 0);
        lw_xls_string(&next, 2, string);
        if (next.is_broken)
            return;
        lw_add_shared_string(tables, string->bytes);
        *record = next;
    }
}

static void read_record(lw_xls_record *record, lw_xls_index *index, lw_source *source,
                        lw_text *text)
{
    lw_text_truncate(text, 0);
    if (record->type == DATE_1904) {
        source->day_zero = lw_xls_number(record, 2) ? LW_SERIAL_1904 : LW_SERIAL_1900;
    } else if (record->type == CODE_PAGE && index->code_page) {
        const unsigned page = (unsigned)lw_xls_number(record, 2);
        record->code_page = index->code_page = page ? page : USUAL_CODE_PAGE;
    } else if (record->type == BOUND_SHEET) {
        read_sheet(record, source, text);
    } else if (record->type == FORMAT) {
        const long id = (long)lw_xls_number(record, 2);
        lw_xls_string(record, index->code_page ? 1 : 2, text);
        lw_define_format(&index->tables, id, text->bytes);
    } else if (record->type == XF) {
        lw_xls_skip(record, 2); /* its font */
        lw_add_cell_style(&index->tables, (long)lw_xls_number(record, 2));
    } else if (record->type == SST) {
        read_strings(record, &index->tables, text);
    }
}

bool lw_xls_index_read(const lw_text *stream, lw_xls_index *index, lw_source *source,
                       lw_error *error)
{
    lw_xls_record record = {.stream = stream};
    lw_text text = {0};
    if (!lw_xls_next(&record) || record.type != LW_XLS_BOF)
        return lw_fail_on_damage("its first record", "it does not begin a workbook", error);
    record.code_page = index->code_page =
        lw_xls_number(&record, 2) == EXCEL_97 ? 0 : USUAL_CODE_PAGE;
    source->day_zero = LW_SERIAL_1900;
    while (lw_xls_next(&record) && record.type != LW_XLS_EOF && record.type != FILE_PASS)
        read_record(&record, index, source, &text);
    lw_text_free(&text);
    if (!record.is_broken && record.type == FILE_PASS)
        return LW_FAIL(error, LW_BAD_INPUT, LW_ENCRYPTED_WORKBOOK);
    if (record.is_broken || record.type != LW_XLS_EOF)
        return lw_fail_on_damage("its list of sheets", "a record cannot be read", error);
    return source->views.count > 0 ||
           lw_fail_on_damage("its list of sheets", "it has no sheet", error);
}
