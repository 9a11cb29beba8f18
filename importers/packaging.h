/* Prices and quantities by the case, the pack or the hundred, as units. */
#ifndef LW_IMPORTERS_PACKAGING_H
#define LW_IMPORTERS_PACKAGING_H

#include "importers/read/amount.h"

/* The headings of a case's size. */
#define LW_PACK_SIZE_ALIASES                                                                       \
    "=case pack|packing unit|quantity per outer|=pack quantity native|=pack quantity|case "        \
    "size|unit "                                                                                   \
    "per case|"                                                                                    \
    "=case qty|=case quantity|=pack qty|=box qty|=carton qty|=outer qty|item per case|case "       \
    "content|case count|"                                                                          \
    "=pack / size|order multiple|=kartonmenge|=verpackungseinheit|=colisage|=pcb|?qty "            \
    "each|?=pack|?=case|?=vpe|?=ve|?=gebinde|?=conditionnement"

typedef struct {
    double size;             /* NaN if the row gives none */
    lw_container container;  /* what its heading calls it */
    lw_container counted;    /* what it holds, if that is packs and not single units */
    const char *measure;     /* if its size is a weight */
    const char *row_measure; /* the first that any of the row's cells is by */
    bool is_multipack;       /* written like 12 x 330ml */
} lw_pack;

/* Reads 24, 24 pk, case of 24, or 12 x 330ml. */
lw_pack lw_read_pack(lw_sheet *sheet, int field);

/* Drops a column of case sizes whose heading is doubtful or is a weight, unless its cells are plain
 * counts or the price needs it. Then drops a price by the case that has no size but has a rival. */
bool lw_arrange_packs(lw_sheet *sheet, int pack_field, int price_field, bool has_divisor,
                      lw_error *error);

/* How many units one of `unit` is. NaN, with a bad cell, if the row does not say. */
double lw_units_in(lw_sheet *sheet, int field, const lw_unit *unit, lw_pack *pack);

#endif
