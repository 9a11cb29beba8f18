/* Studies, kept with their runs. Call these within a transaction; see store.h. */
#ifndef LW_STORE_STUDY_STUDIES_H
#define LW_STORE_STUDY_STUDIES_H

#include "analysis/risk.h"
#include "analysis/study.h"
#include "store/store.h"

typedef struct {
    int64_t run_id;
    char kind[16];
    char request[2048];
    lw_stamp stamp;
} lw_study_heading;

int64_t lw_study_insert(lw_store *store, int64_t run_id, const char *kind, const char *request);
void lw_study_insert_points(lw_store *store, int64_t id, const lw_study *study);

void lw_study_insert_risk(lw_store *store, int64_t id, const lw_risk *risk);

/* The newest of its kind; 0 if there is none. A NULL request matches any. */
int64_t lw_study_find(lw_store *store, int64_t run_id, const char *kind, const char *request);
/* Oldest first. Scenario 0 means all. */
lw_ids lw_study_ids(lw_store *store, int64_t scenario_id, const char *kind);

bool lw_study_read_heading(lw_store *store, int64_t id, lw_study_heading *heading);
/* Adds the stored points to `study`. */
void lw_study_read_points(lw_store *store, int64_t id, lw_study *study);

bool lw_study_read_risk(lw_store *store, int64_t id, lw_risk *risk);

#endif
