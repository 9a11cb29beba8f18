#!/usr/bin/env bash
# Usage: today.sh LOTWISE
# Times key presses on Today, through tmux, in a small shop and a large one.
set -euo pipefail
# shellcheck source=tests/bench/lib.sh
. "$(dirname "$0")/lib.sh"

mux() {
    tmux -u -S "$folder/socket$count" "$@"
}

# press TEXT KEY...: the milliseconds until the screen shows that text.
press() {
    local start=${EPOCHREALTIME/./}
    mux send-keys -- "${@:2}"
    until mux capture-pane -p | grep -qF -- "$1"; do :; done
    printf ' %d |' $(((${EPOCHREALTIME/./} - start) / 1000))
}

echo "| items | opening, ms | move | a pack more | count |"
echo "|--:|--:|--:|--:|--:|"
for count in 100 10000; do
    rm -f "$LOTWISE_DB"
    make_catalogue $count
    sed -i '/^Supplier [12]/d' terms.csv
    cut -d, -f1 items.csv | sed '1s/.*/item,units/; 2,$s/$/,20/' >stock.csv
    "$lotwise" import scenarios items.csv >/dev/null
    "$lotwise" import terms terms.csv --set delivery_fee=30 >/dev/null
    "$lotwise" import stock stock.csv >/dev/null
    mux new-session -d -x 80 -y 24 sh
    printf '| %d |' $count
    press " 1 of $count" "exec '$lotwise'" Enter
    press " 2 of $count" j
    press "That change" +
    press Counted c 5 Enter
    echo
    mux kill-server
done
