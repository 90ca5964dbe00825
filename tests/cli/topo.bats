#!/usr/bin/env bats
load common

NETWORKS=$ROOT/tests/networks

# records KIND: the records of a kind on standard input, without their type.
records() {
    sed -n "s/^$1 //p"
}

@test "a file of every format gives its nodes, links, km and traffic" {
    MRP_BIN=$(dirname "$(command -v mrp-topo)") run "$ROOT/scripts/check-networks" "$NETWORKS"
    [ "$output" = "13 of 13 files are right" ]
}

@test "check-networks reports a wrong figure" {
    cp "$NETWORKS/ring.csv" .
    printf 'file\tlinks\ttotal_km\nring.csv\t4\t1720\n' >expected.tsv
    MRP_BIN=$(dirname "$(command -v mrp-topo)") run -1 "$ROOT/scripts/check-networks" .
    [[ $output == *"km: 1720.75, not 1720"* ]]
}

@test "every format reads the same when saved in another way" {
    use_fast_tools
    for file in "$NETWORKS"/ring*; do
        mrp-topo -q --link-km 9 <"$file" >clean
        gzip <"$file" >packed
        sed 's/$/\r/' "$file" | iconv -f UTF-8 -t UTF-16 >utf16
        iconv -f UTF-8 -t Windows-1252 "$file" >cp1252
        { printf '\xef\xbb\xbf\n' && sed G "$file" | tr '\n' '\r'; } >old-mac
        for saved in packed utf16 cp1252 old-mac; do
            echo "$file as $saved"
            mrp-topo -q --link-km 9 <"$saved" | cmp - clean
        done
    done
}

@test "the built-in networks are those of share/networks" {
    [ "$(mrp-topo --list | cut -d ' ' -f 1 | xargs)" = "cost239 nsfnet nsfnet22 usnet" ]
    mrp-topo nsfnet 2>summary | grep -E '^(node|link) ' >got
    grep -v '^#' "$ROOT/share/networks/nsfnet.mrp" | cmp - got
    [ "$(<summary)" = "mrp-topo: 14 nodes, 21 links, 22700 km, 0 bridges, 1 component" ]
    refuses 2 "nfsnet: cannot open.*did you mean 'nsfnet'" mrp-topo nfsnet
    refuses 2 'absent.gml: cannot open.*built-in one: cost239 nsfnet' mrp-topo absent.gml
}

@test "a file goes before a built-in network of its name" {
    echo 'A B 5' >usnet
    [ "$(mrp-topo usnet | records link)" = "A B 5" ]
}

@test "a GNPy chain gives its spans, and a splice is no site" {
    [ "$(mrp-topo "$NETWORKS/ring-gnpy.json" | records link | cut -d ' ' -f 1-4 | head -n 2)" = \
        $'Ash Bay_End 150.5 spans=70.5,80\nBay_End Colbe 250' ]
}

@test "--format overrules the content" {
    echo 'link A 5' >list
    refuses 2 'lacks a field' mrp-topo list
    [ "$(mrp-topo --format edges list | records link)" = "link A 5" ]
    refuses 2 "unknown format 'gmll'" mrp-topo --format gmll list
}

@test "nodes with no coordinates need --link-km, and the other links keep their length" {
    refuses 2 'no coordinates for 1 of the 4 nodes.*--link-km' mrp-topo "$NETWORKS/ring-unplaced.gml"
    mrp-topo --link-km 40 --stretch 2 "$NETWORKS/ring-unplaced.gml" >out
    grep -qx 'link Ash Dale 40' out
    grep -qx 'link Ash Bay_End 222.389853' out
}

@test "--core keeps the largest part with no bridge, and says what went" {
    printf '%s 100\n' 'A B' 'B C' 'C A' 'C P' 'P Q' 'Q R' 'R S' 'S P' 'S T' 'X Y' >list
    mrp-topo list 2>&1 >/dev/null | grep -q '10 nodes, 10 links, 1000 km, 3 bridges, 2 components'
    [ "$(mrp-topo --core list 2>said | records node | xargs)" = "P Q R S" ]
    grep -q 'dropped 6 links, 0 traffic records and 6 nodes: A B C T X Y' said
    [ "$(mrp-topo --core "$NETWORKS/ring.sndlib" | records traffic)" = "Ash Colbe 12.5" ]
    refuses 2 'every link is a bridge' mrp-topo --core <<<'A B 5'
}

@test "a design passes through, unless the network changes" {
    mrp-topo --core "$ROOT/tests/cases/pcycle-good.mrp" | grep -v '^run ' >passed
    mrp-verify "$ROOT/tests/cases/pcycle-good.mrp" | grep -v '^run ' | cmp - passed
    for change in --core --km-per-unit=2; do
        mrp-topo "$change" "$ROOT/tests/cases/bridge-good.mrp" >changed 2>said
        grep -q 'the network has changed' said
        run ! grep -E '^(demand|lightpath|pcycle|protect|exposed) ' changed
    done
}

