#!/usr/bin/env bats
# The figure study: the quick one whole, and what make does after a change or a failure.
load common

# study [ARGUMENT...]: the quick study, with none of the settings of a make that runs these tests.
study() {
    env -u MAKEFLAGS -u MAKELEVEL make -f "$ROOT/share/figures/Makefile" QUICK=1 OUT=out "$@"
}

# small [ARGUMENT...]: the same on one point of a network of the user's own.
small() {
    [[ -f "my net.mrp" ]] || printf 'link %s 700\n' 'A B' 'B C' 'C D' 'D A' 'A C' >"my net.mrp"
    study NETWORK="my net.mrp" VOLUMES=1 LOADS=5 SEEDS=1 EFFORT=0 REQUESTS=200 REOPT_REQUESTS=200 "$@"
}

# remade ARGUMENT...: the series whose runs make would make again.
remade() {
    small -n "$@" | sed -n 's/.* mv .*\/\([^/]*\)\.mrp\.gz$/\1/p' | sort -u | xargs
}

@test "the quick study makes twelve figures and the claims, and then has nothing to do" {
    use_fast_tools
    study -s -j2 figures claims 2>errors
    diff /dev/null errors
    for figure in 3a 3b 4 5a 5b 6 8a 8b 9a 9b 10a 10b; do
        xmllint --noout --nonet "out/fig$figure.svg"
        [[ $(head -c 4 "out/fig$figure.pdf") == %PDF ]]
        (($(wc -l <"out/fig$figure.tsv") >= 3))
    done
    grep -q 'Lower bound' out/fig3a.svg
    [[ $(grep -l 'Trails (ours' out/*.svg | xargs) == 'out/fig3a.svg out/fig3b.svg out/fig5a.svg out/fig5b.svg' ]]
    (($(wc -l <out/claims.tsv) == 31))
    run -1 grep 'no data' out/claims.tsv
    study -q figures claims

    # A point is what the plain pipe gives.
    energy=$(mrp-topo -q nsfnet | mrp-traffic -q --matrix nsfnet --total 400 | candidates |
        mrp-heur -q --scheme sbpp | field energy)
    grep -P "^sbpp\tmatrix\t16\t1\t$energy\t" out/fig5a.tsv
}

@test "a change remakes what depends on it, and nothing else" {
    use_fast_tools
    mkdir bin
    printf '#!/bin/sh\nexec %q "$@"\n' "$(command -v mrp-heur)" >bin/mrp-heur
    chmod +x bin/mrp-heur
    PATH=$PWD/bin:$PATH
    small -s fig3a fig8a fig10a # in which nothing blocks
    [[ $(remade fig3a fig8a) == "" ]]
    [[ $(remade fig3a fig8a EFFORT=0.01) == refined ]]
    [[ $(remade fig3a fig8a ILP='mrp-ilp --objective capacity') == "ilp refined" ]]
    [[ $(remade fig3a fig8a REOPT_REQUESTS=300) == "odro osro" ]]
    [[ $(remade fig8a MODEL=reach) == "candidates nro odro osro sbpp" ]]
    echo '# a new release' >>bin/mrp-heur
    [[ $(remade fig3a fig8a) == "pcycle pcycle-seq ptrail sbpp" ]]
    rm out/quick-runs/dynamic/15000/5/1/nro.mrp.gz
    [[ $(remade fig8a) == nro ]]
    echo 'link B D 900' >>"my net.mrp"
    [[ $(remade fig8a) == candidates* ]]
}

@test "a table follows its seeds, and is the same from any number of jobs or a launcher" {
    use_fast_tools
    small -s -j4 out/fig4.tsv SEEDS='1 2 3'
    mv out parallel
    printf '#!/bin/sh\necho >>launched\nexec "$@"\n' >launcher
    small -s out/fig4.tsv SEEDS='1 2 3' LAUNCHER='sh launcher'
    cmp parallel/fig4.tsv out/fig4.tsv
    (($(wc -l <launched) == $(find out -name '*.mrp.gz' | wc -l)))
    small -s out/fig4.tsv SEEDS='1 2'
    [[ $(cut -f 4 out/fig4.tsv | uniq | xargs) == "runs 2" ]]
}

@test "a volume may be a fraction, but not less than a lightpath" {
    use_fast_tools
    small -s fig3a VOLUMES='0.12 0.5'
    [[ $(field lightpaths <out/quick-runs/static/uniform/0.12/1/ilp.mrp.gz) == 3 ]]
    grep -P '^sbpp\tuniform\t0.5\t' out/fig3a.tsv
    refuses 2 "VOLUMES cannot hold '0.01 4T'" small fig3a VOLUMES='0.01 1 4T'
}

@test "any folder can be OUT, and its name is never run" {
    use_fast_tools
    # shellcheck disable=SC2016 # nothing is to expand these
    for folder in 'my figures' 'a;touch ran' '`touch ran`' 'a$(touch ran)$b' "it's 5%: a=b #*" -x 'résultats'; do
        small -s fig9a OUT="$folder"
        [[ -s ./$folder/fig9a.svg && ! -e ran ]]
        small -q fig9a OUT="$folder"
    done
    refuses 2 'OUT is empty' small fig9a OUT=
    refuses 2 "cannot work in 'a b'" small fig9a OUT='c d' BUILD='a b'
    refuses 2 "LOADS cannot hold '5;touch'" small fig9a LOADS='5;touch ran'
}

@test "a stage that fails, is killed or plans badly leaves no target" {
    use_fast_tools
    point=out/quick-runs/static/uniform/1/1/ilp.mrp.gz
    printf 'mrp-ilp -q\nexit 1\n' >fails-late
    # shellcheck disable=SC2016 # for the script to expand
    printf 'mrp-ilp -q | head -n 5\nkill -KILL $$\n' >is-killed
    for stage in 'sh fails-late' 'sh is-killed' 'mrp-ilp -q | grep -v ^protect'; do
        run -2 small "$point" ILP="$stage"
        [[ ! -e $point ]]
    done
    [[ $output == *cover* ]]
    small -s "$point"
    mrp-verify "$point" >/dev/null
}

@test "claims are judged from the tables" {
    tabs() { printf '%s\n' "$@" | tr ' ' '\t'; }
    tabs 'series traffic tbps runs energy pe' 'ilp u 8 1 100 1' 'ilp u 64 1 200 1.6' \
        'pcycle u 8 1 105 1' 'pcycle u 64 1 250 1' 'sbpp u 8 1 50 0' 'sbpp u 64 1 100 0' >static
    tabs 'series budget load runs blocking blocked blocked_working' 'nro 1 90 1 0.1 1 1' \
        'nro 1 99 1 0.1 1 1' 'osro 1 90 1 0.05 1 1' 'osro 1 99 1 0.2 1 1' 'sbpp 1 90 1 0 10 8' >dynamic
    LC_ALL=C awk -f "$ROOT/share/figures/claims.awk" static static dynamic | tr '\t' '|' >claims
    grep -F '(Algorithm 1) needs more energy than the ILP|+16.6%|+15.0%|yes' claims
    grep -F 'up to 16 Tb/s|close|+5.0%|yes' claims
    grep -F 'The ILP needs more energy than SBPP|+21.87%|+100.0%|in sign only' claims
    grep -F 'PE of the ILP, on the matrix|0.90|1.30|no' claims
    grep -F 'rises with uniform volume|rises|1.00 to 1.60|yes' claims
    grep -F 'oSRO blocks less than NRO|less|less at 1 of 2 points|in part' claims
    grep -F 'neither blocks|untested' claims
    grep -F 'working route|over 90%|80.0%|no' claims
}

@test "a run through a real Slurm gives the same bytes, and leaves no daemon" {
    [[ -x /usr/sbin/slurmctld && -x /usr/sbin/slurmd ]] || skip "Slurm is not installed"
    use_fast_tools
    small -s out/fig6.tsv
    mv out here
    export ROOT
    export -f small study
    # shellcheck disable=SC2016 # for the inner shell to expand
    LOCAL_SLURM_PORT=$((20000 + $$ % 10000)) "$ROOT/share/figures/local-slurm" bash -ec '
        small -s -j2 out/fig6.tsv LAUNCHER=srun
        squeue --noheader --states=completed >completed
        cat "${SLURM_CONF%/*}"/*.pid >daemons' 3>&-
    cmp here/fig6.tsv out/fig6.tsv
    (($(wc -l <completed) >= 5 && $(wc -l <daemons) == 3))
    while read -r daemon; do
        [[ ! -d /proc/$daemon ]]
    done <daemons
}
