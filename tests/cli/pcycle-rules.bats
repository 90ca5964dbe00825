#!/usr/bin/env bats
# Link p-cycles under an operator's rules: the two heuristics, the fit and the refiner.

load common

# ruled SEED: a random problem with a random mix of the rules, and its candidates.
ruled() {
    random_network "$1" | LC_ALL=C awk -v seed="$1" -f "$ROOT/tests/cli/random-rules.awk" | candidates
}

# verified_or_named FILE COMMAND...: the command writes a design to FILE that verifies, or names a
# rule and leaves no file.
verified_or_named() {
    local file=$1 status=0
    shift
    rm -f "$file"
    "$@" -q -o "$file" 2>why || status=$?
    cat why
    case $status in
    0) mrp-verify -q "$file" >/dev/null ;;
    1 | 3) grep -Eq 'max_km|max_detour_km|pool[23]r|symmetric=|fixed' why ;;
    *) false ;;
    esac
}

# Puts the design on standard input into service.
fix() {
    sed -E '/^(lightpath|pcycle|ptrail|backup) /s/$/ fixed=yes/'
}

# all_kept OLD NEW: each record of the old design is in the new one.
all_kept() {
    ! grep -E '^(lightpath|pcycle|backup|protect|exposed) ' "$1" | grep -vxFf "$2"
}

# A square with a diagonal. From A to C the direct link is 500 km, and the way round it 800.
square() {
    printf 'link %s\n' 'A B 400' 'B C 400' 'C D 500' 'D A 500' 'A C 500'
    printf '%s\n' "$@"
}

@test "on random networks, a design keeps a random mix of rules, or a rule is named" {
    use_fast_tools
    designs=0
    for seed in $(seq "${SEEDS:-20}"); do
        ruled "$seed" >problem
        for scheme in pcycle pcycle-seq; do
            echo "seed $seed, $scheme"
            verified_or_named planned mrp-heur --scheme $scheme problem
        done
        [[ -f planned ]] || continue
        mrp-refine -q --effort 0.02 planned | mrp-verify -q >refined
        (($(field energy <refined) <= $(field energy <planned)))
        designs=$((designs + 1))
    done
    ((designs > 0))
}

@test "growth leaves every record in service as it was" {
    use_fast_tools
    schemes=(pcycle sbpp dedicated)
    for seed in $(seq "${SEEDS:-9}"); do
        echo "seed $seed"
        ruled "$seed" >problem
        mrp-heur -q --scheme "${schemes[seed % 3]}" problem | fix >live || continue
        awk '$1 == "demand" { print } { print }' live >doubled
        verified_or_named grown mrp-heur doubled
        [[ -f grown ]] || continue
        all_kept live grown
        mrp-refine -q --effort 0.02 grown | mrp-verify -q >refined
        all_kept live refined
    done
}

@test "what fixed circuits leave out is completed, and what they state is kept" {
    use_fast_tools
    for seed in $(seq "${SEEDS:-4}"); do
        random_network "$seed" | candidates | mrp-heur -q | fix >live
        for cut in 's/ waves=[^ ]*//' 's/ regen=[^ ]* waves=[^ ]*//' 's/ regen=[^ ]*//' \
            '/^protect/d' '/^(protect|pcycle)/d; s/ regen=[^ ]* waves=[^ ]*//'; do
            echo "seed $seed, $cut"
            sed -E "/^(path|cycle) /!{ $cut }" live >stated
            mrp-refine -q --effort 0.01 stated | mrp-verify -q >whole
            awk 'NR == FNR { for (i = 3; i <= NF; i++) has[$1, $2, $1 == "protect" ? $3 : "", $i]; next }
                /^(lightpath|pcycle|protect) / { for (i = 3; i <= NF; i++)
                    if (!(($1, $2, $1 == "protect" ? $3 : "", $i) in has)) { print; exit 1 } }' whole stated
        done
    done
}

@test "a new lightpath takes the spare room of a fixed p-cycle" {
    square 'demand A C 1' 'pcycle old A,B,C,D fixed=yes' | candidates | mrp-heur -q | mrp-verify -q >design
    [ "$(grep -c ^pcycle design)" = 1 ]
    grep -x 'protect L1 A,C old' design
}