@test "parallel links that are split protect each other" {
    printf 'A B 300\nA B 400\n' >list
    mrp-topo --parallel split list | mrp-traffic --each 1 | candidates | mrp-ilp | mrp-verify >out
    [ "$(records demand <out)" = $'A B 1\nB A 1' ]
}

@test "the example spreadsheets give a verified design" {
    mrp-topo "$ROOT/share/examples/danube-links.csv" |
        mrp-traffic --matrix "$ROOT/share/examples/danube-traffic.csv" --per-lightpath 100 |
        candidates | mrp-ilp | mrp-verify >out
    grep -qx 'demand Munchen Wien 4' out
}

@test "XML loads no outside entity or DTD" {
    echo 'Outside' >outside.txt
    echo '<!ENTITY name "Outside">' >outside.dtd
    body='<graphml><graph><node id="a"><data key="label">&name;</data></node><node id="b"/>
        <edge source="a" target="b"><data key="km">5</data></edge></graph></graphml>'
    echo "<!DOCTYPE graphml [<!ENTITY name SYSTEM 'outside.txt'>]>$body" >entity.xml
    refuses 2 'never loaded' mrp-topo entity.xml
    echo "<!DOCTYPE graphml SYSTEM 'outside.dtd'>$body" >dtd.xml
    refuses 2 "Entity 'name' not defined" mrp-topo dtd.xml
    [ "$(sed 's/&name;/a/' dtd.xml | mrp-topo | records link)" = "a b 5" ]
}

@test "a matrix of traffic or a list of nodes is not read as links" {
    for sheet in "$ROOT"/tests/matrices/square.csv "$ROOT"/share/{traffic/nsfnet.tsv,examples/danube-traffic.csv}; do
        refuses 2 'looks like a square matrix.*--matrix' mrp-topo "$sheet"
    done
    for header in name,lon,lat 'City,Latitude (deg),Longitude (deg)' id,x,y; do
        refuses 2 'nodes and positions.*node NAME lon=' mrp-topo <<<"$header"$'\nA,1,50\nB,2,51'
    done
    [ "$(mrp-topo <<<$'x,y,km\n1,2,3' | records link)" = '1 2 3' ]
    [ "$(mrp-topo <<<$'1 2 3\n2 3 4\n3 1 5' | records link | wc -l)" = 3 ]
}

@test "a unit that is not known gets a warning, until --km-per-unit settles it" {
    printf '%s\n' 'A B 5 yd' 'B C 6 yd' >after
    printf '%s\n' from,to,length,unit A,B,5,yd >column
    printf '%s\n' from,to,length ,,yd A,B,5 >row
    echo 'graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 length 5 unit "yd" ] ]' >key
    for file in after column row key; do
        mrp-topo -q $file 2>&1 >/dev/null | grep "warning: $file.*lengths in 'yd' as km"
        [ -z "$(mrp-topo -q --km-per-unit 0.0009144 $file 2>&1 >/dev/null)" ]
    done
    mrp-topo -q <<<$'from,to,length (mm)\nA,B,5' 2>&1 >/dev/null | grep -e --km-per-unit
    [ -z "$(mrp-topo -q <<<$'A B 5 aerial\nB C 6 buried' 2>&1 >/dev/null)" ]
}

@test "--survive writes its record in the place of the stream's" {
    [ "$(mrp-topo --survive srlgs,nodes nsfnet | records survive)" = nodes,srlgs ]
    [ "$(mrp-topo --survive srlgs nsfnet | mrp-topo --survive nodes | records survive)" = nodes ]
    refuses 2 "unknown kind of failure.*'ducts'" mrp-topo --survive ducts nsfnet
}

@test "--core takes a spur's sites and groups with it, but nothing that is in service" {
    printf '%s\n' 'link A B 200 srlg=both' 'link B C 200' 'link C A 200' 'survive srlgs' \
        'link C D 200 srlg=both,spur' 'srlg '{both,spur}' mttf=9000' \
        'site '{A,D,'A,B,1','C,D,1'}' pool3r=1' 'lightpath L1 A,B fixed=yes' >net
    mrp-topo --core net >core
    [ "$(records site <core | xargs)" = 'A pool3r=1 A,B,1 pool3r=1' ]
    [ "$(records srlg <core)" = 'both mttf=9000' ]
    grep -x 'survive srlgs' core
    grep '^lightpath L1' core
    echo 'lightpath L2 B,C,D fixed=yes' >>net
    refuses 2 'would drop D, and lightpath L2 is in service' mrp-topo --core net
}
