#!/usr/bin/env bats
# The lower bound under an operator's rules.
load common

# The path needs one 2R, and so does the way round by C.
TRIANGLE=('link A B 1800' 'link B C 1200' 'link C A 600')

# bound RECORD...: of the design that these records give on the triangle.
bound() {
    printf '%s\n' "${TRIANGLE[@]}" "$@" | mrp-refine -q --effort 0 | mrp-verify -q | field lower_bound
}

@test "a lightpath that needs no protection counts for its own regenerators alone" {
    [ "$(bound 'demand A B 1' 'lightpath L A,B' 'pcycle P A,C,B' 'protect L A,B P')" = 4 ]
    [ "$(bound 'demand A B 1' 'demand A B 1 protect=no' 'lightpath L A,B' 'pcycle P A,C,B' \
        'protect L A,B P' 'lightpath M A,B protect=no')" = 6 ]
}

@test "circuits in service and pools, which only add energy, leave the bound as it is" {
    [ "$(bound 'demand A B 1' 'limit pool2r=0' 'site C pool3r=1' 'pcycle P A,C,B' \
        'lightpath L A,B regen=.3.. waves=1,1,1 fixed=yes' 'protect L A,B P')" = 4 ]
}

@test "a design with a backup or a trail has no bound" {
    [[ $(bound 'demand A B 1' 'lightpath L A,B' 'backup L A,C,B') != *[0-9]* ]]
    printf '%s\n' "${TRIANGLE[@]}" 'demand A B 1' | candidates | mrp-heur -q --scheme ptrail |
        mrp-refine -q --effort 0 >out
    run ! grep lower_bound out
}