@test "a limit on the detour chooses the cycle, and one below every cycle is named" {
    square 'demand A C 1' 'path p A,C' 'limit max_detour_km=300' | mrp-cycles -q | mrp-qot -q >problem
    mrp-heur -q problem | mrp-refine -q --effort 0.1 | mrp-verify -q | grep -E '^pcycle [^ ]+ (A,B,C|B,C,A|C,A,B|C,D,A,B|B,C,D,A|D,A,B,C)'
    sed -i.old 's/max_detour_km=300/max_detour_km=299/' problem
    refuses 1 'from A to C.*800 km round a cut of A,C.*max_detour_km=299' mrp-heur problem
}

# The short way from A to C has only a long way round it. The other has a triangle on each link.
@test "a later candidate route is taken where the first breaks a length" {
    printf 'link %s\n' 'A C 100' 'A B 150' 'B C 150' 'A X 80' 'X B 80' 'B Y 80' 'Y C 80' >network
    printf '%s\n' 'demand A C 1' 'limit max_detour_km=50' 'path p A,C' 'path q A,B,C' |
        cat network - | mrp-cycles -q | mrp-qot -q >problem
    mrp-heur -q problem | mrp-verify -q | grep '^lightpath L1 A,B,C '
    echo 'lightpath mine A,C' | mrp-refine -q problem - | mrp-verify -q | grep '^lightpath mine A,B,C '
}

@test "a later candidate route is taken where the first needs a site with no room" {
    printf 'link %s 600\n' 'A B' 'B C' 'A D' 'D C' 'B D' 'A E' 'E C' 'E D' >network
    printf '%s\n' 'demand A C 1' 'model reach km=700 span=700' 'site B pool3r=0' 'path p A,B,C' |
        cat network - >problem
    mrp-cycles -q problem | mrp-qot -q >one-route
    refuses 1 'A,B,C.*pool3r' mrp-heur one-route
    echo 'path q A,D,C' | cat problem - | mrp-cycles -q | mrp-qot -q | mrp-heur -q | mrp-verify -q |
        grep '^lightpath L1 A,D,C '
}

@test "symmetry brings a lightpath onto the reverse of a fixed one, candidate or not" {
    square 'demand A C 1' 'demand C A 1' 'limit symmetric=yes' 'path p A,C' 'path q C,A' \
        'lightpath old A,D,C fixed=yes' | mrp-cycles -q | mrp-qot -q >problem
    mrp-heur -q problem | mrp-verify -q | grep '^lightpath L1 C,D,A '
    echo 'lightpath new C,A' | mrp-refine -q problem - | mrp-verify -q | grep '^lightpath new C,D,A '
}

@test "with no protected demand there need be no cycle, and a bridge may be crossed" {
    printf '%s\n' 'link A B 900' 'link B C 900' 'link C A 900' 'link C D 900' 'demand A D 2 protect=no' |
        mrp-paths -q | mrp-qot -q >problem
    for scheme in pcycle pcycle-seq; do
        mrp-heur -q --scheme $scheme problem | mrp-refine -q | mrp-verify -q >design
        [ "$(grep -c '^lightpath .* protect=no' design)" = 2 ]
        [ "$(grep -Ec '^(pcycle|protect|exposed)' design)" = 0 ]
    done
    printf 'lightpath %s A,C,D\n' x y | mrp-refine -q problem - | mrp-verify -q >design
    [ "$(grep -c '^lightpath .* protect=no' design)" = 2 ]
}

@test "link p-cycles refuse to survive nodes, and name the schemes that can" {
    square 'demand B D 1' | candidates >problem
    echo 'survive nodes' >rule
    for scheme in pcycle pcycle-seq; do
        refuses 2 'survive.*ptrail, sbpp or dedicated' mrp-heur --scheme $scheme problem rule
    done
    mrp-heur -q problem >design
    refuses 2 'survive.*ptrail, sbpp or dedicated' mrp-refine design rule
}
