# The study of Chen, Ji, Wu and Zhu (JOCN 5(7), 2013), as pipes of the mrp tools. From any folder:
#
#     make -f THIS-FILE -j2 figures claims     or fig8a alone; QUICK=1 makes small versions
#
# Set any variable in capitals on the command line. The page figures.md describes them.

NETWORK = nsfnet
MATRIX = $(if $(filter nsfnet nsfnet22,$(NETWORK)),nsfnet)
MODEL =
BUILD ?= build
OUT = $(BUILD)/figures
# What starts each run, such as srun for Slurm.
LAUNCHER =

# Volumes are Tb/s, at GBPS a lightpath. Loads are Erlangs. There are two budgets.
GBPS = 40
BUDGETS = 15000 20000
ifeq ($(filter-out 0 no,$(QUICK)),)
runs = $(OUT)/runs
VOLUMES = 4 8 16 32 48 64
LOADS = 20 40 60 80 100 120 140 160 180 200
SEEDS = 1 2 3 4 5
EFFORT = 1
REQUESTS = 200000
REOPT_REQUESTS = 30000
else
runs = $(OUT)/quick-runs
VOLUMES = 4 16
LOADS = 40 150
SEEDS = 1 2
EFFORT = 0.02
REQUESTS = 4000
REOPT_REQUESTS = 4000
endif

# The stages. Each but the first reads a stream on standard input, and may be a pipe itself.
TOPO = mrp-topo -q $(call quote,$(NETWORK))
PATHS = mrp-paths -q -k 3
CYCLES = mrp-cycles -q
QOT = mrp-qot -q $(if $(MODEL),--model $(MODEL))
TRAFFIC = mrp-traffic -q
ILP = mrp-ilp -q
HEUR = mrp-heur -q
REFINE = mrp-refine -q --threads 1 --effort $(EFFORT)
DYNSIM = mrp-dynsim -q
VERIFY = mrp-verify -q

quote = '$(subst ','\'',$1)'
here := $(shell cd "$$(dirname $(call quote,$(strip $(MAKEFILE_LIST))))" && pwd)
# Failing those on PATH, the tools that were installed or built beside this file.
export PATH := $(PATH):$(here)/../../../bin:$(here)/../../build/bin
export LC_ALL := C

# Make cannot work on names with a space, a colon, a quote and so on, so it reaches such a folder
# through a link in BUILD. A name that the user gave is taken as it stands, but for $(BUILD).
is_plain = $(if $(filter -%,$1),,$(shell printf %s $(call quote,$1) | LC_ALL=C tr -d -- '-+,./@~_0-9A-Za-z\200-\377' | grep -q . || echo yes))
define newline


endef
folder := $(subst $$(BUILD),$(BUILD),$(value OUT))
ifneq ($(if $(strip $(folder)),$(findstring $(newline),$(folder)),empty),)
$(error OUT is empty or holds a line break: name the folder for the figures)
endif
ifeq ($(call is_plain,$(folder)),)
ifeq ($(call is_plain,$(BUILD)),)
$(error make cannot work in '$(BUILD)': give BUILD a name of letters, digits and any of - + , . / @ _)
endif
override OUT := $(shell folder=$(call quote,$(folder)) && mkdir -p -- "$$folder" $(BUILD) && \
	folder=$$(CDPATH= cd -- "$$folder" && pwd) && link=$(BUILD)/out-$$(echo "$$folder" | cksum | tr ' ' -) && \
	ln -sfn "$$folder" $$link && echo $$link)
ifeq ($(OUT),)
$(error cannot make the folder '$(folder)', or a link to it in $(BUILD): give another OUT or BUILD)
endif
endif
unexport OUT
$(foreach list,LOADS BUDGETS SEEDS,$(foreach n,$($(list)),$(if $(call is_plain,$n),, \
	$(error $(list) cannot hold '$n': give numbers with spaces between them))))
ifneq ($(words $(BUDGETS)),2)
$(error BUDGETS must be two energies, for the figures a and b)
endif
bad_volumes := $(shell LC_ALL=C awk -v gbps=$(call quote,$(GBPS)) 'BEGIN { for (i = 1; i < ARGC; i++) \
	if (ARGV[i] !~ /^[0-9]*[.]?[0-9]+$$/ || ARGV[i] * 1000 + 1e-9 < gbps + 0) print ARGV[i] }' \
	$(foreach v,$(VOLUMES),$(call quote,$v)))
ifneq ($(bad_volumes),)
$(error VOLUMES cannot hold '$(bad_volumes)': give Tb/s, such as 0.5 or 4, of at least one lightpath of $(GBPS) Gb/s)
endif

SHELL := env
shell_flags = bash -o pipefail -c
.SHELLFLAGS = $(shell_flags)
$(runs)/%.mrp.gz: private .SHELLFLAGS = $(LAUNCHER) $(shell_flags)
MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.SECONDEXPANSION:

