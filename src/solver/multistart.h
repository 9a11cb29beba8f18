/* Finds the local maxima of a piece, by climbing from each kind of place where one can be. */
#ifndef LW_SOLVER_MULTISTART_H
#define LW_SOLVER_MULTISTART_H

#include "solver/subproblem.h"

enum {
    LW_MAX_PEAKS = 16
};

typedef enum {
    LW_LOOK_NEAR, /* only near the textbook cycle */
    LW_LOOK_EVERYWHERE
} lw_look;

/* How far to look first. That is far enough if its best policy beats never ordering. */
lw_look lw_first_look(const lw_setting *setting);
bool lw_beats_never_ordering(lw_setting *setting, const lw_piece *piece);

/* Fills `peaks` with copies of the piece, each at a different local maximum; returns how many. */
size_t lw_find_peaks(lw_setting *setting, const lw_piece *piece, lw_look look,
                     lw_piece peaks[LW_MAX_PEAKS]);

/* Like lw_piece_climb, for a piece that may hold the kink where decay begins. */
bool lw_climb_to_peak(lw_setting *setting, lw_piece *piece);

#endif
