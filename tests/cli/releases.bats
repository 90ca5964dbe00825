#!/usr/bin/env bats
# Streams that each release wrote (scripts/keep-streams), which every later one must read as it did.
# If a test here fails, mend the tools and not the streams.

load common

RELEASES=$ROOT/tests/releases

@test "every kept stream is read, and keeps its records" {
    for file in "$RELEASES"/*/*.mrp*; do
        echo "$file"
        mrp-topo -q "$file" | sort >passed
        gzip -dcf "$file" | sort | comm -23 - passed | diff /dev/null -
    done
}

@test "every kept design still holds, with the figures that it had" {
    for release in "$RELEASES"/*/; do
        [[ -s $release/figures.tsv ]]
        while IFS=$'\t' read -r file fields _; do
            [[ $file != design-* ]] || mrp-verify -q "$release/$file" >/dev/null
            printf '%s\t%s\t%s\n' "$file" "$fields" "$(field "$fields" <"$release/$file")"
        done <"$release/figures.tsv" >figures.tsv
        diff "$release/figures.tsv" figures.tsv
    done
}

@test "the pipeline carries on from every kept stage" {
    use_fast_tools
    for release in "$RELEASES"/*/; do
        mrp-traffic "$release/network.mrp" | grep '^demand A C 76$'
        candidates <"$release/demands.mrp" | mrp-ilp | mrp-verify -o out.mrp
        mrp-qot "$release/candidates.mrp" | mrp-ilp | mrp-verify -o out.mrp
        for file in "$release"/placed-*; do
            mrp-ilp "$file" | mrp-verify -o out.mrp
        done
        for file in "$release"/design-*; do
            mrp-refine --partial --effort 0.01 "$file" | mrp-verify | mrp-draw -o map.svg
        done
    done
}