figure_names = fig3a fig3b fig4 fig5a fig5b fig6 fig8a fig8b fig9a fig9b fig10a fig10b
.PHONY: figures claims $(figure_names)
figures: $(figure_names)
claims: $(OUT)/claims.tsv $(OUT)/claims.md
$(figure_names): %: $(OUT)/%.tsv $(OUT)/%.svg $(OUT)/%.pdf

# A file gets its name only once the whole pipe has succeeded, so a killed run leaves none.
save = >$@.part && mv $@.part $@
read = gzip -dc $<
write = gzip -n $(save)
label = sed '$$i result $1'
part = $(word $1,$(subst /, ,$*))

# $(call stamp,FOLDER,RECIPE[,MORE]) is a file whose name changes with the recipe, and with the bytes
# of any program or file that the recipe names. What depends on it is remade when they change.
stamp = $1/stamps/$2.$(shell PATH=$(call quote,$(PATH)) bash $(call quote,$(here)/fingerprint) \
	$(call quote,$($2) $3)).stamp
%/.:
	@mkdir -p $@
.PRECIOUS: %/.
%.stamp:
	@mkdir -p $(@D) && rm -f $(basename $*).*.stamp && touch $@

# The runs: static/TRAFFIC/TBPS/SEED/SERIES.mrp.gz and dynamic/BUDGET/LOAD/SEED/SERIES.mrp.gz.

static_series = ilp refined pcycle pcycle-seq sbpp
# Not the paper's, so only the figures of energy and wavelengths have it, and no claim does.
our_series = ptrail
dynamic_series = nro odro osro sbpp
static_folders = $(foreach v,$(VOLUMES),$(addprefix $(runs)/static/$1/$v/,$2))
uniform_folders := $(call static_folders,uniform,$(SEEDS))
matrix_folders := $(call static_folders,matrix,1)
designs = $(foreach s,$1,$(addsuffix /$s.mrp.gz,$(or $2,$(uniform_folders) $(matrix_folders))))
simulations = $(foreach b,$2,$(foreach s,$1,$(foreach l,$(LOADS),$(foreach n,$(SEEDS), \
	$(runs)/dynamic/$b/$l/$n/$s.mrp.gz))))

candidates = $(TOPO) | $(PATHS) | $(CYCLES) | $(QOT) | $(write)
$(runs)/candidates.mrp.gz: $(call stamp,$(runs),candidates)
	$(candidates)

# Rounded down, but not for the error of a binary fraction.
lightpaths = $$(awk 'BEGIN { print int($(call part,1) * 1000 / $(GBPS) + 1e-9) }')
uniform = $(read) | $(TRAFFIC) --uniform $(lightpaths) --seed $(call part,2) | \
	$(call label,tbps=$(call part,1)) | $(write)
$(call designs,demands,$(uniform_folders)): $(runs)/static/uniform/%/demands.mrp.gz: \
		$(runs)/candidates.mrp.gz $(call stamp,$(runs),uniform) | $$(@D)/.
	$(uniform)

# With no MATRIX, the network's own traffic, and if it has none, the same for every pair.
pattern = $(if $(MATRIX),--matrix $(call quote,$(MATRIX)),$$(zgrep -q '^traffic' $< || echo --each 1))
matrix = $(read) | $(TRAFFIC) $(pattern) --total $(lightpaths) | \
	$(call label,tbps=$(call part,1)) | $(write)
$(call designs,demands,$(matrix_folders)): $(runs)/static/matrix/%/demands.mrp.gz: \
		$(runs)/candidates.mrp.gz $(call stamp,$(runs),matrix) | $$(@D)/.
	$(matrix)

series = $(notdir $(@:.mrp.gz=))
plan = $(read) | $1 | $(call label,series=$(series)) | $(VERIFY) | $(write)

ilp = $(call plan,$(ILP))
$(call designs,ilp): %/ilp.mrp.gz: %/demands.mrp.gz $(call stamp,$(runs),ilp)
	$(ilp)

refined = $(call plan,$(REFINE))
$(call designs,refined): %/refined.mrp.gz: %/ilp.mrp.gz $(call stamp,$(runs),refined)
	$(refined)

heuristic = $(call plan,$(HEUR) --scheme $(series))
$(call designs,pcycle pcycle-seq sbpp ptrail): $$(@D)/demands.mrp.gz $(call stamp,$(runs),heuristic)
	$(heuristic)

simulate = $(read) | $(DYNSIM) --scheme $(series) --budget $(call part,1) --load $(call part,2) \
	--seed $(call part,3) --requests $1 | $(call label,series=$(series)) | $(write)

