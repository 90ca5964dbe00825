#!/usr/bin/env bats
# The README, the cookbook and code.md, run as a user would, in a locale with a decimal comma and a folder
# with a space in its name. To take what they print into the pages:
#     MRP_UPDATE_DOCS=1 scripts/run-tests tests/cli/docs.bats

load common

setup_file() {
    localedef -i de_DE -f UTF-8 "$BATS_FILE_TMPDIR/de_DE.UTF-8"
}

as_user() {
    LOCPATH=$BATS_FILE_TMPDIR LC_ALL=de_DE.UTF-8 HOME=$BATS_TEST_TMPDIR/home "$@"
}

# page_holds PAGE: its commands succeed, and print what it shows.
page_holds() {
    [[ $(as_user locale decimal_point) == , ]]
    as_user "$ROOT/tests/cli/run-page" "$ROOT/$1" >"$BATS_TEST_TMPDIR/fresh.md"
    [[ -z ${MRP_UPDATE_DOCS:-} ]] || cp "$BATS_TEST_TMPDIR/fresh.md" "$ROOT/$1"
    diff -u "$ROOT/$1" "$BATS_TEST_TMPDIR/fresh.md"
}

@test "the cookbook" {
    use_fast_tools
    mkdir "my plans" && cd "my plans"
    page_holds share/doc/cookbook.md
    xmllint --noout map.svg cut.svg
}

@test "the README and the recipes for engineers, from the source archive" {
    make -s -C "$ROOT" dist BUILD="$PWD"
    mkdir "my mrp" && cd "my mrp"
    tar -xzf ../mrp-*.tar.gz --strip-components 1
    ln -sf "$(type -P true)" scripts/check # which is what runs this test
    cp "$ROOT/tests/cli/sndlib-stand-in.xml" nobel-us.xml
    PATH=/usr/sbin:/usr/bin:/sbin:/bin page_holds README.md
    xmllint --noout nobel-us.svg
    ls build/mrp_*.deb ../home/.local/bin/mrp-topo
    PATH=/usr/sbin:/usr/bin:/sbin:/bin page_holds share/doc/code.md
}

@test "every link in the pages leads to a file, and the README lists every page" {
    for page in "$ROOT/README.md" "$ROOT"/share/doc/*.md; do
        { grep -oE '\]\([^)#:]+[)#]' "$page" || true; } | while read -r link; do
            ls "$(dirname "$page")/${link:2:-1}"
        done
        [[ $page == */README.md ]] || grep -F "(${page#"$ROOT"/})" "$ROOT/README.md"
    done
}
