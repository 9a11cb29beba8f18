/* Scenarios and their revisions. Call these within a transaction; see store.h. */
#ifndef LW_STORE_CATALOGUE_SCENARIOS_H
#define LW_STORE_CATALOGUE_SCENARIOS_H

#include "base/text.h"
#include "scenario/result.h"
#include "store/store.h"

typedef struct {
    int64_t id;
    char name[LW_NAME_SIZE];
    int revision; /* the one in `spec` */
    int newest_revision;
    lw_spec spec;
    char *note;
    char *tags; /* joined by commas */
    bool is_removed;
    int64_t latest_run; /* 0 if none */
} lw_scenario;

void lw_scenario_free(lw_scenario *scenario);

/* 0 if there is none. Removed scenarios keep their names. */
int64_t lw_scenario_id(lw_store *store, const char *name);
/* That one, or else the only scenario whose name looks like it. */
int64_t lw_scenario_meant(lw_store *store, const char *name);
/* The names that look like this one; see names.h. */
lw_strings lw_scenario_names_like(lw_store *store, const char *name);
/* Revision 0 is the newest. False if there is no such scenario or revision. */
bool lw_scenario_read(lw_store *store, int64_t id, int revision, lw_scenario *scenario);
/* The first `limit` names that begin with `prefix`. */
lw_strings lw_scenario_names(lw_store *store, const char *prefix, int limit);

/* The names of these scenarios, in the same order. */
lw_strings lw_scenario_names_of(lw_store *store, const lw_ids *ids);

/* A revision must follow in the same transaction. */
int64_t lw_scenario_insert(lw_store *store, const char *name);
/* Returns the new revision's number. `action` and `detail` go into the history. */
int lw_revision_add(lw_store *store, int64_t id, const lw_spec *spec, const char *action,
                    const char *detail);

/* It does from now until a revision, other than an undo, changes the price. */
void lw_let_price_follow_till(lw_store *store, int64_t id);
bool lw_price_follows_till(lw_store *store, int64_t id);

typedef enum {
    LW_LABEL_NAME,
    LW_LABEL_NOTE,
    LW_LABEL_TAGS,
    LW_LABEL_COUNT
} lw_label;

/* For an action in the history; LW_LABEL_COUNT if it changed none. */
lw_label lw_label_changed_by(const char *action);

/* These write the old value into the history, and do nothing if it is the same. */
void lw_scenario_relabel(lw_store *store, int64_t id, lw_label label, const char *text);
void lw_scenario_set_removed(lw_store *store, int64_t id, bool is_removed);

typedef enum {
    LW_BY_NAME,
    LW_BY_MODEL,
    LW_BY_VALUE,
    LW_BY_ORDER_QTY,
    LW_BY_CYCLE,
    LW_BY_SUPPLIER,
    LW_BY_STATUS,
    LW_BY_SOLVED,
    LW_SCENARIO_ORDER_COUNT
} lw_scenario_order;

const char *lw_scenario_order_name(lw_scenario_order order);

/* An unset field lets everything through. */
typedef struct {
    const char *text; /* found in the name, tags or note, ignoring case */
    const char *tag;
    const char *model;
    const char *status;
    bool is_removed;
    lw_scenario_order order;
    bool is_reversed;
} lw_filter;

/* Only ids, so that a caller can read and print rows a few at a time without holding a lock. */
lw_ids lw_scenario_select(lw_store *store, const lw_filter *filter);
/* The same without the what-ifs, which `left_out` gets unless it is NULL. */
lw_ids lw_live_scenarios(lw_store *store, const lw_filter *filter, lw_ids *left_out);

#endif
