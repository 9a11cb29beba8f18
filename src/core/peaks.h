/* Finds the local maxima of a piece, by climbing from each kind of place where one can be. */
#ifndef LW_CORE_PEAKS_H
#define LW_CORE_PEAKS_H

#include "core/piece.h"

enum {
    LW_MAX_PEAKS = 16
};

/* Whether a policy that beats never ordering is sure to lie on the near peak of its piece. */
bool lw_has_one_peak(const lw_setting *setting);
bool lw_beats_never_ordering(lw_setting *setting, const lw_piece *piece);

/* Fills `peaks` with copies of the piece, each at a different local maximum; returns how many.
 * Without `looks_afar`, the peak near the textbook cycle will do. */
size_t lw_find_peaks(lw_setting *setting, const lw_piece *piece, bool looks_afar,
                     lw_piece peaks[LW_MAX_PEAKS]);

/* Like lw_piece_climb, for a piece that may hold the kink where decay begins. */
bool lw_climb_to_peak(lw_setting *setting, lw_piece *piece);

#endif
