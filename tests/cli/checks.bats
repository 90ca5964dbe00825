#!/usr/bin/env bats
# The checks themselves can fail: each is given a small tree with one thing wrong.

load common

# The real runner, with a makefile that builds one test program and no tools.
small_project() {
    mkdir -p scripts tests/unit
    cp "$ROOT/scripts/run-tests" scripts
    cat >Makefile <<'END'
all:
%_test: ; mkdir -p $(@D) && $(CC) $(CFLAGS) -o $@ tests/unit/small_test.c
END
}

# runner_says COUNT STATEMENTS: the runner's last line, for a unit test whose main is these.
runner_says() {
    printf '#include <stdio.h>\n#include <stdlib.h>\nint main(void) { %s }\n' "$2" \
        >tests/unit/small_test.c
    rm -rf build
    run scripts/run-tests tests/unit/small_test.c
    [[ ${lines[-1]} == "$1" ]]
    if [[ $1 == *" 0 failed" ]]; then ((status == 0)); else ((status == 1)); fi
}

@test "the runner counts a crash, a short run, silence and a warning as failures" {
    small_project
    runner_says "2 passed, 0 failed" 'puts("1..2\nok 1 - a\nok 2 - b");'
    runner_says "1 passed, 1 failed" 'puts("1..2\nok 1 - a\nnot ok 2 - b");'
    runner_says "1 passed, 2 failed" 'puts("1..3\nok 1 - a");'
    runner_says "1 passed, 1 failed" 'puts("1..1\nok 1 - a"); fflush(stdout); abort();'
    runner_says "0 passed, 1 failed" ''
    runner_says "0 passed, 1 failed" 'printf("1..1\nok %s - a\n", 1);'
    run -1 scripts/run-tests tests/cli/missing.bats
    [[ ${lines[-1]} == "0 passed, 1 failed" ]]
}

@test "the runner sees a sanitizer's report from a process whose exit code is lost" {
    small_project
    for fault in 'volatile int big = 1 << 30; big += big;' 'char *volatile p = malloc(1); p[1] = 0;'; do
        runner_says "1 passed, 1 failed" \
            "int fork(void), wait(int *); if (!fork()) { $fault exit(1); } wait(0); puts(\"1..1\\nok 1\");"
    done
}

@test "the runner fails a test during which a tool reports a fault in its own work" {
    small_project
    runner_says "1 passed, 1 failed" \
        'fputs("fault\n", fopen(getenv("MRP_FAULT_LOG"), "a")); puts("1..1\nok 1 - a");'
}

@test "the layer check refuses a folder that reaches down, a circle, and a verifier that shares a planner's code" {
    cp -R "$ROOT/lib" .
    "$ROOT/scripts/check-layers" lib
    echo '#include "pcycle/fit.h"' >lib/net/wrong.c
    run -1 "$ROOT/scripts/check-layers" lib
    [[ $output == *"net/wrong.c:1: net may not use pcycle/fit.h"* ]]
    rm lib/net/wrong.c
    echo '#include "qot/restore.h"' >>lib/design/circuit.c
    run -1 "$ROOT/scripts/check-layers" lib
    [[ $output == *"verify/"*"design/circuit -> qot/restore"* ]]
    cp "$ROOT/lib/design/circuit.c" lib/design
    echo '#include "qot/restore.h"' >>lib/design/design_read.c
    run -1 "$ROOT/scripts/check-layers" lib
    [[ $output == *"verify/"*"design/design -> qot/restore"* ]]
    cp "$ROOT/lib/design/design_read.c" lib/design
    echo '#include "net/route.h"' >>lib/net/network.c
    run -1 "$ROOT/scripts/check-layers" lib
    [[ $output == *"modules include each other: net/"* ]]
}

@test "the lint refuses JavaScript with a wrong type, and markup made from a string" {
    mkdir page
    cp -R "$ROOT"/{scripts,.eslintrc.json} .
    sed 's/, "dom", "dom.iterable"//' "$ROOT/share/page/jsconfig.json" >page/jsconfig.json
    printf "'use strict';\nMath.round('one');\n" >page/a.js
    run ! scripts/lint page/a.js
    [[ $output == *TS2345* ]]
    printf "'use strict';\ndocument.body.innerHTML = 'one';\n" >page/a.js
    run ! scripts/lint page/a.js
    [[ $output == *no-restricted-properties* ]]
}

@test "the lint refuses bad layout, a leak, an unquoted variable and a broken man page" {
    mkdir -p lib/base share/man
    cp -R "$ROOT"/{Makefile,scripts,.clang-format,.clang-tidy} .
    cp "$ROOT/lib/base/version.h" lib/base
    echo 'int  spaced;' >layout.h
    printf '#include <stdlib.h>\nint main(void)\n{\n    return !malloc(1);\n}\n' >leak.c
    printf '#!/bin/sh\nrm %s\n' "\$1" >script
    printf '.TH X 1\n.NOSUCH macro\n' >share/man/x.1
    for file in layout.h:clang-format leak.c:unix.Malloc script:SC2086 share/man/x.1:NOSUCH; do
        run ! scripts/lint lib/base/version.h "${file%:*}"
        [[ $output == *"${file#*:}"* ]]
    done
}
