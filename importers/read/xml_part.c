#define _GNU_SOURCE /* NOLINT: for memmem */

#include "importers/read/xml_part.h"

#include "base/memory.h"
#include "importers/read/workbook.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

/* Expat holds a whole tag, and every open element, in memory. Real workbooks stay far below these.
 */
enum {
    CHUNK = 1 << 16,
    LONGEST_TAG = 1 << 20,
    DEEPEST = 64
};

struct lw_xml_part {
    char *path;
    zip_file_t *file;
    zip_uint64_t size, read_bytes, bytes_at_last_event;
    XML_Parser parser;
    const lw_xml_handlers *handlers;
    void *context;
    int depth;
    const char *fault;
};

const char *lw_xml_local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *lw_xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(lw_xml_local_name(attributes[0]), name) == 0)
            return attributes[1];
    return "";
}

long lw_xml_count(const char **attributes, const char *name, long most)
{
    const long count = strtol(lw_xml_attribute(attributes, name), NULL, 10);
    return count < 1 ? 1 : count > most ? most : count;
}

static void give_up(lw_xml_part *part, const char *why)
{
    part->fault = why;
    XML_StopParser(part->parser, XML_FALSE);
}

static void on_open(void *context, const char *name, const char **attributes)
{
    lw_xml_part *part = context;
    part->bytes_at_last_event = part->read_bytes;
    if (++part->depth > DEEPEST)
        give_up(part, "its elements nest too deeply");
    else if (part->handlers->open)
        part->handlers->open(part->context, lw_xml_local_name(name), attributes);
}

static void on_close(void *context, const char *name)
{
    lw_xml_part *part = context;
    part->depth--;
    if (part->handlers->close)
        part->handlers->close(part->context, lw_xml_local_name(name));
}

static void on_text(void *context, const char *bytes, int length)
{
    lw_xml_part *part = context;
    part->bytes_at_last_event = part->read_bytes;
    if (part->handlers->text)
        part->handlers->text(part->context, bytes, (size_t)length);
}

/* No workbook has one, and its entities could expand past any limit. */
static void on_doctype(void *context, const char *name, const char *system_id,
                       const char *public_id, int has_subset)
{
    (void)name, (void)system_id, (void)public_id, (void)has_subset;
    give_up(context, "it declares a document type");
}

static zip_file_t *open_entry(zip_t *archive, const char *path, zip_stat_t *status)
{
    return zip_stat(archive, path, ZIP_FL_NOCASE, status) == 0
               ? zip_fopen_index(archive, status->index, 0)
               : NULL;
}

lw_xml_part *lw_xml_open(zip_t *archive, const char *path, const lw_xml_handlers *handlers,
                         void *context, lw_error *error)
{
    zip_stat_t status;
    zip_file_t *file = open_entry(archive, path, &status);
    if (!file) {
        lw_fail_on_damage(path, zip_strerror(archive), error);
        return NULL;
    }
    lw_xml_part *part = lw_allocate(1, sizeof *part);
    *part = (lw_xml_part){.path = lw_copy(path),
                          .file = file,
                          .size = status.size,
                          .parser = lw_allocated(XML_ParserCreate(NULL)),
                          .handlers = handlers,
                          .context = context};
    XML_SetUserData(part->parser, part);
    XML_SetElementHandler(part->parser, on_open, on_close);
    XML_SetCharacterDataHandler(part->parser, on_text);
    XML_SetStartDoctypeDeclHandler(part->parser, on_doctype);
    return part;
}

static XML_ParsingStatus status_of(const lw_xml_part *part)
{
    XML_ParsingStatus status;
    XML_GetParsingStatus(part->parser, &status);
    return status;
}

static enum XML_Status parse_chunk(lw_xml_part *part)
{
    const zip_int64_t length =
        zip_fread(part->file, lw_allocated(XML_GetBuffer(part->parser, CHUNK)), CHUNK);
    if (length < 0)
        part->fault = zip_file_strerror(part->file);
    else if ((part->read_bytes += (zip_uint64_t)length) > part->size)
        part->fault = "it unpacks to more than it says"; /* which would get round the limit */
    else if (part->read_bytes - part->bytes_at_last_event > LONGEST_TAG)
        part->fault = "a tag is too long";
    return part->fault ? XML_STATUS_ERROR : XML_ParseBuffer(part->parser, (int)length, length == 0);
}

bool lw_xml_run(lw_xml_part *part, lw_error *error)
{
    enum XML_Status status =
        status_of(part).parsing == XML_SUSPENDED ? XML_ResumeParser(part->parser) : XML_STATUS_OK;
    while (status == XML_STATUS_OK && !lw_xml_has_ended(part))
        status = parse_chunk(part);
    return status != XML_STATUS_ERROR ||
           lw_fail_on_damage(part->path,
                             lw_or(part->fault, XML_ErrorString(XML_GetErrorCode(part->parser))),
                             error);
}

void lw_xml_pause(lw_xml_part *part)
{
    if (status_of(part).parsing == XML_PARSING)
        XML_StopParser(part->parser, XML_TRUE);
}

bool lw_xml_has_ended(const lw_xml_part *part)
{
    return status_of(part).parsing == XML_FINISHED;
}

double lw_xml_progress(const lw_xml_part *part)
{
    return (double)part->read_bytes / (double)(part->size + 1);
}

void lw_xml_close(lw_xml_part *part)
{
    if (!part)
        return;
    XML_ParserFree(part->parser);
    zip_fclose(part->file);
    free(part->path);
    free(part);
}

bool lw_xml_read(zip_t *archive, const char *path, const lw_xml_handlers *handlers, void *context,
                 lw_error *error)
{
    lw_xml_part *part = lw_xml_open(archive, path, handlers, context, error);
    const bool ok = part && lw_xml_run(part, error);
    lw_xml_close(part);
    return ok;
}

bool lw_xml_may_mention(zip_t *archive, const char *path, const char *word)
{
    zip_stat_t status;
    zip_file_t *file = open_entry(archive, path, &status);
    if (!file)
        return false;
    const size_t overlap = strlen(word); /* as a chunk may end inside the word */
    char *bytes = lw_allocate(overlap + CHUNK, 1);
    bool may = false;
    zip_int64_t length = 0;
    for (zip_uint64_t done = 0;
         !may && done <= status.size && (length = zip_fread(file, bytes + overlap, CHUNK)) > 0;
         done += (zip_uint64_t)length) {
        const bool is_utf16 = memchr(bytes + overlap, '\0', (size_t)length) != NULL;
        may = is_utf16 || memmem(bytes, overlap + (size_t)length, word, overlap);
        memmove(bytes, bytes + length, overlap);
    }
    free(bytes);
    zip_fclose(file);
    return may;
}
