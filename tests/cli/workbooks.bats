#!/usr/bin/env bats
# Gnumeric wrote plan.* and gnpy.xls in tests/workbooks, and xlwt wrote long-strings.xls.gz.
# parts.txt has the parts of an .xlsx between form feeds, and also seeds the fuzzer.
load common

BOOKS=$ROOT/tests/workbooks
PLAN='Ash Bay_End 150.5 srlg=north
Bay_End Colbe 1.125 srlg=north
Colbe Dale 250
Dale Ash 500'

links() {
    sed -n 's/^link //p'
}

# unpack_parts [SED-SCRIPT]: writes the parts, so edited, into the folder `book`.
unpack_parts() {
    mkdir -p book/_rels book/xl/_rels
    sed "${1:-}" "$BOOKS/parts.txt" | awk -v RS='\f' '
        BEGIN { split("_rels/.rels xl/workbook.xml xl/_rels/workbook.xml.rels xl/strings.xml " \
            "xl/one.xml xl/two.xml", path, " ") }
        { print > ("book/" path[NR]) }'
}

# pack [ZIP-OPTION...]: makes book.xlsx of that folder.
pack() {
    rm -f book.xlsx
    (cd book && zip -qr "$@" ../book.xlsx .)
}

# capped COMMAND...: runs it in 300 MB of address space, which the sanitizers cannot.
capped() {
    if [[ -n ${MRP_FAST_BIN:-} || -z ${MRP_BIN:-} ]]; then
        (use_fast_tools && ulimit -v 300000 && "$@")
    else
        "$@"
    fi
}

@test "each kind of workbook gives its links and traffic, with the values of its formulas" {
    for book in plan.xls plan-excel95.xls plan.xlsx; do
        mrp-topo --sheet 'fibre plan' <"$BOOKS/$book" >net
        [ "$(links <net)" = "$PLAN" ]
        [ "$(mrp-traffic --matrix "$BOOKS/$book" --per-lightpath 100 net |
            sed -n 's/^demand //p' | xargs)" = \
            'Ash Bay_End 1 Ash Colbe 3 Bay_End Ash 1 Colbe Dale 4 Dale Ash 1' ]
    done
}

@test "the sheet is found by its headings, unless it is hidden or has a rival" {
    [ "$(mrp-topo "$BOOKS/plan.xls" 2>said | links)" = "$PLAN" ]
    grep "read 'Fibre plan' and not 'About', 'Old links', 'Gbps'" said
    [ "$(mrp-topo --sheet 2 "$BOOKS/plan.xls" | links)" = 'Ash Dale 1' ]
    refuses 2 "plan.xlsx\[Old links\]: .*or in 'Fibre plan'.*--sheet" mrp-topo "$BOOKS/plan.xlsx"
    refuses 2 "unknown sheet 'Fibre plans'" mrp-topo --sheet 'Fibre plans' "$BOOKS/plan.xls"
    refuses 2 'square matrix of traffic' mrp-topo --sheet Gbps "$BOOKS/plan.xls"
}

@test "an .xlsx may have rich, inline or shared text, and cells that give no place" {
    unpack_parts && pack
    [ "$(mrp-topo --sheet 'R&D' book.xlsx 2>said | links | xargs)" = '7 Bay_End 1.125 X 7 300' ]
    run ! grep warning said
    mrp-topo book.xlsx | grep 'label=Bay%20End$'
    unpack_parts 's|<v>1.125</v>||' && pack
    refuses 2 'book.xlsx\[R&D\]:3: .*formula with no stored value' mrp-topo book.xlsx
}

@test "the strings of an .xls may run over several records" {
    mrp-topo "$BOOKS/long-strings.xls.gz" | links |
        cmp - <(awk 'BEGIN { for (i = 0; i < 60; i++) print "N" i, "N" i + 1, i ".25" }')
}

