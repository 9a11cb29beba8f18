/* A time in a named zone is taken as it is written, and one in UTC as the local time. */
#include "importers/read/ics_events.h"

#include "base/date.h"
#include "base/memory.h"

#include <libical/ical.h>
#include <stdlib.h>
#include <time.h>

enum {
    SECONDS_PER_DAY = 24 * 60 * 60,
    MOST_STEPS = 1000000,
    LONGEST_LIST = 500 /* libical drops the later values of a line, and says nothing */
};

typedef struct {
    lw_ics_events *events;
    icalcomponent *component;
    lw_occurrence model;
    icaltimetype start;
    long long length; /* in seconds */
    const char *fault;
} event_reader;

bool lw_is_event_property(const char *line)
{
    char name[16];
    lw_format(name, sizeof name, "%.*s", (int)strcspn(line, ";:"), line);
    const char *colon = strchr(line, ':');
    return colon && colon[1 + strspn(colon + 1, " \r\n")] &&
           lw_is_one_of(name, "UID|SUMMARY|STATUS|DTSTART|DTEND|DURATION|RRULE|RDATE|EXRULE|EXDATE|"
                              "RECURRENCE-ID");
}

static long day_of(long long seconds)
{
    return (long)(seconds / SECONDS_PER_DAY - (seconds % SECONDS_PER_DAY < 0));
}

static long long seconds_as_written(event_reader *reader, icaltimetype time)
{
    lw_date date;
    if (!lw_date_make(time.year, time.month, time.day, &date) || time.hour < 0 || time.hour > 24 ||
        time.minute < 0 || time.minute > 59 || time.second < 0 || time.second > 60) {
        reader->fault = "has a day or a time that does not exist; correct it";
        return 0;
    }
    return (long long)lw_day_number(&date) * SECONDS_PER_DAY +
           (time.is_date ? 0 : 3600 * time.hour + 60 * time.minute + time.second);
}

static long long to_local(long long seconds, icaltimetype like)
{
    struct tm parts;
    const bool is_utc = !like.is_date && icaltime_is_utc(like);
    return seconds +
           (is_utc && localtime_r(&(time_t){(time_t)seconds}, &parts) ? parts.tm_gmtoff : 0);
}

static long long local_seconds(event_reader *reader, icaltimetype time)
{
    return to_local(seconds_as_written(reader, time), time);
}

/* An event lasts until just before its end, so one that ends at midnight leaves that day out. */
static void add_occurrence(event_reader *reader, icaltimetype start, long long length)
{
    lw_ics_events *events = reader->events;
    const long long from = local_seconds(reader, start);
    const long long to = to_local(seconds_as_written(reader, start) + length, start);
    lw_occurrence *added = LW_APPEND(events->list, events->count);
    *added = reader->model;
    added->instance.day = day_of(from);
    added->last_day = day_of(length == 0 ? from : to - 1);
    if (++events->steps > MOST_STEPS)
        reader->fault = "takes the calendar past the limit of 1,000,000 dates; split it";
}

static icaltimetype time_of(icalproperty *property)
{
    return icalvalue_get_datetimedate(icalproperty_get_value(property));
}

static icalproperty *first(const event_reader *reader, icalproperty_kind kind)
{
    return icalcomponent_get_first_property(reader->component, kind);
}

static void read_each(event_reader *reader, icalproperty_kind kind,
                      void (*read)(event_reader *reader, icalproperty *property))
{
    for (icalproperty *property = first(reader, kind); property && !reader->fault;
         property = icalcomponent_get_next_property(reader->component, kind))
        read(reader, property);
}

static long long seconds_in(struct icaldurationtype duration)
{
    const long long days = 7LL * duration.weeks + duration.days;
    return (duration.is_neg ? -1 : 1) * (days * SECONDS_PER_DAY + 3600LL * duration.hours +
                                         60LL * duration.minutes + duration.seconds);
}

static long long seconds_between(event_reader *reader, icaltimetype start, icaltimetype end)
{
    return icaltime_is_utc(start) == icaltime_is_utc(end)
               ? seconds_as_written(reader, end) - seconds_as_written(reader, start)
               : local_seconds(reader, end) - local_seconds(reader, start);
}

