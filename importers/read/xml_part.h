/* One XML part of a zip archive, streamed through Expat in constant memory. */
#ifndef LW_IMPORTERS_READ_XML_PART_H
#define LW_IMPORTERS_READ_XML_PART_H

#include "base/error.h"
#include "base/text.h"

#include <zip.h>

/* Names come with no namespace prefix. Any handler may be NULL. */
typedef struct {
    void (*open)(void *context, const char *name, const char **attributes);
    void (*close)(void *context, const char *name);
    void (*text)(void *context, const char *bytes, size_t length);
} lw_xml_handlers;

typedef struct lw_xml_part lw_xml_part;

/* NULL on failure. */
lw_xml_part *lw_xml_open(zip_t *archive, const char *path, const lw_xml_handlers *handlers,
                         void *context, lw_error *error);
/* Calls the handlers until one of them pauses, or the part ends. */
bool lw_xml_run(lw_xml_part *part, lw_error *error);
void lw_xml_pause(lw_xml_part *part);
bool lw_xml_has_ended(const lw_xml_part *part);
double lw_xml_progress(const lw_xml_part *part);
void lw_xml_close(lw_xml_part *part);

/* All of a part at once. */
bool lw_xml_read(zip_t *archive, const char *path, const lw_xml_handlers *handlers, void *context,
                 lw_error *error);

/* "" if there is none. */
const char *lw_xml_attribute(const char **attributes, const char *name);

/* Says that the workbook is damaged, and how. Returns false. */
bool lw_fail_on_damage(const char *place, const char *why, lw_error *error);

#endif
