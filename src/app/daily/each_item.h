/* Goes through items for one of the daily commands: in order, in constant memory, on every core. */
#ifndef LW_APP_DAILY_EACH_ITEM_H
#define LW_APP_DAILY_EACH_ITEM_H

#include "app/catalogue/item_terms.h"
#include "app/plan/plan.h"
#include "base/work.h"

typedef struct {
    lw_strings names; /* none for every item that can be taken */
    const char *tag;  /* may be NULL */
    long day;
} lw_item_choice;

typedef struct {
    lw_scenario scenario; /* id 0 for an item that has only sales */
    lw_item_terms terms;  /* with the item and its sales */
    double placed;        /* the units ordered on the day; NaN if none */
    long last_movement_day;
    char live_name[LW_NAME_SIZE]; /* if it is a what-if: of its item's live scenario */
    lw_offers offers;
    lw_morning morning;  /* for the work to fill in */
    lw_remarks warnings; /* if the item could not be taken, the first says why */
    bool is_taken;
    void *answer; /* zeroed, and of the job's size */
    void (*free_answer)(void *answer);
} lw_item;

typedef struct {
    const char *task;
    const lw_chosen_offers *offers; /* may be NULL */
    bool needs_stock;
    bool takes_sales_alone; /* items that have sales but no scenario */
    size_t answer_size;
    /* On any thread: fills in item->answer. */
    void (*work)(const void *context, lw_item *item);
    void (*free_answer)(void *answer); /* may be NULL */
                                       /* On the caller's, in order. */
    void (*use)(void *context, lw_item *item);
    /* May be NULL. Called after every few items, when no lock is held. */
    bool (*flush)(void *context, lw_error *error);
    void *context;
} lw_item_job;

/* For an item that a job has kept, by copying it and leaving {0}. */
void lw_item_free(void *entry);

/* For a job's work: fills in item->morning, and sets is_taken. */
bool lw_see_item(lw_item *item, bool needs_terms);

bool lw_for_each_item(lw_store *store, const lw_item_choice *choice, const lw_item_job *job,
                      const lw_work_options *work_options, lw_error *error);

/* Fails if a named item was refused, or all were. `product` is what they lack: "forecast". */
bool lw_check_refusals(const lw_item_choice *choice, long taken, long refused, const char *product,
                       lw_error *error);

#endif
