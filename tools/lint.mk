# The linters, as goals of the Makefile, so that they run side by side.

LINTERS = lint-format lint-includes lint-shell lint-python lint-manual lint-tidy
.PHONY: lint $(LINTERS)
lint: $(LINTERS)

scripts = $(shell grep -rIlE '^$(HASH)!.*$1$$' configure .ci tools regress)
HASH := \#
PYTHON_MODULES = $(shell find tools regress -name '*.py' ! -name 'test_*')
OTHER_SOURCES = $(wildcard regress/*/*.c share/examples/*.c)
MANUAL_PAGES = $(wildcard share/man/*)

lint-format:
	$(call SHOW,lint,format)clang-format --dry-run -Werror $(wildcard *.[ch] $(FOLDERS:=/*.[ch]) regress/fuzz/*.h) \
		$(OTHER_SOURCES)

lint-includes:
	$(call SHOW,lint,includes)tools/check-includes

lint-shell:
	$(call SHOW,lint,shell)shellcheck $(call scripts,sh) share/completions/quire.bash share/keys/explain.bash

lint-python:
	$(call SHOW,lint,python)flake8 tools regress $(call scripts,python3)
	@mypy --strict --no-error-summary --scripts-are-modules --cache-dir $(BUILD)/mypy \
	    $(PYTHON_MODULES) $(call scripts,python3)

# What is installed differs from one machine to the next.
lint-manual: $(BUILD)/quire
	$(call SHOW,lint,manual)$(if $(MANUAL_PAGES),$< -T lint -W style -W no-reference-not-found $(MANUAL_PAGES))

# A file is checked again only when its object is rebuilt. The analyser's default of 225,000
# nodes for each function would take most of the time of a CI run.
lint-tidy: $(patsubst %.c,$(BUILD)/tidy/%.passed,$(SOURCES) $(OTHER_SOURCES))
$(BUILD)/tidy/%.passed: %.c $(BUILD)/objects/%.o .clang-tidy
	@mkdir -p $(@D)
	$(call SHOW,tidy,$<)clang-tidy --quiet $< -- $(SOURCE_FLAGS) -fno-caret-diagnostics \
	    -Xclang -analyzer-config -Xclang max-nodes=20000
	@touch $@
