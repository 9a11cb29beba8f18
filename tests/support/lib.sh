# Sourced by each shell test. A test is a function named test_*; `run_tests` gives each one a fresh
# folder and database, and stops it at the first command that fails.
# shellcheck shell=bash

export DATA=$SOURCE/tests/data EXAMPLES=$SOURCE/examples
# Late in the evening the clock is put back, so that no test sees the date change.
hours_west=$(($(date -u +%-H) == 23 ? 2 : 0))
export LC_ALL=C.UTF-8 TZ=XXX$hours_west A_DAY_AHEAD=XXX$((hours_west - 24)) LOTWISE_USER=planner
PATH=$(dirname "$LOTWISE"):$PATH

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# expect STATUS ARGS...: runs lotwise, leaving its output in the files out and err.
expect() {
    local wanted=$1 status=0
    shift
    lotwise "$@" >out 2>err || status=$?
    [ "$status" = "$wanted" ] || fail "lotwise $* gave status $status, not $wanted: $(cat err)"
}

ok() {
    expect 0 "$@"
}

# import KIND LINE...
import() {
    printf '%s\n' "${@:2}" >rows.csv
    ok import "$1" rows.csv
}

# The grocer with no sales or fees, so that its answers are the same on any day, and the papers.
load_examples() {
    ok import scenarios "$EXAMPLES/items.csv"
    ok import terms "$EXAMPLES/terms.csv"
    ok demo
}

# has FILE TEXT...
has() {
    local file=$1 text
    shift
    for text; do
        grep -qF -- "$text" "$file" || fail "no '$text' in: $(cat "$file")"
    done
}

lacks() {
    ! grep -qF -- "$2" "$1" || fail "'$2' in: $(cat "$1")"
}

same() {
    [ "$1" = "$2" ] || fail "'$1' is not '$2'"
}

# holds FILTER [JQ_ARGS...]: the JSON in out passes a jq test. near(x; tolerance) is relative.
holds() {
    local filter=$1
    shift
    jq -e "$@" "def near(x; t): (. - x | fabs) <= t * (x | fabs); $filter" out >/dev/null ||
        fail "$filter does not hold for: $(head -c 3000 out)"
}

is_sanitized() {
    grep -qa '__[at]san_init' "$LOTWISE"
}

# sql QUERY: reads the test's database.
sql() {
    sqlite3 -cmd '.timeout 60000' "$LOTWISE_DB" "$1"
}

# csv_query QUERY NAME=FILE...: a query over CSV files, read by sqlite3 rather than by lotwise.
csv_query() {
    local query=$1 table imports=()
    shift
    for table; do
        imports+=(-cmd ".import --csv '${table#*=}' ${table%%=*}")
    done
    sqlite3 "${imports[@]}" :memory: "$query"
}

run_tests() {
    local name folder status passed=0 failed=0
    for name in $(compgen -A function test_); do
        [[ $name == *"${ONLY-}"* ]] || continue
        folder=$(mktemp -d)
        (
            set -eu
            cd "$folder"
            export LOTWISE_DB=$folder/test.db HOME=$folder
            unset XDG_DATA_HOME
            "$name"
        )
        status=$?
        chmod -R u+w "$folder"
        rm -rf "$folder"
        case $status in
        0) passed=$((passed + 1)) && echo "ok $name" ;;
        *) failed=$((failed + 1)) && echo "not ok $name" ;;
        esac
    done
    echo "$passed passed, $failed failed"
    [ "$failed" = 0 ] && [ "$passed" -gt 0 ]
}
