/* The days on which the events of an iCalendar file (RFC 5545) fall. */
#ifndef LW_IMPORTERS_READ_ICS_EVENTS_H
#define LW_IMPORTERS_READ_ICS_EVENTS_H

#include "base/error.h"
#include "base/text.h"

typedef struct {
    uint64_t series; /* what an event and the changes to it share */
    long day;
} lw_instance;

typedef struct {
    lw_instance instance;
    long last_day;
    long line;
    const char *name;
    bool is_change; /* it takes the place of one of its series */
} lw_occurrence;

/* Start it with the days between which repeats are wanted. */
typedef struct {
    long first_day, last_day;
    lw_occurrence *list;
    size_t count;
    lw_instance *exceptions;
    size_t exception_count;
    lw_strings names;
    long steps; /* taken through rules */
    long repeating_count, cancelled_count, part_day_count, first_part_day_line;
} lw_ics_events;

/* Whether a line of a VEVENT is one that lw_add_ics_event needs. */
bool lw_is_event_property(const char *line);
/* `text` is a VEVENT of those lines, unfolded. */
bool lw_add_ics_event(lw_ics_events *events, const char *text, long line, lw_error *error);
/* Takes out the occurrences that were excepted, moved or cancelled. */
void lw_drop_exceptions(lw_ics_events *events);
void lw_ics_events_free(lw_ics_events *events);

#endif
