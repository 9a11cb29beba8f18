/* Microsoft's compound file (MS-CFB), a small file system in which Excel keeps .xls workbooks. */
#ifndef LW_IMPORTERS_READ_COMPOUND_FILE_H
#define LW_IMPORTERS_READ_COMPOUND_FILE_H

#include "base/error.h"
#include "base/text.h"

#include <stdio.h>

/* Gives the bytes of the workbook's stream, or says what the file is instead. */
bool lw_read_workbook_stream(FILE *stream, lw_text *bytes, lw_error *error);

/* A little-endian number of up to 8 bytes. */
static inline uint64_t lw_little_endian(const char *bytes, size_t length)
{
    uint64_t number = 0;
    while (length-- > 0)
        number = number << 8 | (unsigned char)bytes[length];
    return number;
}

#endif
