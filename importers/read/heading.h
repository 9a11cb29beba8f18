/* A heading, or the words after a number in a cell, taken apart into a name and a unit. */
#ifndef LW_IMPORTERS_READ_HEADING_H
#define LW_IMPORTERS_READ_HEADING_H

#include <stdbool.h>

typedef enum {
    LW_LOOSE,
    LW_PACK, /* also a bag */
    LW_BOX,  /* also a tray or a sack */
    LW_CASE, /* also a carton or a crate */
    LW_PALLET
} lw_container;

typedef struct {
    double periods; /* of the named unit of time in a year; 0 if it names none */
    bool is_working_time;
    bool is_percent;
    char currency[4];
    bool is_cents;
    lw_container container;
    double count;        /* per 100, a dozen, a case of 12; 0 if it gives none */
    const char *measure; /* "kg", "lb" or "litre"; NULL if it names none */
    bool is_per;         /* "per case", and not "in cases" */
    bool is_each;        /* it speaks of single units */
} lw_unit;

enum {
    LW_HEADING_SIZE = 96
};

/* Of "Prix net / carton (EUR)": */
typedef struct {
    char key[LW_HEADING_SIZE];      /* "prixnetcarton" */
    char spelling[LW_HEADING_SIZE]; /* "prixnetpercarton": the same, with / and # */
    char stem[LW_HEADING_SIZE];     /* "prixnet": the same, without the unit */
    char words[LW_HEADING_SIZE];    /* "net price": in English, sorted, without the unit */
    char core[LW_HEADING_SIZE];     /* the same, without "unit", "each" and "no" */
    lw_unit unit;
    lw_container counted; /* packs, in "Packs per case" */
    double from_qty;      /* 100, in "Price 100+" and "100-499"; else NaN */
} lw_heading;

lw_heading lw_heading_read(const char *text);

/* Whether any of its words is in `list`, which is in English and joined by bars. */
bool lw_heading_has(const lw_heading *heading, const char *list);

static inline bool lw_has_packaging(const lw_unit *unit)
{
    return unit->container != LW_LOOSE || unit->count > 0 || unit->measure;
}

static inline bool lw_is_in_dozens(const lw_unit *unit)
{
    return unit->count == 12 && unit->container == LW_LOOSE && !unit->measure;
}

static inline bool lw_is_money(const lw_unit *unit)
{
    return unit->currency[0] || unit->is_cents;
}

#endif
