#!/usr/bin/env bash
# Usage: spread-batch.sh SCENARIOS RESULTS [OPTION OF GNU PARALLEL...]
# Solves a file in parts, as with --sshlogin 1/host1,1/host2. RESULTS is written only if every row
# came back. The status is then 0, or as in 'lotwise batch' 1 if some row has no policy; else it is 2.
set -uo pipefail
scenarios=$1 results=$2
shift 2
draft=$(mktemp "$results.XXXXXX") || exit 2
trap 'rm -f "$draft"' EXIT

# Each part gets the headings, and awk drops their repeats from the results.
parallel --pipe --header : --keep-order --block 1M "$@" lotwise batch - <"$scenarios" |
    awk 'NR == 1 { header = $0 } NR == 1 || $0 != header' >"$draft"
statuses=("${PIPESTATUS[@]}")

sent=$(grep -c '[^[:space:],;]' "$scenarios") received=$(wc -l <"$draft")
if [ "${statuses[1]}" != 0 ] || [ "$sent" != "$received" ]; then
    echo "spread-batch: $received of $sent lines came back, so $results was not written" >&2
    exit 2
fi
chmod --reference="$scenarios" "$draft" && mv "$draft" "$results" || exit 2
[ "${statuses[0]}" = 0 ]
