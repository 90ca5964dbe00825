#!/usr/bin/env bats
# The coherent model, and what it takes from GNPy's files.
load common

# line FROM TO ELEMENT...: one direction of a link, as the lines that `topology` takes.
line() {
    local at=$1 element n=0
    for element in "${@:3}"; do
        n=$((n + 1))
        echo "E {\"uid\": \"$1$n\", $element}"
        echo "C {\"from_node\": \"$at\", \"to_node\": \"$1$n\"}"
        at=$1$n
    done
    echo "C {\"from_node\": \"$at\", \"to_node\": \"$2\"}"
}

# A GNPy file of those lines, between the ROADMs A and B.
topology() {
    awk '{ list[$1] = list[$1] ", " substr($0, 3) }
        END { printf "{\"elements\": [{\"uid\": \"A\", \"type\": \"Roadm\"}, "
              printf "{\"uid\": \"B\", \"type\": \"Roadm\"}%s], ", list["E"]
              printf "\"connections\": [%s]}\n", substr(list["C"], 3) }'
}

# fibre KM [TYPE [PARAMS]]
fibre() {
    printf '"type": "Fiber", "type_variety": "%s", ' "${2:-SSMF}"
    printf '"params": {"length": %s, "length_units": "km", %s}' "$1" "${3:-\"loss_coef\": 0.2}"
}

# both_ways ELEMENT...: the link between A and B, if each direction has these.
both_ways() {
    { line A B "$@" && line B A "$@"; } | topology | mrp-topo -q | grep '^link'
}

EDFA='"type": "Edfa"'
SPLICE='"type": "Fused"'

@test "a GNPy file's amplifier sites, loss and fibre become the link's keys" {
    [ "$(both_ways "$(fibre 80 NZDF '"loss_coef": 0.25')")" = 'link A B 80 loss=0.25 fibre=NZDF' ]
    [ "$(both_ways "$(fibre 50 LOF)" "$EDFA" "$(fibre 90)" "$(fibre 50 LOF)")" = \
        'link A B 190 spans=50,90,50 loss=0.2 fibre=LOF,SSMF,LOF' ]
    [ "$(both_ways "$(fibre 50 SSMF '"loss_coef": {"value": [0.2, 0.22], "frequency": [1, 2]}')")" = \
        'link A B 50 loss=0.22 fibre=SSMF' ]
}

@test "splices and connectors count as loss, and spliced fibres get no amplifier" {
    [ "$(both_ways "$(fibre 100 SSMF '"loss_coef": 0.2, "con_in": 0.5, "con_out": 1.5')")" = \
        'link A B 100 loss=0.22 fibre=SSMF' ]
    both_ways "$(fibre 100)" "$SPLICE" "$(fibre 100)" >out
    grep ' sections=200' out
    grep ' loss=0.205 ' out
}

@test "a splice straight after a ROADM means no booster" {
    { line A B "$SPLICE" "$(fibre 10)" && line B A "$(fibre 10)"; } | topology |
        mrp-topo -q | grep -E '^link (A B .* booster=no,yes|B A .* booster=yes,no)'
}

@test "the wrappers of YANG and of the API are read, and units with a module's name" {
    { line A B "$(fibre 80)" && line B A "$(fibre 80)"; } | topology >plain.json
    mrp-topo -q plain.json | grep '^link' >expected
    for edit in 's/.*/{"gnpy-api:api": {"gnpy-network-topology:topology": &}}/' \
        's/.*/{"gnpy-api:equipment": {}, "gnpy-api:topology": &}/' \
        's/80, "length_units": "km"/"80000", "length_units": "gnpy-network-topology:m"/g'; do
        sed "$edit" plain.json >edited.json
        run ! cmp -s plain.json edited.json
        mrp-topo -q edited.json | grep '^link' | cmp - expected
    done
}

@test "one-way fibres, uneven directions and losses that are not numbers get a warning" {
    line A B "$(fibre 80)" | topology | mrp-topo 2>err >out
    grep 'warning: .*no way back' err
    { line A B "$(fibre 70)" "$EDFA" "$(fibre 70)" && line B A "$(fibre 140)"; } |
        topology | mrp-topo 2>err >out
    grep 'warning: .*differ in their amplifiers' err
    both_ways "$(fibre 80 SSMF '"loss_coef": "0,25"')" 2>err >out
    grep "warning: .*losses that cannot be used, such as '0,25'" err
}

@test "a link's keys matter to the coherent model alone" {
    echo 'link A B 2400' | mrp-paths -q >plain
    echo 'link A B 2400 loss=0.25 fibre=NZDF sections=x booster=3' | mrp-paths -q >odd
    for model in mixed reach gn; do
        cmp <(mrp-qot -q --model $model plain | grep '^path') \
            <(mrp-qot -q --model $model odd | grep '^path')
    done
    refuses 2 "odd:[0-9]+: .*section's length" mrp-qot --model coherent odd
}

@test "keys that the coherent model cannot use are refused, with the cure" {
    qot() { mrp-qot --model coherent "${@:2}" <<<"link A B 200 $1"; }
    refuses 2 'stdin:1: the sections add up to 190 km' qot sections=100,90
    refuses 2 'loss= has 3 values.*one for each' qot 'spans=100,100 loss=0.2,0.2,0.2'
    refuses 2 'loss in dB/km' qot loss=-3
    refuses 2 'booster=no,yes' qot booster=maybe
    refuses 2 'low_gain_min=20, above low_gain_max=16' qot '' --set low_gain_min=20
    refuses 2 'coherent.*overlap' qot '' --set baud=64
    qot fibre=LEAF 2>err >out
    grep 'warning: .*fibre=LEAF is not SSMF, NZDF or LOF' err
}

@test "the span that is blamed is the noisiest, and not the longest" {
    printf '%s\n' 'link A B 500' 'link B C 140 loss=0.5' 'demand A C 1' | mrp-paths -q >net
    refuses 1 '140 km on link B,C is beyond reach' mrp-qot --model coherent net
}

@test "every planner and the simulator run on it" {
    use_fast_tools
    mrp-topo -q nsfnet | mrp-traffic -q --uniform 20 | candidates --model coherent >net
    for planner in mrp-ilp 'mrp-heur --scheme '{pcycle,sbpp,dedicated}; do
        $planner -q net | mrp-refine -q --effort 0.01 | mrp-verify -q >design
        [ "$(field regen3r <design)" -gt 0 ]
        [ "$(field regen2r <design)" = 0 ]
    done
    mrp-topo -q nsfnet | candidates --model coherent >net
    for scheme in nro odro sbpp; do
        mrp-dynsim -q --scheme "$scheme" --load 20 --requests 200 --snapshot net |
            mrp-verify -q | grep -c '^lightpath'
    done
}
