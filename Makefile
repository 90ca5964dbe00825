# make [all]       the tools, in $(BUILD)/bin
# make install     into $(DESTDIR)$(PREFIX); make uninstall takes it out again
# make deb, dist   a Debian package, a source archive, in $(BUILD)
# make figures     the paper's figures, in $(BUILD)/figures; also claims, fig8a... (share/figures)
# make bench       the benchmark; takes SECTIONS and NETWORKS (share/doc/performance.md)
# make check       the lint and every test (scripts/check)
BUILD ?= build
CFLAGS ?= -O2 -g
PREFIX ?= /usr/local

VERSION := $(shell sed -n 's/.*MRP_VERSION "\(.*\)"/\1/p' lib/base/version.h)
PACKAGES := igraph jansson libxml-2.0 libzip zlib
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wwrite-strings -Wno-missing-field-initializers
MRP_CPPFLAGS := -D_GNU_SOURCE -Ilib \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(PACKAGES)))
# No fused multiply-add, so that a seed gives the same design on every processor.
MRP_CFLAGS := -std=c11 -pthread -ffp-contract=off $(WARNINGS)
# Probed when the first program is linked, and then remembered.
SYSTEM_LIBS = $(eval SYSTEM_LIBS := $(shell scripts/link-flags \
	$(CC) $(MRP_CPPFLAGS) $(CPPFLAGS) $(LDFLAGS)))$(SYSTEM_LIBS)
MRP_LIBS = $(SYSTEM_LIBS) -lglpk $(shell pkg-config --libs $(PACKAGES)) -lm

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$1)
LIBRARY := $(BUILD)/libmrp.a
# Files of share/ that are compiled in, by the table that holds them.
MRP_BUILTINS := $(sort $(wildcard share/networks/*.mrp share/traffic/*.tsv))
MRP_PAGE_STYLES := $(sort $(wildcard share/page/*.css))
MRP_PAGE_SCRIPTS := $(sort $(wildcard share/page/*.js))
EMBEDDED := $(patsubst %,$(BUILD)/embedded/%.c,MRP_BUILTINS MRP_PAGE_STYLES MRP_PAGE_SCRIPTS)
LIBRARY_OBJECTS := $(call objects,$(wildcard lib/*/*.c) $(EMBEDDED))
TOOLS := $(patsubst tools/%.c,$(BUILD)/bin/%,$(wildcard tools/mrp-*.c))
UNIT_TESTS := $(patsubst tests/unit/%.c,$(BUILD)/tests/%,$(wildcard tests/unit/*_test.c))
UNIT_SUPPORT := $(call objects,$(filter-out %_test.c,$(wildcard tests/unit/*.c)))

.PHONY: all unit-tests check bench install uninstall deb dist compile-flags clean
.DELETE_ON_ERROR:
.SECONDARY: $(call objects,$(wildcard tools/*.c tests/*/*.c))

all: $(TOOLS)
unit-tests: $(UNIT_TESTS)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(MRP_CPPFLAGS) $(CPPFLAGS) $(MRP_CFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

.SECONDEXPANSION:
$(EMBEDDED): $(BUILD)/embedded/%.c: scripts/embed $$($$*)
	@mkdir -p $(@D)
	scripts/embed $* $($*) >$@

$(LIBRARY): $(LIBRARY_OBJECTS)
	@rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/tools/%.o $(BUILD)/obj/tools/tool.o $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(MRP_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(MRP_LIBS) $(LDLIBS)

$(BUILD)/tests/%: $(BUILD)/obj/tests/unit/%.o $(UNIT_SUPPORT) $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(MRP_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(MRP_LIBS) -lcmocka $(LDLIBS)

$(BUILD)/fuzzers/%: $(BUILD)/obj/tests/fuzz/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(MRP_CFLAGS) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(MRP_LIBS) $(LDLIBS)

check:
	scripts/check

$(BUILD)/bench/%: $(BUILD)/obj/tests/bench/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(MRP_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(MRP_LIBS) $(LDLIBS)

bench: all $(patsubst tests/%.c,$(BUILD)/%,$(wildcard tests/bench/*.c))
	@PATH="$$(cd $(BUILD) && echo "$$PWD/bin:$$PWD/bench"):$$PATH" tests/bench/run $(SECTIONS)

# One make runs all that is asked of the study, as its goals have runs in common.
STUDY_GOALS := figures claims $(addprefix fig,3a 3b 4 5a 5b 6 8a 8b 9a 9b 10a 10b)
.PHONY: $(STUDY_GOALS) run-study doc-figures doc-maps
$(STUDY_GOALS): run-study ;
run-study: all
	@PATH="$$(cd $(BUILD)/bin && pwd):$$PATH" $(MAKE) --no-print-directory -f share/figures/Makefile \
		$(or $(filter $(STUDY_GOALS),$(MAKECMDGOALS:doc-figures=figures claims)),figures)

doc-figures: run-study
	scripts/doc-figures '$(subst ','\'',$(or $(subst $$(BUILD),$(BUILD),$(value OUT)),$(BUILD)/figures))'

doc-maps: all
	PATH="$$(cd $(BUILD)/bin && pwd):$$PATH" scripts/draw-maps

install: all
	scripts/install "$(DESTDIR)$(PREFIX)" $(BUILD)/bin

uninstall:
	scripts/install --remove "$(DESTDIR)$(PREFIX)"

deb: all
	rm -rf $(BUILD)/deb
	scripts/install $(BUILD)/deb/debian/mrp/usr $(BUILD)/bin
	scripts/make-deb $(BUILD) $(VERSION)

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/mrp-$(VERSION).tar.gz --transform 's|^|mrp-$(VERSION)/|S' --sort=name \
		--owner=0 --group=0 --numeric-owner .ci .clang-format .clang-tidy .eslintrc.json \
		.gitignore .shellcheckrc LICENSE Makefile README.md lib scripts share tests tools

# For clang-tidy, and for editors: make -s compile-flags | xargs -n 1 >compile_flags.txt
compile-flags:
	@echo $(MRP_CPPFLAGS) $(MRP_CFLAGS)

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
