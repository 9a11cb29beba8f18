/* This morning's order: by supplier, with the reasons for each line. */
#ifndef LW_REPORT_ORDERS_H
#define LW_REPORT_ORDERS_H

#include "daily/decision.h"
#include "output/report.h"
#include "scenario/spec.h"

#include <stdint.h>

typedef enum {
    LW_TO_ORDER,
    LW_PLACED, /* by this command */
    LW_ALREADY_PLACED,
    LW_ENOUGH,
    LW_NOT_TODAY,
    LW_NEEDS_COUNT,
    LW_DUPLICATE,
    LW_NOT_ORDERABLE
} lw_advice_status;

typedef struct {
    char *name, *supplier, *code;
    int64_t scenario_id;
    lw_spec inputs;
    lw_advice_status status;
    double units, advised_units; /* the first is 0 if nothing is to be ordered */
    double placed_units;
    double pack, unit_cost;
    double on_hand, on_order;
    lw_decision decision;
    char *warnings; /* one a line */
} lw_advice;

typedef struct {
    long day;
    lw_advice *lines; /* by name */
    size_t count;
} lw_order;

void lw_order_free(lw_order *order);

/* "48 units (2 packs) from Hillside Dairy, due Mon 21 Dec". The caller frees it. */
char *lw_describe_line(double units, double pack, const char *supplier, long due);

void lw_report_order(lw_report *report, const lw_order *order);

#endif
