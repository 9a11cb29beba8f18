/* libical keeps no line numbers, so the file is cut into events here, and it reads each. */
#include "importers/read/ics_source.h"

#include "base/date.h"
#include "base/file.h"
#include "base/memory.h"
#include "importers/read/dates.h"
#include "importers/read/encoding.h"
#include "importers/read/ics_events.h"

#include <stdlib.h>
#include <strings.h>

/* Whole years round this one. Past events teach the forecast what the next will bring. */
enum {
    YEARS_BACK = 5,
    YEARS_AHEAD = 2
};

typedef struct {
    lw_source source;
    lw_ics_events events;
    size_t rows_given;
} calendar;

static bool begins_with(const char *text, const char *word)
{
    return strncasecmp(text, word, strlen(word)) == 0;
}

bool lw_is_ics(const char *head)
{
    head += lw_starts_with(head, "\uFEFF") ? strlen("\uFEFF") : 0;
    return begins_with(head + strspn(head, " \r\n"), "BEGIN:VCALENDAR");
}

/* A long line is folded before a space, even inside a character, so this comes before decoding.
 * Each fold becomes an empty line after the whole one, which keeps the lines' numbers. */
static bool unfold(FILE *from, FILE *to, lw_error *error)
{
    long folds = 0;
    for (int byte = 0; (byte = getc_unlocked(from)) != EOF;) {
        if (byte != '\r' && byte != '\n') {
            putc_unlocked(byte, to);
            continue;
        }
        int next = getc_unlocked(from);
        next = byte == '\r' && next == '\n' ? getc_unlocked(from) : next;
        folds++;
        if (next == ' ' || next == '\t')
            continue;
        ungetc(next, from);
        for (; folds > 0; folds--)
            putc_unlocked('\n', to);
    }
    return (!ferror(from) || LW_FAIL_ERRNO(error, "read it")) &&
           ((!ferror(to) && fseek(to, 0, SEEK_SET) == 0) ||
            LW_FAIL_ERRNO(error, "write a temporary file (set TMPDIR)"));
}

typedef struct {
    long line, event_line; /* the latter is 0 between events */
    long depth;
    bool is_cancellation; /* the calendar's METHOD is CANCEL */
    lw_text event;
} event_cutter;

static bool take_line(event_cutter *cutter, const char *line, lw_ics_events *events,
                      lw_error *error)
{
    enum {
        EVENT_DEPTH = 2
    };
    const bool ends = begins_with(line, "END:");
    cutter->depth += begins_with(line, "BEGIN:") - ends;
    if (lw_equal_ignoring_case(line, "BEGIN:VEVENT")) {
        if (cutter->depth != EVENT_DEPTH)
            return LW_FAIL(error, LW_BAD_INPUT,
                           "line %ld: an event begins out of place, as when an END line is lost; "
                           "export the calendar again",
                           cutter->line);
        cutter->event_line = cutter->line;
        lw_text_truncate(&cutter->event, 0);
        lw_text_add(&cutter->event, "BEGIN:VEVENT\n");
        lw_text_add(&cutter->event, cutter->is_cancellation ? "STATUS:CANCELLED\n" : "");
    } else if (cutter->event_line && cutter->depth == EVENT_DEPTH && lw_is_event_property(line)) {
        lw_text_printf(&cutter->event, "%s\n", line);
        return cutter->event.length <= LW_MAX_CELL_BYTES ||
               LW_FAIL(error, LW_BAD_INPUT, "line %ld: the event is longer than the limit of 1 MiB",
                       cutter->event_line);
    } else if (cutter->event_line && cutter->depth < EVENT_DEPTH) {
        const long event_line = cutter->event_line;
        cutter->event_line = 0;
        lw_text_add(&cutter->event, "END:VEVENT\n");
        return lw_add_ics_event(events, cutter->event.bytes, event_line, error);
    } else if (cutter->depth < EVENT_DEPTH &&
               (begins_with(line, "METHOD:") || cutter->depth == 0)) {
        cutter->is_cancellation = lw_equal_ignoring_case(line, "METHOD:CANCEL");
    }
    return true;
}

