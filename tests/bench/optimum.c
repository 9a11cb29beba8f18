/* Reads lines of "name key=value ...", and prints how far lotwise's orders are from the optimum. */
#include "models/registry.h"
#include "support/exact.h"

#include "inventory/integral.h"

#include <stdio.h>
#include <string.h>

int main(void)
{
    char line[1024];
    double sum = 0;
    double worst = 0;
    int count = 0;
    lw_numerics_start();
    printf("%-24s %10s %10s %10s %7s %7s\n", "case", "optimum", "avoidable", "lotwise", "gap",
           "states");
    while (fgets(line, sizeof line, stdin)) {
        char *assignments = line + strcspn(line, " ");
        *assignments++ = '\0';
        lw_spec spec = {0};
        lw_inputs inputs;
        lw_error error;
        if (!lw_spec_assign_all(&spec, assignments, &error) ||
            !lw_resolve(&spec, &inputs, &error)) {
            fprintf(stderr, "%s: %s\n", line, error.message);
            return 1;
        }
        lw_spec_free(&spec);
        const exact_costs costs = exact_solve(&inputs);
        const double gap = 100 * (costs.achieved - costs.optimum) / costs.avoidable;
        printf("%-24s %10.6f %10.6f %10.6f %6.2f%% %7zu\n", line, costs.optimum, costs.avoidable,
               costs.achieved, gap, costs.decisions);
        fflush(stdout);
        sum += gap;
        worst = gap > worst ? gap : worst;
        count++;
    }
    printf("Gap on the avoidable cost: mean %.2f%%, worst %.2f%%\n", sum / count, worst);
    return 0;
}
