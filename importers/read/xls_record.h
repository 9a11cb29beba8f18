/* The records of an .xls workbook's stream (MS-XLS 2.1.4): a type, a length and data, which may
 * run on in Continue records. */
#ifndef LW_IMPORTERS_READ_XLS_RECORD_H
#define LW_IMPORTERS_READ_XLS_RECORD_H

#include "base/text.h"

enum {
    LW_XLS_EOF = 0x000A,
    LW_XLS_BOF = 0x0809
};

/* Start it with `stream` and `code_page`, and with `end` at the first record to read. */
typedef struct {
    const lw_text *stream;
    unsigned code_page; /* of Excel 5 and 95; 0 for Unicode, as in later ones */
    unsigned type;
    size_t at, end;
    bool is_broken; /* something lay past the end of a record, or was no text */
} lw_xls_record;

/* False at the end of the stream, and once it is broken. */
bool lw_xls_next(lw_xls_record *record);
/* A whole number of up to 8 bytes. */
uint64_t lw_xls_number(lw_xls_record *record, size_t bytes);
void lw_xls_skip(lw_xls_record *record, size_t bytes);
/* Adds a string as UTF-8, and a NUL. Its length is given in `length_bytes` bytes. */
void lw_xls_string(lw_xls_record *record, size_t length_bytes, lw_text *text);

#endif
