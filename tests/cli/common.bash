# Loaded by every bats file: puts the built tools on PATH, and starts each test in an empty folder.
bats_require_minimum_version 1.5.0

ROOT=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
PATH=${MRP_BIN:-$ROOT/build/bin}:$PATH

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
}

# For a long run that the sanitizers would make too slow: takes the optimised tools, if the runner
# names them, for the rest of the test.
use_fast_tools() {
    PATH=${MRP_FAST_BIN:+$MRP_FAST_BIN:}$PATH
}

# random_network SEED
random_network() {
    LC_ALL=C awk -v seed="$1" -f "$ROOT/tests/cli/random-network.awk"
}

# candidates [QOT-OPTION...]: adds placed paths and cycles to the stream on standard input.
candidates() {
    mrp-paths -q | mrp-cycles -q | mrp-qot -q "$@"
}

# field KEY: one figure of the run on standard input.
field() {
    mrp-stats --tsv --fields "$1" | tail -n 1
}

# refuses CODE PATTERN COMMAND...: the command exits with CODE, says PATTERN (an extended regular
# expression) on standard error, and writes no `end` line.
refuses() {
    local code=$1 pattern=$2 status=0
    shift 2
    "$@" >refused.out 2>refused.err || status=$?
    cat refused.err
    [[ $status == "$code" ]] || { echo "exit code $status, not $code"; return 1; }
    [[ $(<refused.err) =~ $pattern ]] || { echo "no match for: $pattern"; return 1; }
    ! grep -qx end refused.out
}

# grid_network N: N by N nodes, and links of 100 km.
grid_network() {
    awk -v n="$1" 'BEGIN {
        for (i = 0; i < n * n; i++) {
            if (i % n < n - 1) print "link", i, i + 1, 100
            if (i + n < n * n) print "link", i, i + n, 100
        }
    }'
}