static bool read_events(const lw_decoded *text, lw_ics_events *events,
                        const lw_work_options *work_options, lw_error *error)
{
    event_cutter cutter = {0};
    char *line = NULL;
    size_t size = 0;
    bool ok = fseek(text->stream, text->start, SEEK_SET) == 0 || LW_FAIL_ERRNO(error, "read it");
    while (ok && getline(&line, &size, text->stream) > 0) {
        cutter.line++;
        ok =
            take_line(&cutter, lw_trim(line), events, error) &&
            (!begins_with(line, "END:") ||
             lw_proceed(work_options, "Reading", (double)cutter.line / (double)text->lines, error));
    }
    free(line);
    lw_text_free(&cutter.event);
    lw_drop_exceptions(events);
    return ok && (!ferror(text->stream) || LW_FAIL_ERRNO(error, "read it")) &&
           (cutter.depth == 0 ||
            LW_FAIL(error, LW_BAD_INPUT, "the calendar is cut short; export it again"));
}

static void describe(const lw_ics_events *events, lw_source *source)
{
    if (events->repeating_count > 0)
        *LW_APPEND(source->notes.items, source->notes.count) = lw_printf(
            "Repeating events are taken from %s to %s; import the calendar again before then.",
            lw_date_of_day(events->first_day).text, lw_date_of_day(events->last_day).text);
    if (events->cancelled_count > 0)
        *LW_APPEND(source->notes.items, source->notes.count) =
            lw_printf("Left out %ld cancelled event%s.", events->cancelled_count,
                      lw_plural((double)events->cancelled_count));
    if (events->part_day_count > 0)
        *LW_APPEND(source->warnings.items, source->warnings.count) = lw_printf(
            "an event that takes part of a day holds for all of it; there %s %ld, from line %ld",
            events->part_day_count == 1 ? "is" : "are", events->part_day_count,
            events->first_part_day_line);
}

static bool start(lw_source *source, size_t view, lw_error *error)
{
    (void)view, (void)error;
    ((calendar *)source)->rows_given = 0;
    return true;
}

static lw_row_status read_row(lw_source *source, lw_error *error)
{
    (void)error;
    calendar *file = (calendar *)source;
    lw_source_row *row = &source->row;
    if (file->rows_given > file->events.count)
        return LW_ROW_END;
    source->progress = (double)file->rows_given / (double)(file->events.count + 1);
    if (file->rows_given++ == 0) {
        row->line = 1;
        lw_set_cell(row, 0, LW_CELL_TEXT, "date");
        lw_set_cell(row, 1, LW_CELL_TEXT, "end");
        lw_set_cell(row, 2, LW_CELL_TEXT, "event");
        return LW_ROW_READ;
    }
    const lw_occurrence *event = &file->events.list[file->rows_given - 2];
    row->line = event->line;
    lw_set_cell(row, 0, LW_CELL_DATE, lw_or(lw_date_of_day(event->instance.day).text, "?"));
    lw_set_cell(row, 1, LW_CELL_DATE, lw_or(lw_date_of_day(event->last_day).text, "?"));
    lw_set_cell(row, 2, LW_CELL_TEXT, event->name);
    return LW_ROW_READ;
}

static void release(lw_source *source)
{
    lw_ics_events_free(&((calendar *)source)->events);
}

static long new_year(int years_on)
{
    lw_date date = {""};
    lw_date_make(lw_civil_date_of(lw_today_number()).year + years_on, 1, 1, &date);
    return lw_day_number(&date);
}

lw_source *lw_ics_source_open(FILE *stream, const char *encoding,
                              const lw_work_options *work_options, lw_error *error)
{
    lw_decoded text = {.stream = lw_open_scratch(error)};
    if (!text.stream)
        return NULL;
    calendar *file = lw_allocate(1, sizeof *file);
    lw_source *source = &file->source;
    source->start = start;
    source->read_row = read_row;
    source->release = release;
    file->events.first_day = new_year(-YEARS_BACK);
    file->events.last_day = new_year(YEARS_AHEAD + 1) - 1;
    const bool ok = unfold(stream, text.stream, error) &&
                    lw_decode(&text, encoding, work_options, error) &&
                    read_events(&text, &file->events, work_options, error);
    fclose(text.stream);
    if (!ok) {
        lw_source_close(source);
        return NULL;
    }
    lw_strings_add(&source->views, "");
    source->shown_views = 1;
    source->day_zero = LW_SERIAL_1900;
    source->is_encoding_guessed = text.is_guessed;
    lw_copy_into(source->encoding, sizeof source->encoding, text.encoding);
    describe(&file->events, source);
    return source;
}
