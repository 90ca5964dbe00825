#!/usr/bin/env bats
# Input past a limit of mrp(5) is refused by name, within 1 GB of memory.
load common

# repeat COUNT FORMAT: prints the format for each number below COUNT, and the number after it.
repeat() {
    awk -v count="$1" -v format="$2" 'BEGIN { for (i = 0; i < count; i++) printf format, i, i + 1 }'
}

in_one_gigabyte() (
    ulimit -v 1000000
    mrp-topo -q input
)

# is_refused PATTERN, with the input on standard input.
is_refused() {
    use_fast_tools
    cat >input
    refuses 2 "$1" in_one_gigabyte
}

@test "a small gzip file that unpacks to too much" {
    head -c 16M /dev/zero | tr '\0' '\n' | gzip -1 >part
    for _ in {1..17}; do cat part; done | is_refused 'limit of 256 MB'
    { echo 'A B 5' | gzip && cat part part; } | is_refused 'limit of 32 MB'
}

@test "a line that is too long" {
    { printf 'link A B 5\nx-note ' && repeat 200000 '%d,'; } | is_refused 'input:2: .*1048576 bytes'
    repeat 200000 '%d,' | is_refused 'input:1: .*1048576 bytes'
    { echo 'graph [ a "' && repeat 20000 '%d,' && echo '" ]'; } | is_refused 'limit of 65536 bytes'
}

@test "repeats that merge into a record of too many fields" {
    repeat 50000 'node A key%d=1\n' | is_refused 'input:255: .*limit of 256 fields'
}

@test "nesting that is too deep" {
    repeat 100000 '{"a":' | is_refused 'nesting .* 100'
    repeat 100000 '<graphml>' | is_refused 'nesting .* 100'
    repeat 100000 'graph [ ' | is_refused 'nesting .* 100'
}

@test "a tree that is too large" {
    { echo '{"nodes": [' && repeat 800000 '{},'; } | is_refused 'limit of 1500000'
    { echo '<graphml>' && repeat 800000 '<a b=""/>'; } | is_refused 'limit of 1500000'
    { echo 'graph [' && repeat 9000 'node [ id %d key%d 1 ]'; } | is_refused 'limit of 1500000'
    { echo '<graphml' && repeat 300 ' a%d=""'; } | is_refused 'limit of 256 attributes'
    { echo '<graphml>' && repeat 11000 '<a%d/>'; } | is_refused '10000 different names'
}

@test "too many nodes, links, spans or lightpaths" {
    repeat 10000 '%d %d 5\n' | is_refused 'limit of 10000 nodes'
    repeat 10000 'link %d %d 5\n' | is_refused 'limit of 10000 nodes'
    repeat 200001 'A B 5\n' | is_refused 'limit of 100000 links'
    echo "link A B 1001 spans=$(repeat 1000 '1,')1" | is_refused '1001 spans.*limit is 1000'
    printf 'link A B 5\ndemand A B 600000\ndemand B A 600000\n' |
        is_refused 'limit of 1000000 lightpaths'
}
