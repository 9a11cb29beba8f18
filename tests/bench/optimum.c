/* Reads scenarios as plain CSV, with the name first, and prints how far lotwise's orders are from
 * the exact optimum. */
#include "base/text.h"
#include "inventory/integral.h"
#include "models/registry.h"
#include "support/exact.h"

#include <stdio.h>
#include <string.h>

enum {
    LINE_SIZE = 1024
};

/* Cuts the next cell off a line. */
static char *next_cell(char **rest)
{
    char *cell = *rest;
    const size_t length = strcspn(cell, ",\r\n");
    *rest += length + (cell[length] == ',');
    cell[length] = '\0';
    return cell;
}

static bool read_inputs(const char *headings, char *line, lw_inputs *inputs, lw_error *error)
{
    char copy[LINE_SIZE];
    char assignment[2 * LINE_SIZE];
    char *keys = memcpy(copy, headings, sizeof copy);
    lw_spec spec = {0};
    bool ok = true;
    next_cell(&keys);
    next_cell(&line);
    while (ok && *keys) {
        const char *key = next_cell(&keys);
        const char *value = next_cell(&line);
        lw_format(assignment, sizeof assignment, "%s=%s", key, value);
        ok = !*value || lw_spec_assign_all(&spec, assignment, error);
    }
    ok = ok && lw_resolve(&spec, inputs, error);
    lw_spec_free(&spec);
    return ok;
}

int main(void)
{
    char headings[LINE_SIZE] = "";
    char line[LINE_SIZE];
    double sum = 0;
    double worst = 0;
    int count = 0;
    if (!fgets(headings, sizeof headings, stdin))
        return 1;
    lw_numerics_start();
    printf("%-24s %10s %10s %10s %7s\n", "case", "optimum", "avoidable", "lotwise", "gap");
    for (; fgets(line, sizeof line, stdin); count++) {
        lw_inputs inputs;
        lw_error error;
        if (!read_inputs(headings, line, &inputs, &error)) {
            fprintf(stderr, "%s: %s\n", line, error.message);
            return 1;
        }
        const exact_costs costs = exact_solve(&inputs);
        const double gap = 100 * (costs.achieved - costs.optimum) / costs.avoidable;
        printf("%-24s %10.6f %10.6f %10.6f %6.2f%%\n", line, costs.optimum, costs.avoidable,
               costs.achieved, gap);
        sum += gap;
        worst = lw_max(worst, gap);
    }
    printf("Gap on the avoidable cost: mean %.2f%%, worst %.2f%%\n", sum / count, worst);
    return 0;
}
