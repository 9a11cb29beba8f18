/* A request to read a file of any kind. */
#ifndef LW_APP_IMPORT_FILE_REQUEST_H
#define LW_APP_IMPORT_FILE_REQUEST_H

#include "importers/read/sheet.h"
#include "output/report.h"
#include "store/store.h"

typedef struct {
    lw_reading reading;
    bool is_dry_run;
    bool skips_bad;
    bool saves_map;     /* terms: remember the maps for the supplier's next file */
    bool is_whole_list; /* terms: withdraw the quotes of its suppliers that it lacks */
    double max_change; /* terms and scenarios: the largest move in a price, as a share; 0 for any */
    bool keeps_existing;     /* scenarios: add new names, and touch no other */
    bool adds_items;         /* sales: make a scenario for each unknown item */
    bool is_forced;          /* sales: zero the days between its dates, however many */
    bool is_before_delivery; /* stock: it was counted before the day's deliveries came */
    lw_date on;              /* stock and waste: the day of rows that give none; "" for today */
    const char *item;        /* fits: only this one; NULL for all, or for that of `into` */
    lw_strings into;         /* fits: the scenarios to write to; may be none */
} lw_file_request;

/* Takes all of the file, or nothing. Fills the report even when it fails, so that it says how the
 * file was read, and lists the bad cells. */
typedef bool lw_file_use(lw_store *store, const lw_file_request *request,
                         const lw_work_options *work_options, lw_report *report, lw_error *error);

#endif