static void read_length(event_reader *reader)
{
    lw_ics_events *events = reader->events;
    icalproperty *end = first(reader, ICAL_DTEND_PROPERTY);
    icalproperty *duration = first(reader, ICAL_DURATION_PROPERTY);
    reader->length = end        ? seconds_between(reader, reader->start, time_of(end))
                     : duration ? seconds_in(icalproperty_get_duration(duration))
                                : 0;
    /* 23:59 is how many calendars end a whole day. */
    const long long from = local_seconds(reader, reader->start);
    const long long to =
        to_local(seconds_as_written(reader, reader->start) + reader->length, reader->start);
    if ((from % SECONDS_PER_DAY != 0 || (to + 60) % SECONDS_PER_DAY > 60) &&
        events->part_day_count++ == 0)
        events->first_part_day_line = reader->model.line;
}

static long long end_of_rule(event_reader *reader, icaltimetype until)
{
    /* Outlook marks the last whole day as its midnight in UTC. */
    const long long written = seconds_as_written(reader, until);
    return until.is_date || (reader->start.is_date && written % SECONDS_PER_DAY == 0)
               ? written + SECONDS_PER_DAY - 1
               : to_local(written, until);
}

/* The rule's own count and end are kept here, so that libical can be told to stop with the span. */
static void follow_rule(event_reader *reader, icalproperty *property)
{
    struct icalrecurrencetype rule = icalproperty_get_rrule(property);
    lw_ics_events *events = reader->events;
    const long long end =
        icaltime_is_null_time(rule.until) ? LLONG_MAX : end_of_rule(reader, rule.until);
    long left = rule.count > 0 ? rule.count : LONG_MAX;
    rule.count = 0;
    rule.until = icaltime_from_day_of_year(2, lw_civil_date_of(events->last_day).year + 1);
    if (rule.freq < ICAL_DAILY_RECURRENCE)
        reader->fault = "repeats more often than daily; make it one event a day";
    if (reader->fault || day_of(local_seconds(reader, reader->start)) > events->last_day)
        return;
    icalrecur_iterator *iterator = icalrecur_iterator_new(rule, reader->start);
    if (!iterator) {
        reader->fault = "has a rule (RRULE) that gives no days; correct it";
        return;
    }
    for (; left > 0 && !reader->fault; left--) {
        const icaltimetype time = icalrecur_iterator_next(iterator);
        if (icaltime_is_null_time(time) || local_seconds(reader, time) > end)
            break;
        add_occurrence(reader, time, reader->length);
        const lw_occurrence *added = &events->list[events->count - 1];
        events->count -=
            added->last_day < events->first_day || added->instance.day > events->last_day;
    }
    icalrecur_iterator_free(iterator);
}

static void add_extra_date(event_reader *reader, icalproperty *property)
{
    const struct icaldatetimeperiodtype date = icalproperty_get_rdate(property);
    const struct icalperiodtype period = date.period;
    if (!icaltime_is_null_time(date.time))
        add_occurrence(reader, date.time, reader->length);
    else
        add_occurrence(reader, period.start,
                       icaltime_is_null_time(period.end)
                           ? seconds_in(period.duration)
                           : seconds_between(reader, period.start, period.end));
}

static void add_exception(event_reader *reader, icalproperty *property)
{
    *LW_APPEND(reader->events->exceptions, reader->events->exception_count) = (lw_instance){
        reader->model.instance.series, day_of(local_seconds(reader, time_of(property)))};
}

static void read_name(event_reader *reader)
{
    lw_strings *names = &reader->events->names;
    lw_strings_add(names, lw_or(icalcomponent_get_summary(reader->component), ""));
    char *name = names->items[names->count - 1];
    for (char *at = name; (at = strpbrk(at, "\r\n")) != NULL;)
        *at = ' ';
    reader->model.name = name;
}

static void read_occurrences(event_reader *reader)
{
    lw_ics_events *events = reader->events;
    read_name(reader);
    read_length(reader);
    const bool repeats = first(reader, ICAL_RRULE_PROPERTY) != NULL;
    events->repeating_count += repeats;
    /* The start is the first occurrence, whether or not it fits the rule. */
    add_occurrence(reader, reader->start, reader->length);
    events->count -= repeats && events->list[events->count - 1].last_day < events->first_day;
    read_each(reader, ICAL_RRULE_PROPERTY, follow_rule);
    read_each(reader, ICAL_RDATE_PROPERTY, add_extra_date);
    read_each(reader, ICAL_EXDATE_PROPERTY, add_exception);
}