@test "GNPy's sheets give links between ROADMs, with their spans, fibres and services" {
    mrp-topo "$BOOKS/gnpy.xls" >net 2>said
    # 1 dB for a splice or for two connectors, over 50 km, adds 0.02 dB/km.
    [ "$(links <net)" = 'Ash Bay 120 spans=70,50 loss=0.25,0.22 fibre=NZDF,SSMF
Bay Cove 110 spans=60,50 loss=0.2,0.22 fibre=SSMF
Ash Cove 95 loss=0.2 fibre=SSMF booster=no,yes' ]
    grep -x 'node Cove lon=9 lat=50.5' net
    grep "warning: .*no type, such as 'Shed'" said
    mrp-traffic --matrix "$BOOKS/gnpy.xls" --per-lightpath 100 net | candidates | mrp-ilp |
        mrp-verify >out
    [ "$(grep ^demand out | xargs)" = 'demand Ash Bay 2 demand Cove Ash 1' ]
}

@test "a file of services may follow its network" {
    echo '{"path-request": [{"source": "trx Ash", "destination": "trx Cove",
        "path-constraints": {"te-bandwidth": {"path_bandwidth": 4e11}}}]}' >services.json
    mrp-topo "$BOOKS/gnpy.xls" services.json | grep -x 'traffic Ash Cove 400'
}

@test "a workbook that is cut short is refused, wherever it ends" {
    for book in plan.xls plan.xlsx; do
        for bytes in 4 100 600 3000 7000; do
            head -c $bytes "$BOOKS/$book" >short
            refuses 2 'cut short or damaged' mrp-topo short
        done
    done
}

@test "an encrypted workbook is refused as that" {
    unpack_parts && pack -P secret
    refuses 2 'is encrypted' mrp-topo book.xlsx
    # A FilePass record in the place of the InterfaceHdr that follows the first BOF.
    LC_ALL=C sed 's/\xe1\x00\x02\x00\xb0\x04/\x2f\x00\x02\x00\x01\x00/' "$BOOKS/plan.xls" >locked.xls
    refuses 2 'is encrypted' mrp-topo locked.xls
    # Excel wraps an encrypted .xlsx in a compound file. The name's length follows at byte 64.
    name=$(printf 'EncryptedPackage' | sed 's/./&\\x00/g')
    LC_ALL=C sed -E "s/W\x00o\x00r\x00k\x00b\x00o\x00o\x00k\x00\x00{48}\x12/$name$(printf '\\x00%.0s' {1..32})\x22/" \
        "$BOOKS/plan.xls" >locked.xlsx
    refuses 2 'is encrypted' mrp-topo locked.xlsx
}

@test "the limits apply to what a workbook unpacks to" {
    unpack_parts
    head -c 40000000 /dev/zero >book/xl/one.xml
    pack -1
    refuses 2 'unpacks to more than the limit of 32 MB' capped mrp-topo book.xlsx
    awk 'BEGIN {
        print "<worksheet>"
        for (r = 1; r <= 5000; r++) print "<c r=\"XFD" r "\"><v>1</v></c>"
        print "</worksheet>"
    }' >book/xl/one.xml
    pack
    refuses 2 'more than the limit of 1500000 cells' capped mrp-topo book.xlsx
    unpack_parts 's|<sst>|<!DOCTYPE sst [<!ENTITY a "b">]>&|' && pack
    refuses 2 'never loaded' mrp-topo book.xlsx
}

@test "other archives are named" {
    mkdir book
    touch book/links.csv && pack
    refuses 2 'a zip archive, and not a workbook' mrp-topo book.xlsx
    touch book/content.xml && pack
    refuses 2 'OpenDocument' mrp-topo book.xlsx
    refuses 2 'give a workbook to mrp-topo' mrp-paths "$BOOKS/plan.xls"
}

@test "the output never takes the place of a spreadsheet that was read" {
    cp "$BOOKS/plan.xls" .
    refuses 2 'is an input too' mrp-topo -o plan.xls plan.xls
    mrp-topo -o net plan.xls
    refuses 2 'is an input too' mrp-traffic --matrix plan.xls -o plan.xls net
    cmp plan.xls "$BOOKS/plan.xls"
}
