/* The highest point of a plane over the cube is its height plus the sizes of its slopes. That is
 * convex and piecewise linear in the multipliers, so it is least where as many slopes vanish as
 * there are multipliers above 0. Every such choice of one or two is tried. */
#include "solver/multipliers.h"

#include <math.h>

typedef struct {
    int limit[2];
    double multiplier[2];
    double peak;
} choice;

static void consider(const lw_plane *objective, const lw_plane *limits, choice trial, choice *best)
{
    const lw_plane *first = &limits[trial.limit[0]];
    const lw_plane *second = &limits[trial.limit[1]];
    const double *weight = trial.multiplier;
    if (!(weight[0] >= 0 && weight[1] >= 0 && isfinite(weight[0] + weight[1])))
        return;
    trial.peak = objective->height + weight[0] * first->height + weight[1] * second->height;
    for (int i = 0; i < LW_MAX_AXES; i++)
        trial.peak +=
            fabs(objective->slope[i] + weight[0] * first->slope[i] + weight[1] * second->slope[i]);
    if (trial.peak < best->peak)
        *best = trial;
}

static void consider_pair(const lw_plane *objective, const lw_plane *limits, int first, int second,
                          choice *best)
{
    const double *goal = objective->slope;
    const double *left = limits[first].slope;
    const double *right = limits[second].slope;
    for (int i = 0; i < LW_MAX_AXES; i++) {
        for (int j = 0; j < i; j++) {
            const double determinant = left[i] * right[j] - left[j] * right[i];
            if (determinant != 0)
                consider(
                    objective, limits,
                    (choice){.limit = {first, second},
                             .multiplier = {(goal[j] * right[i] - goal[i] * right[j]) / determinant,
                                            (goal[i] * left[j] - goal[j] * left[i]) / determinant}},
                    best);
        }
    }
}

void lw_choose_multipliers(const lw_plane *objective, const lw_plane *limits, int count,
                           double *multiplier)
{
    choice best = {.peak = objective->height};
    for (int i = 0; i < LW_MAX_AXES; i++)
        best.peak += fabs(objective->slope[i]);
    for (int k = 0; k < count; k++) {
        for (int i = 0; i < LW_MAX_AXES; i++)
            if (limits[k].slope[i] != 0)
                consider(objective, limits,
                         (choice){.limit = {k, k},
                                  .multiplier = {-objective->slope[i] / limits[k].slope[i]}},
                         &best);
        for (int other = 0; other < k; other++)
            consider_pair(objective, limits, k, other, &best);
    }
    for (int k = 0; k < count; k++)
        multiplier[k] =
            (best.limit[0] == k) * best.multiplier[0] + (best.limit[1] == k) * best.multiplier[1];
}
