# Builds Quire with GNU make. Everything that is made goes into $(BUILD).
#
#   make          build/quire, optimised
#   make setup    install the missing packages that the other goals need
#   make demo     show Quire's own manual page, and make a site of its manual
#   make check    run the tests; TESTS=PATTERN picks some
#   make lint     run the linters
#   make bench    time Quire beside its peers; GROUPS='NAME...' picks some
#   make fuzz     fuzz each target for twenty minutes; see tools/fuzz.mk
#   make install  install under PREFIX; also uninstall, dist and deb: see tools/install.mk
#   make clean    remove $(BUILD)
#
# A second configuration gets its own folder: make BUILD=build/debug CFLAGS='-O0 -g' LTO=
# V=1 shows the commands.

# GNU make takes this for a variable. A BSD make that has not read BSDmakefile stops here.
define FOR_OTHER_MAKES
.error Quire needs GNU make: run gmake
endef

BUILD = build

MAKEFLAGS += --no-builtin-rules --no-print-directory
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
endif

ifneq ($(filter setup clean,$(MAKECMDGOALS)),)

# These two change what configure finds, so they finish before a second make starts on the rest.
LATER_GOALS = $(filter-out setup clean,$(MAKECMDGOALS))

.PHONY: setup clean later-goals $(LATER_GOALS)
setup: | $(filter clean,$(MAKECMDGOALS))
	@BUILD='$(BUILD)' tools/setup $(LATER_GOALS)
clean:
	rm -rf '$(BUILD)'
later-goals: $(filter setup clean,$(MAKECMDGOALS))
	@$(MAKE) $(LATER_GOALS)
$(LATER_GOALS): later-goals
	@:

else

FOLDERS = base input roff flow man mdoc tbl eqn tree layout host \
          term html markdown pdf toman dump console manual search db diff explain site reader cli
SOURCES := $(sort $(wildcard *.c $(FOLDERS:=/*.c)))
OBJECTS = $(patsubst %.c,$(BUILD)/objects/%.o,$(filter-out $(LEFT_OUT),$(SOURCES)))

WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
SOURCE_FLAGS = -std=c11 $(FEATURE_FLAGS) -I. -I$(BUILD) \
               $(SYSTEM_FLAGS) $(CPPFLAGS) $(WARNINGS)
COMPILE = $(CC) $(SOURCE_FLAGS) $(CFLAGS) $(LTO)
LINK = $(CC) $(SYSTEM_FLAGS) $(CFLAGS) $(LTO) $(SYSTEM_LINK_FLAGS) $(LDFLAGS)
LIBRARIES = $(SYSTEM_LIBRARIES) $(LDLIBS)
SHOW = $(if $(V),,@echo '  $1 $2';)

.PHONY: all demo check bench always
.DELETE_ON_ERROR:

all: $(BUILD)/quire

$(BUILD)/config.mk: configure $(wildcard configure.local)
	@./configure '$(BUILD)'

-include $(BUILD)/config.mk $(OBJECTS:.o=.d)

# Each of these files changes only when its text does: other flags, or a source file removed.
$(BUILD)/compile-command: TEXT = $(COMPILE)
$(BUILD)/link-command: TEXT = $(LINK) $(PROGRAM_FLAGS) $(OBJECTS) $(LIBRARIES)
$(BUILD)/compile-command $(BUILD)/link-command: $(BUILD)/config.mk always
	@text='$(subst ','\'',$(TEXT))'; echo "$$text" | cmp -s - $@ || echo "$$text" >$@

$(BUILD)/objects/%.o: %.c $(BUILD)/compile-command
	@mkdir -p $(@D)
	$(call SHOW,compile,$<)$(COMPILE) -MMD -MP -c -o $@ $<

# A file that the program carries in it becomes the elements of a C array.
$(BUILD)/share/%.bytes: share/%
	@mkdir -p $(@D)
	$(call SHOW,embed,$<)od -A n -v -t u1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

$(BUILD)/objects/html/html.o: $(BUILD)/share/quire.css.bytes
$(BUILD)/objects/site/assets.o: $(patsubst %,$(BUILD)/share/%.bytes,site.css search.js icon.svg)

$(BUILD)/quire: $(OBJECTS) $(BUILD)/link-command
	+$(call SHOW,link,$@)$(LINK) $(PROGRAM_FLAGS) -o $@ $(OBJECTS) $(LIBRARIES)

demo: $(BUILD)/quire
	$(BUILD)/quire site -o $(BUILD)/site --title Quire share/man
	$(BUILD)/quire read -l share/man/quire.1
	@echo "Quire's manual as a site: file://$(abspath $(BUILD))/site/index.html"

check: $(BUILD)/quire
	@regress/run --quire $(BUILD)/quire $(if $(TESTS),'$(TESTS)')

bench: $(BUILD)/quire
	@python3 tools/bench --quire $(BUILD)/quire $(GROUPS)

include $(sort $(wildcard tools/*.mk))

endif
