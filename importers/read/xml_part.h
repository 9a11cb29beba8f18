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

/* Whether the part could have `word` in it. Far quicker than parsing it. */
bool lw_xml_may_mention(zip_t *archive, const char *path, const char *word);

const char *lw_xml_local_name(const char *name);
/* "" if there is none. */
const char *lw_xml_attribute(const char **attributes, const char *name);
/* An attribute that counts from 1, which is also what its absence means. */
long lw_xml_count(const char **attributes, const char *name, long most);

#endif
