#!/usr/bin/env bats
# make install, uninstall and deb. The source archive is tried with the README, in docs.bats.

load common

# make_here ARGUMENT...: the project's make, on the tools that are already built.
make_here() {
    local bin=${MRP_FAST_BIN:-$ROOT/build/bin}
    [[ -d build ]] || { mkdir build && cp -R "$bin" build/bin; }
    make -s -C "$ROOT" --assume-old=all BUILD="$PWD/build" "$@"
}

# works_alone PREFIX: the main line and a figure run in an empty folder, from these files alone.
works_alone() {
    local PATH=$1/bin:/usr/bin:/bin
    mkdir empty && cd empty || return
    mrp-topo nsfnet | mrp-traffic --matrix nsfnet | mrp-paths -k 3 | mrp-cycles | mrp-qot |
        mrp-ilp | mrp-refine --effort 0.01 | mrp-verify | field lightpaths | grep -x 999
    make -s -f "$1/share/mrp/figures/Makefile" QUICK=1 VOLUMES=4 fig6
    xmllint --noout build/figures/fig6.svg
}

@test "install honours DESTDIR and PREFIX, and what it installs works alone" {
    umask 077
    make_here install DESTDIR="$PWD/my stage" PREFIX=/opt/mrp
    prefix="$PWD/my stage/opt/mrp"
    for tool in build/bin/*; do
        tool=${tool##*/}
        ls "$prefix"/{bin/"$tool",share/man/man1/"$tool".1,share/bash-completion/completions/"$tool"}
    done
    ls "$prefix"/share/{man/man5/mrp.5,mrp/examples/nsfnet22-routes.mrp,doc/mrp/cookbook.md}
    [[ -z $(find "$prefix" ! -perm -o=r) ]]
    works_alone "$prefix"
}

@test "uninstall removes every file that install put there, and no other" {
    mkdir -p prefix/{bin,share/mrp/examples}
    touch prefix/bin/mrp-mine prefix/share/mrp/examples/mine.mrp
    find prefix -type f | sort >before
    make_here install PREFIX="$PWD/prefix"
    make_here uninstall PREFIX="$PWD/prefix"
    find prefix -type f | sort | diff before -
    [[ ! -e prefix/share/doc/mrp ]]
}

@test "the Debian package names what it needs, and its files work alone" {
    DEBFULLNAME=Builder DEBEMAIL=builder@localhost make_here deb
    [[ $(dpkg-deb --field build/mrp_*.deb Maintainer) == "Builder <builder@localhost>" ]]
    [[ "mrp-topo $(dpkg-deb --field build/mrp_*.deb Version)" == $(mrp-topo --version) ]]
    for package in libglpk40 libigraph3 libjansson4 libxml2 zlib1g make gnuplot-nox; do
        dpkg-deb --field build/mrp_*.deb Depends | grep -w "$package"
    done
    dpkg-deb --extract build/mrp_*.deb root
    works_alone "$PWD/root/usr"
}

@test "CC, CPPFLAGS, CFLAGS and LDFLAGS reach the compiler and the linker" {
    CC=my-cc CPPFLAGS=-DMINE CFLAGS=-Omine LDFLAGS=-Lmine \
        make -n -C "$ROOT" BUILD="$PWD/build" "$PWD/build/bin/mrp-verify" >commands
    grep -E '^my-cc .* -DMINE .*-std=c11.* -Omine .* tools/mrp-verify\.c$' commands
    grep -E '^my-cc .* -Omine -Lmine -o \S+/mrp-verify ' commands
}

@test "the build asks the linker only for what it has, and for iconv only where libc lacks it" {
    [[ $("$ROOT/scripts/link-flags" gcc) == -Wl,--as-needed ]]
    printf '#!/bin/sh\ncase "$*" in *as-needed*) false ;; *-liconv*) true ;; *) false ;; esac\n' >other-cc
    chmod +x other-cc
    [[ $("$ROOT/scripts/link-flags" ./other-cc) == -liconv ]]
}
