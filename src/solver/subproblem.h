/* A piece of the domain on which the objective is smooth: one tier and one case, over a range of
 * order sizes and advertising levels.
 *
 * Within a piece, packs and advertisements may be fractional and freight is its floor. So a piece's
 * peak bounds every real policy near it, and is one itself if it happens to be whole. */
#ifndef LW_SOLVER_SUBPROBLEM_H
#define LW_SOLVER_SUBPROBLEM_H

#include "inventory/ledger.h"
#include "inventory/tariff.h"
#include "solver/derivatives.h"
#include "solver/domain.h"

/* The axes of a piece's terrain, as in lw_policy. */
enum {
    LW_AXIS_STOCKOUT,
    LW_AXIS_SHORTAGE,
    LW_AXIS_PRICE,
    LW_AXIS_ADS
};

/* What all pieces of one scenario share. */
typedef struct {
    const lw_inputs *inputs;
    lw_domain domain;
    lw_gauge gauge;
    double decay_time; /* by when most of a delivery would have spoiled */
    lw_tier tiers[LW_MAX_TIERS];
    size_t tier_count;
} lw_setting;

typedef struct {
    size_t tier, case_index;
    lw_span quantity, ads, stockout;
    lw_spot peak; /* where to start, and after a climb where it ended */
} lw_piece;

void lw_setting_start(lw_setting *setting, const lw_inputs *inputs);

/* The whole of one tier and case. False if the limits leave nothing of it. */
bool lw_piece_start(const lw_setting *setting, size_t tier, size_t case_index, lw_piece *piece);

/* True only if the piece's times surely cannot give its order sizes. It is much cheaper than a
 * climb. */
bool lw_piece_is_out_of_reach(lw_setting *setting, const lw_piece *piece);

/* Climbs from piece->peak. False if that finds no policy within the piece. */
bool lw_piece_climb(lw_setting *setting, lw_piece *piece);

/* The cycle at the piece's peak. */
lw_cycle lw_piece_cycle(lw_setting *setting, const lw_piece *piece);

/* The books for that cycle, with the given freight. */
lw_deal lw_piece_account(const lw_setting *setting, const lw_piece *piece, const lw_cycle *cycle,
                         lw_charge freight, lw_books *books);

#endif
