# The same output on another kind of machine.

.PHONY: check-arm

check-arm: $(BUILD)/quire
	+@tools/check-arm $(BUILD)/quire $(BUILD)/arm
