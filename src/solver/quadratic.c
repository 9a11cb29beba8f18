/* The dual active-set method of Goldfarb and Idnani (Mathematical Programming 27, 1983).
 *
 * It starts at the unconstrained minimum and binds the most violated row, releasing any whose
 * multiplier would turn negative. Invariants: the point is optimal for the rows that bind, their
 * normals are independent, and so there are at most as many as axes. */
#include "solver/quadratic.h"

#include <assert.h>
#include <math.h>

#define ROW_TOLERANCE 1e-13 /* rows are of a size near 1 */
#define DEPENDENT 1e-20     /* the squared sine of the angle to the binding normals */
enum {
    MAX_PIVOTS = 40 /* only rounding could make it cycle */
};

/* The work is done in z = L'd, where the programme asks for the allowed point nearest L^-1 g. */
typedef struct {
    double at[LW_MAX_AXES];
} vector;

typedef struct {
    int row;
    double sign; /* 1 at the row's low end, -1 at its high */
    double multiplier;
    vector normal;
} binding;

typedef struct {
    vector point;
    vector normals[LW_MAX_ROWS];
    binding bindings[LW_MAX_AXES];
    int binding_count;
} active_set;

static double dot(const vector *left, const vector *right)
{
    double sum = 0;
    for (int i = 0; i < LW_MAX_AXES; i++)
        sum += left->at[i] * right->at[i];
    return sum;
}

static void add_multiple(vector *sum, double factor, const vector *term)
{
    for (int i = 0; i < LW_MAX_AXES; i++)
        sum->at[i] += factor * term->at[i];
}

bool lw_quadratic_set_curvature(lw_quadratic *programme, const lw_matrix *curvature,
                                const double *shift)
{
    lw_matrix *factor = &programme->factor;
    for (int i = 0; i < programme->axis_count; i++) {
        for (int j = 0; j <= i; j++) {
            double sum = curvature->at[i][j] + (i == j ? shift[i] : 0);
            for (int k = 0; k < j; k++)
                sum -= factor->at[i][k] * factor->at[j][k];
            if (i == j && !(sum > shift[i] / 2))
                return false;
            factor->at[i][j] = i == j ? sqrt(sum) : sum / factor->at[j][j];
        }
    }
    return true;
}

static vector forward_solve(const lw_quadratic *programme, const double *right_side)
{
    vector result = {{0}};
    for (int i = 0; i < programme->axis_count; i++) {
        double sum = right_side[i];
        for (int k = 0; k < i; k++)
            sum -= programme->factor.at[i][k] * result.at[k];
        result.at[i] = sum / programme->factor.at[i][i];
    }
    return result;
}

/* Writes `normal` as shares of the binding normals, and returns the part at right angles. */
static vector decompose(const active_set *set, vector normal, double *share)
{
    vector basis[LW_MAX_AXES];
    double squared[LW_MAX_AXES];
    double overlap[LW_MAX_AXES][LW_MAX_AXES];
    const int count = set->binding_count;
    for (int i = 0; i < count; i++) {
        basis[i] = set->bindings[i].normal;
        for (int j = 0; j < i; j++) {
            overlap[j][i] = dot(&basis[j], &basis[i]) / squared[j];
            add_multiple(&basis[i], -overlap[j][i], &basis[j]);
        }
        squared[i] = dot(&basis[i], &basis[i]);
        share[i] = dot(&basis[i], &normal) / squared[i];
        add_multiple(&normal, -share[i], &basis[i]);
    }
    for (int i = count - 1; i >= 0; i--)
        for (int j = i + 1; j < count; j++)
            share[i] -= overlap[i][j] * share[j];
    return normal;
}

/* Moves the point until `entering` binds, letting go of rows whose multipliers reach 0 first. */
static bool bind_row(active_set *set, int axis_count, binding entering, double shortfall)
{
    for (;;) {
        double share[LW_MAX_AXES] = {0};
        const vector direction = decompose(set, entering.normal, share);
        const double squared = dot(&direction, &direction);
        const bool can_move = set->binding_count < axis_count &&
                              squared > DEPENDENT * dot(&entering.normal, &entering.normal);
        double length = can_move ? shortfall / squared : INFINITY;
        int leaving = -1;
        for (int i = 0; i < set->binding_count; i++) {
            if (share[i] > 0 && set->bindings[i].multiplier < length * share[i]) {
                length = set->bindings[i].multiplier / share[i];
                leaving = i;
            }
        }
        if (!isfinite(length))
            return false;
        if (can_move) {
            add_multiple(&set->point, length, &direction);
            shortfall -= length * squared;
        }
        for (int i = 0; i < set->binding_count; i++)
            set->bindings[i].multiplier -= length * share[i];
        entering.multiplier += length;
        if (leaving < 0) {
            assert(set->binding_count < axis_count);
            set->bindings[set->binding_count++] = entering;
            return true;
        }
        set->bindings[leaving] = set->bindings[--set->binding_count];
    }
}

/* Returns how far the worst row is from holding, or 0 if all hold. */
static double find_worst_row(const lw_quadratic *programme, const active_set *set, binding *worst)
{
    unsigned bound_rows = 0;
    for (int i = 0; i < set->binding_count; i++)
        bound_rows |= 1U << set->bindings[i].row;
    double largest = 0;
    for (int row = 0; row < programme->row_count; row++) {
        const double level = dot(&set->normals[row], &set->point);
        const double gap = lw_clamp(level, programme->rows[row].span) - level;
        if (!(bound_rows >> row & 1U) && fabs(gap) > lw_max(largest, ROW_TOLERANCE)) {
            largest = fabs(gap);
            *worst = (binding){.row = row, .sign = gap > 0 ? 1 : -1};
            add_multiple(&worst->normal, worst->sign, &set->normals[row]);
        }
    }
    return largest;
}

static void read_step(const lw_quadratic *programme, const active_set *set, lw_step *step)
{
    *step = (lw_step){0};
    for (int i = programme->axis_count - 1; i >= 0; i--) {
        double sum = set->point.at[i];
        for (int k = i + 1; k < programme->axis_count; k++)
            sum -= programme->factor.at[k][i] * step->move[k];
        step->move[i] = sum / programme->factor.at[i][i];
    }
    for (int i = 0; i < set->binding_count; i++)
        step->multiplier[set->bindings[i].row] =
            set->bindings[i].sign * set->bindings[i].multiplier;
}

bool lw_quadratic_solve(const lw_quadratic *programme, lw_step *step)
{
    active_set set;
    set.point = forward_solve(programme, programme->gradient);
    set.binding_count = 0;
    for (int row = 0; row < programme->row_count; row++)
        set.normals[row] = forward_solve(programme, programme->rows[row].normal);
    for (int pivot = 0; pivot < MAX_PIVOTS; pivot++) {
        binding worst;
        const double shortfall = find_worst_row(programme, &set, &worst);
        if (shortfall == 0) {
            read_step(programme, &set, step);
            return true;
        }
        if (!bind_row(&set, programme->axis_count, worst, shortfall))
            return false;
    }
    return false;
}