plain = $(call simulate,$(REQUESTS))
$(call simulations,nro sbpp,$(sort $(BUDGETS))): $(runs)/dynamic/%.mrp.gz: \
		$(runs)/candidates.mrp.gz $(call stamp,$(runs),plain) | $$(@D)/.
	$(plain)

reoptimising = $(call simulate,$(REOPT_REQUESTS))
$(call simulations,odro osro,$(sort $(BUDGETS))): $(runs)/dynamic/%.mrp.gz: \
		$(runs)/candidates.mrp.gz $(call stamp,$(runs),reoptimising) | $$(@D)/.
	$(reoptimising)

# The tables: for each, its runs and its fields. The last three are for the claims.

tables = $(figure_names) uniform matrix dynamic
cycle_series = $(filter-out sbpp,$(static_series))
low_budget = $(word 1,$(BUDGETS))
high_budget = $(word 2,$(BUDGETS))

$(OUT)/fig3a.tsv $(OUT)/fig3b.tsv $(OUT)/uniform.tsv: $(call designs,$(static_series),$(uniform_folders))
$(OUT)/fig5a.tsv $(OUT)/fig5b.tsv $(OUT)/matrix.tsv: $(call designs,$(static_series),$(matrix_folders))
$(OUT)/fig3a.tsv $(OUT)/fig3b.tsv: $(call designs,$(our_series),$(uniform_folders))
$(OUT)/fig5a.tsv $(OUT)/fig5b.tsv: $(call designs,$(our_series),$(matrix_folders))
$(OUT)/fig4.tsv: $(call designs,$(cycle_series),$(uniform_folders))
$(OUT)/fig6.tsv: $(call designs,$(cycle_series),$(matrix_folders))
$(OUT)/fig8a.tsv $(OUT)/fig10a.tsv: $(call simulations,$(dynamic_series),$(low_budget))
$(OUT)/fig8b.tsv $(OUT)/fig10b.tsv: $(call simulations,$(dynamic_series),$(high_budget))
$(OUT)/fig9a.tsv $(OUT)/fig9b.tsv: $(call simulations,osro,$(low_budget))
$(OUT)/dynamic.tsv: $(call simulations,$(dynamic_series),$(BUDGETS))

fields.fig3a = energy,lower_bound
fields.fig3b = wavelengths_per_link
fields.fig4 = pe
fields.fig5a = $(fields.fig3a)
fields.fig5b = $(fields.fig3b)
fields.fig6 = $(fields.fig4)
fields.fig8a = blocking,blocked,requests
fields.fig8b = $(fields.fig8a)
fields.fig9a = reopt_energy_before,reopt_energy_after
fields.fig9b = reopt_wavelengths_before,reopt_wavelengths_after
fields.fig10a = blocked_working_percent,blocked,blocked_wavelengths,blocked_regenerators
fields.fig10b = $(fields.fig10a)

static_tables = $(patsubst %,$(OUT)/%.tsv,$(filter fig3% fig4 fig5% fig6 uniform matrix,$(tables)))
dynamic_tables = $(filter-out $(static_tables),$(tables:%=$(OUT)/%.tsv))
sum_up = mrp-stats --tsv --by $1 $(addprefix --fields ,$(fields.$*))
all_fields = $(foreach t,$(tables),$(fields.$t))

static = $(call sum_up,series$(comma)traffic$(comma)tbps)
dynamic = $(call sum_up,series$(comma)budget$(comma)load)
comma = ,
$(static_tables): $(OUT)/%.tsv: $(call stamp,$(OUT),static,$(runs) $(VOLUMES) $(SEEDS) $(all_fields))
	@echo '$(static) ... >$@'
	@$(static) $(filter %.gz,$^) $(save)
$(dynamic_tables): $(OUT)/%.tsv: \
		$(call stamp,$(OUT),dynamic,$(runs) $(BUDGETS) $(LOADS) $(SEEDS) $(all_fields))
	@echo '$(dynamic) ... >$@'
	@$(dynamic) $(filter %.gz,$^) $(save)

# The pictures and the claims.

plot = gnuplot -d -c $(call quote,$(here)/plot.gp) $< $(suffix $@) $(save)
plot_stamp := $(call stamp,$(OUT),plot)
$(figure_names:%=$(OUT)/%.svg): %.svg: %.tsv $(plot_stamp)
	$(plot)
$(figure_names:%=$(OUT)/%.pdf): %.pdf: %.tsv $(plot_stamp)
	$(plot)

judge = awk -v form=$(suffix $@) -f $(call quote,$(here)/claims.awk) $(filter %.tsv,$^) $(save)
$(OUT)/claims.tsv $(OUT)/claims.md: $(OUT)/uniform.tsv $(OUT)/matrix.tsv $(OUT)/dynamic.tsv \
		$(call stamp,$(OUT),judge)
	$(judge)
	$(if $(filter %.md,$@),@cat $@)