static void read_event(event_reader *reader)
{
    icalproperty *start = first(reader, ICAL_DTSTART_PROPERTY);
    icalproperty *changed = first(reader, ICAL_RECURRENCEID_PROPERTY);
    const char *uid = icalcomponent_get_uid(reader->component);
    reader->model.instance.series =
        uid ? lw_hash(LW_HASH_START, uid) : (uint64_t)reader->model.line;
    reader->model.is_change = changed != NULL;
    if (first(reader, ICAL_EXRULE_PROPERTY) ||
        (changed && icalproperty_get_first_parameter(changed, ICAL_RANGE_PARAMETER))) {
        reader->fault = "changes a series by EXRULE or RANGE; list its days one by one";
        return;
    }
    if (changed)
        add_exception(reader, changed);
    if (icalcomponent_get_status(reader->component) == ICAL_STATUS_CANCELLED) {
        reader->events->cancelled_count++;
    } else if (start) {
        reader->start = time_of(start);
        read_occurrences(reader);
    } else {
        reader->fault = "has no start (DTSTART); give it one";
    }
}

static bool has_long_list(const char *text)
{
    size_t commas = 0;
    for (; *text && commas < LONGEST_LIST; text++)
        commas = *text == '\n' ? 0 : commas + (*text == ',');
    return commas == LONGEST_LIST;
}

bool lw_add_ics_event(lw_ics_events *events, const char *text, long line, lw_error *error)
{
    icalerror_set_errors_are_fatal(0);
    ical_set_unknown_token_handling_setting(ICAL_ASSUME_IANA_TOKEN);
    event_reader reader = {.events = events, .model.line = line};
    if (has_long_list(text))
        reader.fault = "has over 500 values on one line; split the line";
    else if (!(reader.component = icalparser_parse_string(text)))
        reader.fault = "cannot be read; export the calendar again";
    /* libical puts a complaint in the place of a line that it cannot read. */
    icalproperty *complaint = reader.fault ? NULL : first(&reader, ICAL_XLICERROR_PROPERTY);
    if (complaint) {
        const char *why = lw_or(icalproperty_get_xlicerror(complaint), "");
        const char *end = strstr(why, ". Removing");
        lw_error_set(error, LW_BAD_INPUT, "line %ld: the event cannot be read (%.*s); correct it",
                     line, end ? (int)(end - why) : 100, why);
    } else if (!reader.fault) {
        read_event(&reader);
    }
    if (reader.component)
        icalcomponent_free(reader.component);
    return !complaint && (!reader.fault || LW_FAIL(error, LW_BAD_INPUT, "line %ld: the event %s",
                                                   line, reader.fault));
}

static int by_instance(const void *left, const void *right)
{
    const lw_instance *one = left;
    const lw_instance *other = right;
    if (one->series != other->series)
        return one->series < other->series ? -1 : 1;
    return (one->day > other->day) - (one->day < other->day);
}

static int by_line_and_days(const void *left, const void *right)
{
    const lw_occurrence *one = left;
    const lw_occurrence *other = right;
    if (one->line != other->line)
        return one->line < other->line ? -1 : 1;
    const int order = by_instance(&one->instance, &other->instance);
    return order ? order : (one->last_day > other->last_day) - (one->last_day < other->last_day);
}

static bool is_excepted(const lw_ics_events *events, const lw_occurrence *occurrence)
{
    return !occurrence->is_change && events->exception_count > 0 &&
           bsearch(&occurrence->instance, events->exceptions, events->exception_count,
                   sizeof *events->exceptions, by_instance);
}

void lw_drop_exceptions(lw_ics_events *events)
{
    if (events->exception_count > 0)
        qsort(events->exceptions, events->exception_count, sizeof *events->exceptions, by_instance);
    if (events->count > 0)
        qsort(events->list, events->count, sizeof *events->list, by_line_and_days);
    size_t kept = 0;
    for (size_t i = 0; i < events->count; i++)
        if (!is_excepted(events, &events->list[i]) &&
            (kept == 0 || by_line_and_days(&events->list[kept - 1], &events->list[i]) != 0))
            events->list[kept++] = events->list[i];
    events->count = kept;
}

void lw_ics_events_free(lw_ics_events *events)
{
    free(events->list);
    free(events->exceptions);
    lw_strings_free(&events->names);
}
