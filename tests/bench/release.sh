#!/usr/bin/env bash
# Usage: release.sh LOTWISE OLDER_LOTWISE
# Times a made-up catalogue of 100,000 items in two releases, in turns. Each time is the best of five.
set -euo pipefail
older=$(realpath "${2:?name the older lotwise, as in make bench-release OLD=FILE}")
# shellcheck source=tests/bench/lib.sh
. "$(dirname "$0")/lib.sh"

make_catalogue 100000
for _ in 1 2 3 4 5; do
    for release in "$older" "$lotwise"; do
        rm -f "$LOTWISE_DB"
        for command in "import scenarios items.csv" "import terms terms.csv" plan list; do
            # shellcheck disable=SC2086 # the command's words
            measure "${command% *.csv}" "$release" $command
        done
    done
done | awk -F '|' '
    { step = (NR - 1) % 8; name[step] = $2; if (NR <= 8 || $3 < best[step]) best[step] = $3 + 0 }
    END {
        print "| command | older, s | this, s | times as fast |\n|---|--:|--:|--:|"
        for (i = 0; i < 4; i++)
            printf "|%s| %.2f | %.2f | %.1f |\n", name[i], best[i], best[i + 4], best[i] / best[i + 4]
    }'
