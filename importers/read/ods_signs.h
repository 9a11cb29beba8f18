/* What the currency signs in an OpenDocument spreadsheet's styles stand for. LibreOffice gives some
 * cells only a sign in place of a code, and then the country is in the style. */
#ifndef LW_IMPORTERS_READ_ODS_SIGNS_H
#define LW_IMPORTERS_READ_ODS_SIGNS_H

#include "importers/read/xml_part.h"

/* Start it as {0}. */
typedef struct {
    char country[4]; /* of the sign being read; "" outside one */
    char sign[16];
    size_t count;
    struct {
        char sign[16], code[4];
    } known[64];
} lw_ods_signs;

/* Their context is an lw_ods_signs. */
extern const lw_xml_handlers lw_ods_sign_handlers;

/* The generic sign if the styles give it several meanings, and `sign` itself if none. */
const char *lw_ods_currency(const lw_ods_signs *signs, const char *sign);

#endif
