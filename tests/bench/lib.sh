# Sourced by the benchmarks whose argument is lotwise. It moves them to an empty folder.
# shellcheck shell=bash

# shellcheck disable=SC2034 # for the scripts that source this
lotwise=$(realpath "$1")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder" || exit
export LOTWISE_DB=$folder/bench.db

make_catalogue() {
    awk -v count="$1" 'BEGIN {
        srand(1)
        print "name,demand,unit_cost,price,order_cost,holding_rate,decay,shelf_life,earn_rate,backorder_cost,impatience" >"items.csv"
        print "supplier,item,min_qty,unit_cost,payment_terms,lead_days,pack_size" >"terms.csv"
        for (i = 1; i <= count; i++) {
            weekly = int(100 + 900 * rand()); cost = 0.5 + 5 * rand()
            printf "item-%d,%d/week,%.2f,%.2f,%d,20%%,%.1f%%/day,%dd,4%%,%s\n", i, weekly, cost, 1.6 * cost, 10 + 30 * rand(),
                3 * rand(), 10 + 30 * rand(), i % 2 ? "," : int(20 * cost) ",50" >"items.csv"
            for (s = 0; s < 6; s++)
                printf "Supplier %d,item-%d,%d,%.3f,%s,2,12\n", s / 2, i, s % 2 ? 12 * int(weekly / 10) : 12,
                    cost * (s % 2 ? 0.92 + 0.03 * rand() : 0.97 + 0.06 * rand()), s < 2 ? "2/10 Net 30" : "Net 30" >"terms.csv"
        }
    }'
}

# measure LABEL COMMAND...: prints a table's row of the seconds and the peak megabytes.
measure() {
    /usr/bin/time -f '%e %M' -o timing "${@:2}" >/dev/null 2>errors || { cat errors >&2 && exit 1; }
    awk -v label="$1" '{ printf "| %s | %.2f | %.0f |\n", label, $1, $2 / 1024 }' timing
}
