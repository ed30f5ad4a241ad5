# make fuzz [TARGETS='page decode query'] [SECONDS=1200]: libFuzzer under ASan and UBSan.

TARGETS = $(basename $(notdir $(wildcard regress/fuzz/*.c)))
SECONDS = 1200
# Tracing the sanitizers' own comparisons would take a third of the time. A dictionary stands in.
FUZZ_FLAGS = -O1 -g -DQUIRE_FUZZING -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-coverage=trace-cmp

.PHONY: fuzz fuzz-targets

fuzz:
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_FLAGS)' LTO= fuzz-targets
	@tools/fuzz $(BUILD)/fuzz $(SECONDS) $(TARGETS)

fuzz-targets: $(TARGETS:%=$(BUILD)/fuzz-%)

$(BUILD)/fuzz-%: $(BUILD)/objects/regress/fuzz/%.o $(filter-out $(BUILD)/objects/cli/%,$(OBJECTS))
	$(call SHOW,link,$@)$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBRARIES)

.PRECIOUS: $(BUILD)/objects/%.o
